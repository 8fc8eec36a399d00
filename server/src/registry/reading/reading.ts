import { sameItems } from '../../base/collections';
import type { FileIndex, PhpFile } from '../../php';
import type { FilteredRequest, FilteredRules, QueryVars, Rewriter, Rule } from '../../rewrite/setup';
import type { Options } from '../../site/site';
import { editBetween, moved, movedOffset } from '../../text/edit';
import { boot } from '../boot/boot';
import { type Dependencies, dependenciesOf, extentOf, widen } from '../boot/dependencies';
import type { RecordedFact } from '../boot/fact';
import type { Run } from '../boot/run';
import { type SharedFilter, sharedFiltersOn } from '../boot/shared-filters';
import type { AskSite } from '../look-ups/ask';
import { filterRequest } from '../recognisers/query-vars';
import { REWRITE } from '../recognisers/rewrite-facts';
import { filterRules } from '../recognisers/rule-filters';
import { filtersOf, type Findings, findingsOf, mayNeedRun } from './findings';
import { isHarmless, type PhpEdit } from './harmless-edit';
import { passesUntouched } from './request-summary';
import { withRetypedLiteral, withRetypedName } from './retyped-name';
import { withAdditions } from './rule-additions';
import { filterStatelessly } from './stateless';

/** What a filter did to one list of rules. A number stands for the rule at that position in it. */
interface FilterResult extends Omit<FilteredRules, 'rules'> {
  /** As `textsOf` gives it. */
  readonly input: readonly string[];
  /** Absent when they are those that it was given. */
  readonly rules?: readonly (Rule | number)[];
}

/** Plain data, for the cache. */
export interface SavedReading {
  findings: Findings;
  dependencies: Dependencies;
  /** By the filter's position in `findings.filters`. */
  filtered: (FilterResult | undefined)[];
  /** Whether reading it takes longer than a keystroke may. */
  readonly isSlow: boolean;
}

/** Each is absent when it is as it was. */
export interface SiteNews {
  readonly options?: Options;
  readonly askSite?: AskSite;
}

/** More steps than these take tens of milliseconds. */
const QUICK_STEPS = 4_000;

export function savedFrom(run: Run): SavedReading {
  // Summing up the filters runs them, which widens the dependencies.
  const findings = findingsOf(run);
  return { findings, dependencies: dependenciesOf(run), filtered: [], isSlow: run.stepsTaken > QUICK_STEPS };
}

/** The findings for one plugin or theme, kept for as long as what they rest on holds. */
export class Reading {
  /** The request as it was left, for running filters in. Made again when it is needed and gone. */
  private run: Run | undefined;
  /** Stands for as long as its filters give the same rules, at the same locations. */
  filtering: object = {};
  /** Whether the findings are those of earlier code, moved and retyped to match, and have to be read again. */
  isDraft = false;
  /** The last that agreed with the dependencies. Few edits change any. */
  private metOffers: readonly (readonly SharedFilter[])[] | undefined;

  constructor(
    readonly saved: SavedReading,
    private readonly start: () => Run,
    run?: Run,
  ) {
    if (saved.findings.filters.some(mayNeedRun)) this.run = run;
  }

  get findings(): Findings {
    return this.saved.findings;
  }

  /** Brings it up to date with the changed keys of the index, or makes it a draft. False when neither can be done. */
  update(
    index: FileIndex,
    changes: ReadonlySet<string>,
    previous: ReadonlyMap<string, PhpFile | undefined>,
    { options, askSite }: SiteNews,
    hasSameLayout: boolean,
  ): boolean {
    const { answers, options: read, site } = this.saved.dependencies;
    const isAsRead = ([name, json]: [string, string | undefined]) =>
      !options || JSON.stringify(Object.hasOwn(options, name) ? options[name] : undefined) === json;
    const hasSameAnswers = () => !askSite || [...site].every(([question, json]) => askSite(question) === json);
    if (!(hasSameLayout && [...read].every(isAsRead) && hasSameAnswers()) && !this.keepAsDraft()) return false;
    for (const key of keysToCheck(answers, changes)) {
      const answer = index.lookUp(key).join('\n');
      if (answer === answers.get(key)) continue;
      const before = key.startsWith('text ') ? previous.get(key.slice('text '.length)) : undefined;
      const after = before && index.file(before.uri);
      // With the old text gone, there is no telling where its findings now are.
      const isKept = key.startsWith('text ') ? after && this.absorb(editBetween(before, after)) : this.keepAsDraft();
      if (!isKept) return false;
      answers.set(key, answer);
    }
    return true;
  }

