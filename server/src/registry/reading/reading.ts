import { derived } from '../../base/derived';
import type { FileIndex, PhpFile } from '../../php';
import type { Options } from '../../site/site';
import { editBetween, moved, movedOffset } from '../../text/edit';
import type { RecordedFact } from '../boot/fact';
import type { Run } from '../boot/run';
import { type SharedFilter, sharedFiltersOn } from '../boot/shared-filters';
import { movedLog } from '../hooks/log';
import type { AskSite } from '../look-ups/ask';
import { REWRITE } from '../recognisers/rewrite-facts';
import { FilterRunner } from './filter-runner';
import type { Findings } from './findings';
import { isHarmless, touchesAny, type PhpEdit } from './harmless-edit';
import { withRetypedLiteral, withRetypedName } from './retyped-name';
import type { SavedReading } from './saved-reading';

/** Each is absent when it is as it was. */
export interface SiteNews {
  readonly options?: Options;
  readonly askSite?: AskSite;
}

/** The findings for one plugin or theme, kept for as long as what they rest on holds. */
export class Reading {
  /** The same one for as long as its filters give the same rules, at the same locations. */
  filterRunner: FilterRunner;
  /** Whether the findings are those of earlier code, moved and retyped to match, and have to be read again. */
  isDraft = false;

  constructor(
    readonly saved: SavedReading,
    private readonly start: () => Run,
    run?: Run,
  ) {
    this.filterRunner = new FilterRunner(saved, start, run);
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
    const met = this.saved.dependencies.sharedFilters;
    return areAsMet(met, met.size, ...offers);
  }

  /** False for one that is quicker to read again. */
  keepAsDraft(): boolean {
    return (this.isDraft = this.saved.isSlow);
  }

  private absorb(edit: PhpEdit): boolean {
    const { saved } = this;
    const { before } = edit;
    const ran = saved.dependencies.ran.get(before.uri);
    const { facts, ...others } = saved.findings;
    const exact = this.isDraft ? undefined : exactFacts(saved, edit);
    if (!exact && !this.keepAsDraft()) return false;
    const newFacts = exact ?? withRetypedLiteral(facts, edit);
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
      facts.every((each, at) => each === newFacts[at] || !isFiltered(each));
    if (!filtersHold) this.filterRunner = new FilterRunner(saved, this.start, this.filterRunner.run);
    if (!filtersHold || newFacts !== facts || shifted !== others) saved.findings = { ...shifted, facts: newFacts };
    saved.filtered = filtered;
    saved.hookLog = movedLog(saved.hookLog, edit);
    if (exact) this.filterRunner.run = undefined;
    return true;
  }
}

/** What was met only ever grows, so its size tells its versions apart. */
const areAsMet = derived((met: ReadonlyMap<string, string>, _size: number, ...offers: (readonly SharedFilter[])[]) => {
  const filters = offers.flat();
  return [...met].every(([hook, json]) => JSON.stringify(sharedFiltersOn(hook, filters)) === json);
});

/** The facts after an edit, where those can be told without reading again. */
function exactFacts(
  { findings: { facts }, dependencies }: SavedReading,
  edit: PhpEdit,
): readonly RecordedFact[] | undefined {
  const ran = dependencies.ran.get(edit.before.uri);
  return isHarmless(edit, ran === undefined ? [] : ran) && !touchesAny(dependencies.asked, edit)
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
