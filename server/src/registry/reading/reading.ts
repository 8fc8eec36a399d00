import { createHash } from 'node:crypto';
import type { PhpFile } from '../../php';
import type { FileIndex } from '../../php/symbols/file-index';
import type { FilteredRequest, FilteredRules, QueryVars, Rewriter, Rule } from '../../rewrite/setup';
import type { Pacer } from '../../text/pacer';
import { boot } from '../boot/boot';
import type { RecordedFact } from '../boot/fact';
import { type Guest, guestsOn } from '../boot/guests';
import type { Environment, Run } from '../boot/run';
import { filterRequest } from '../recognisers/query-vars';
import { filterRules } from '../recognisers/rule-filters';
import { type Basis, basisOf, extentOf, widen } from '../boot/basis';
import { filtersOf, type Findings, findingsOf } from './findings';
import { withRetypedName } from './retyped-name';
import { passesUntouched } from './request-summary';
import { filterStatelessly } from './stateless';
import { surrounded } from './surround';
import { editBetween, isHarmless, moved, movedOffset } from './harmless-edit';

/** What a filter did to one list of rules. A number stands for the rule at that position in it. */
interface FilterResult extends Omit<FilteredRules, 'rules'> {
  readonly input: string;
  readonly rules: readonly (Rule | number)[];
}

/** Plain data, for the cache. */
export interface SavedReading {
  findings: Findings;
  basis: Basis;
  /** By the filter's position in `findings.filters`. */
  filtered: (FilterResult | undefined)[];
}

/** The findings for one plugin or theme, kept for as long as what they rest on holds. */
export class Reading {
  /** The request as it was left, for running filters in. Made again when it is needed and gone. */
  private run: Run | undefined;
  /** Stands for as long as its filters give the same rules, at the same locations. */
  filtering: object = {};

  constructor(
    readonly saved: SavedReading,
    private readonly start: () => Run,
  ) {}

  static async read(start: () => Run, pacer: Pacer, onRead: (run: Run) => void): Promise<Reading> {
    const work = boot(start);
    let step = work.next();
    for (; !step.done; step = work.next()) if (pacer.due) await pacer.rest();
    const run = step.value;
    const reading = new Reading({ findings: findingsOf(run), basis: basisOf(run), filtered: [] }, start);
    if (reading.findings.filters.some(({ surround, stateless, request }) => !surround && !stateless && !request))
      reading.run = run;
    onRead(run);
    return reading;
  }

  get findings(): Findings {
    return this.saved.findings;
  }

  /** Brings it up to date with the changed keys of the index, if that can be done without reading again. */
  update(
    index: FileIndex,
    changes: ReadonlySet<string> | undefined,
    previous: ReadonlyMap<string, PhpFile | undefined>,
    { options }: Environment,
    guests: readonly Guest[],
  ): boolean {
    const { answers, options: read, guests: invited } = this.saved.basis;
    for (const [hook, json] of invited) if (JSON.stringify(guestsOn(hook, guests)) !== json) return false;
    for (const [name, json] of read)
      if (JSON.stringify(Object.hasOwn(options, name) ? options[name] : undefined) !== json) return false;
    for (const key of keysToCheck(answers, changes)) {
      const answer = index.lookUp(key).join('\n');
      if (answer === answers.get(key)) continue;
      const before = key.startsWith('text ') ? previous.get(key.slice('text '.length)) : undefined;
      const after = before && index.file(before.uri);
      if (!after || !this.absorb(before, after)) return false;
      answers.set(key, answer);
    }
    return true;
  }

  filterRules(position: number, rules: readonly Rule[], rewriter: Rewriter): FilteredRules {
    const { hook, surround, stateless } = this.findings.filters[position]!;
    const answer = surround && surrounded(surround, rules, rewriter);
    if (answer) return answer;
    const texts = rules.flatMap(({ regex, query }) => [regex.text, query.text]);
    const input = createHash('sha1')
      .update(JSON.stringify([rewriter.properties, texts]))
      .digest('hex');
    const known = this.saved.filtered[position];
    if (known?.input === input)
      return { ...known, rules: known.rules.map((rule) => (typeof rule === 'number' ? rules[rule]! : rule)) };
    let isPure = true;
    const watched: Rewriter = {
      properties: rewriter.properties,
      addTag: (...args) => ((isPure = false), rewriter.addTag(...args)),
      generate: (...args) => ((isPure = false), rewriter.generate(...args)),
    };
    const alone = stateless && this.recording(this.start(), (run) => filterStatelessly(run, hook, stateless, rules));
    const {
      rules: kept,
      external,
      complete,
    } = alone ?? this.withRun((run) => filterRules(run, filtersOf(run)[position]!, rules, watched));
    const result = { rules: kept, external, complete };
    const positions = new Map(rules.map((rule, index) => [rule, index]));
    const compact = result.rules.map((rule) => positions.get(rule) ?? rule);
    this.saved.filtered[position] = isPure ? { ...result, input, rules: compact } : undefined;
    return result;
  }

  filterRequest(position: number, vars: QueryVars): FilteredRequest {
    const { request } = this.findings.filters[position]!;
    if (request && passesUntouched(request, vars)) return { vars, complete: request.complete };
    return this.withRun((run) => filterRequest(run, filtersOf(run)[position]!, vars));
  }

  private withRun<Result>(work: (run: Run) => Result): Result {
    for (const steps = boot(this.start); !this.run;) this.run = steps.next().value ?? undefined;
    return this.recording(this.run, work);
  }

  /** Filters may run code that the request did not, so the basis may grow. */
  private recording<Result>(run: Run, work: (run: Run) => Result): Result {
    const extent = extentOf(run);
    const result = work(run);
    if (extentOf(run) > extent) widen(this.saved.basis, basisOf(run));
    return result;
  }

  private absorb(before: PhpFile, after: PhpFile): boolean {
    const { saved } = this;
    const edit = editBetween(before, after);
    const ran = saved.basis.ran.get(before.uri);
    const { facts, ...others } = saved.findings;
    const mended = isHarmless(edit, ran === undefined ? [] : ran)
      ? moved(facts, edit)
      : withRetypedName(facts, edit, saved.basis.asked);
    if (!mended) return false;
    if (ran)
      saved.basis.ran.set(
        before.uri,
        ran.map((start) => movedOffset(start, edit)),
      );
    const shifted = moved(others, edit);
    const filtered = moved(saved.filtered, edit);
    const isFiltered = ({ fact }: RecordedFact) => fact.type === 'rewrite' && fact.filtered;
    const filtersHold =
      filtered === saved.filtered &&
      shifted.filters === others.filters &&
      facts.every((each, at) => each === mended[at] || !isFiltered(each));
    if (!filtersHold) this.filtering = {};
    if (!filtersHold || mended !== facts || shifted !== others) saved.findings = { ...shifted, facts: mended };
    saved.filtered = filtered;
    this.run = undefined;
    return true;
  }
}

/** A key may have a second line that narrows it. Such keys are few, and all start with `mention`. */
function keysToCheck(answers: ReadonlyMap<string, string>, changes: ReadonlySet<string> | undefined): string[] {
  if (!changes) return [...answers.keys()];
  const keys = [...changes].filter((key) => answers.has(key));
  if (![...changes].some((key) => key.startsWith('mention '))) return keys;
  return [
    ...keys,
    ...[...answers.keys()].filter((key) => key.startsWith('mention ') && changes.has(key.split('\n')[0]!)),
  ];
}
