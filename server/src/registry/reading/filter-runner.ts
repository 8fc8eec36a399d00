import { sameItems } from '../../base/collections';
import type { FilteredRequest, FilteredRules, QueryVars, Rewriter, Rule } from '../../rewrite/setup';
import { bootAtOnce } from '../boot/boot';
import { dependenciesOf, extentOf, widen } from '../boot/dependencies';
import type { Run } from '../boot/run';
import { filterRequest } from '../recognisers/query-vars';
import { filterRules } from '../recognisers/rule-filters';
import { filtersOf, type Findings, mayNeedRun } from './findings';
import { passesUntouched } from './request-summary';
import { withAdditions } from './rule-additions';
import type { SavedReading } from './saved-reading';
import { filterStatelessly } from './stateless';

/** Applies one plugin's or theme's filters of the rules and of the request, each in the cheapest way that is exact. */
export class FilterRunner {
  /** The request as it was left, for running filters in. Made again when it is needed and gone. */
  run: Run | undefined;

  constructor(
    private readonly saved: SavedReading,
    private readonly start: () => Run,
    run?: Run,
  ) {
    if (this.filters.some(mayNeedRun)) this.run = run;
  }

  get filters(): Findings['filters'] {
    return this.saved.findings.filters;
  }

  filterRules(position: number, rules: readonly Rule[], rewriter: Rewriter): FilteredRules {
    const { hook, additions, stateless, mostRules = Infinity } = this.filters[position]!;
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
      unsure,
    } = alone ?? this.withRun((run) => filterRules(run, filtersOf(run)[position]!, rules, watched));
    const isUnchanged = sameItems(kept, rules);
    const result = { rules: isUnchanged ? rules : kept, external, complete, unsure };
    const compact = isUnchanged ? undefined : compacted(kept, rules);
    this.saved.filtered[position] = isPure ? { ...result, input, rules: compact } : undefined;
    return result;
  }

  filterRequest(position: number, vars: QueryVars): FilteredRequest {
    const { request } = this.filters[position]!;
    if (request && passesUntouched(request, vars)) return { vars, complete: request.complete };
    return this.withRun((run) => filterRequest(run, filtersOf(run)[position]!, vars));
  }

  /** `work` must leave the request as it finds it. */
  withRun<Result>(work: (run: Run) => Result): Result {
    this.run ??= bootAtOnce(this.start);
    return this.recording(this.run, work);
  }

  /** Filters may run code that the request did not, so the dependencies may grow. */
  private recording<Result>(run: Run, work: (run: Run) => Result): Result {
    const extent = extentOf(run);
    const result = work(run);
    if (extentOf(run) > extent) widen(this.saved.dependencies, dependenciesOf(run));
    return result;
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