  /** Whether the filters of others that it met are still these. */
  hadSharedFilters(offers: readonly (readonly SharedFilter[])[]): boolean {
    if (this.metOffers && sameItems(this.metOffers, offers)) return true;
    const sharedFilters = offers.flat();
    const had = [...this.saved.dependencies.sharedFilters].every(
      ([hook, json]) => JSON.stringify(sharedFiltersOn(hook, sharedFilters)) === json,
    );
    if (had) this.metOffers = offers;
    return had;
  }

  /** False for one that is quicker to read again. */
  keepAsDraft(): boolean {
    return (this.isDraft = this.saved.isSlow);
  }

  filterRules(position: number, rules: readonly Rule[], rewriter: Rewriter): FilteredRules {
    const { hook, additions, stateless, mostRules = Infinity } = this.findings.filters[position]!;
    const answer = additions && withAdditions(additions, rules, rewriter);
    if (answer) return answer;
    if (rules.length > mostRules) return { rules, external: [], complete: false };
    const input = textsOf(rules, rewriter);
    const known = this.saved.filtered[position];
    if (known && sameItems(known.input, input))
      return { ...known, rules: known.rules?.map((rule) => (typeof rule === 'number' ? rules[rule]! : rule)) ?? rules };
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
    const isUnchanged = sameItems(kept, rules);
    const result = { rules: isUnchanged ? rules : kept, external, complete };
    const compact = isUnchanged ? undefined : compacted(kept, rules);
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

  /** Filters may run code that the request did not, so the dependencies may grow. */
  private recording<Result>(run: Run, work: (run: Run) => Result): Result {
    const extent = extentOf(run);
    const result = work(run);
    if (extentOf(run) > extent) {
      widen(this.saved.dependencies, dependenciesOf(run));
      this.metOffers = undefined;
    }
    return result;
  }

  private absorb(edit: PhpEdit): boolean {
    const { saved } = this;
    const { before } = edit;
    const ran = saved.dependencies.ran.get(before.uri);
    const { facts, ...others } = saved.findings;
    const exact = this.isDraft ? undefined : mendedFacts(saved, edit);
    if (!exact && !this.keepAsDraft()) return false;
    const mended = exact ?? withRetypedLiteral(facts, edit);
    if (ran)
      saved.dependencies.ran.set(
        before.uri,
        ran.map((start) => movedOffset(start, edit)),
      );
    const shifted = exact ? moved(others, edit) : withRetypedLiteral(others, edit);
    const filtered = moved(saved.filtered, edit);
    const isFiltered = ({ fact }: RecordedFact) => REWRITE.holds(fact) && fact.detail.filtered;
    const filtersHold =
      filtered === saved.filtered &&
      shifted.filters === others.filters &&
      facts.every((each, at) => each === mended[at] || !isFiltered(each));
    if (!filtersHold) this.filtering = {};
    if (!filtersHold || mended !== facts || shifted !== others) saved.findings = { ...shifted, facts: mended };
    saved.filtered = filtered;
    if (exact) this.run = undefined;
    return true;
  }
}

function compacted(rules: readonly Rule[], given: readonly Rule[]): (Rule | number)[] {
  const positions = new Map(given.map((rule, index) => [rule, index]));
  return rules.map((rule) => positions.get(rule) ?? rule);
}

/** All that a filter can see of its input. The patterns come first, as an edit is likeliest to show there. */
function textsOf(rules: readonly Rule[], { properties }: Rewriter): string[] {
  return rules
    .map(({ regex }) => regex.text)
    .concat(
      rules.map(({ query }) => query.text),
      JSON.stringify(properties),
    );
}

/** The facts after an edit, where those can be told without reading again. */
function mendedFacts(
  { findings: { facts }, dependencies }: SavedReading,
  edit: PhpEdit,
): readonly RecordedFact[] | undefined {
  const ran = dependencies.ran.get(edit.before.uri);
  return isHarmless(edit, ran === undefined ? [] : ran)
    ? moved(facts, edit)
    : withRetypedName(facts, edit, dependencies.asked);
}

/** A key may have a second line that narrows it. Such keys are few, and all start with `mention`. */
function keysToCheck(answers: ReadonlyMap<string, string>, changes: ReadonlySet<string>): string[] {
  const keys = [...changes].filter((key) => answers.has(key));
  if (![...changes].some((key) => key.startsWith('mention '))) return keys;
  return [
    ...keys,
    ...[...answers.keys()].filter((key) => key.startsWith('mention ') && changes.has(key.split('\n')[0]!)),
  ];
}
