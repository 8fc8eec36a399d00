import type { FilteredRequest, FilteredRules, RewriteSetup, Rule } from '../../rewrite/setup';
import type { FilterRunner } from './filter-runner';
import type { Lists } from './lists';

/** `runners` are in load order, which settles the order of callbacks that have the same priority. */
export function rewriteSetupOf(
  steps: Lists['steps'],
  routerRules: Lists['routerRules'],
  runners: readonly FilterRunner[],
): RewriteSetup {
  const filters = runners
    .flatMap((runner) => runner.filters.map((filter, position) => ({ ...filter, position, runner })))
    .sort((a, b) => a.priority - b.priority);
  const on = (name: string) => filters.filter(({ hook }) => hook === name);
  const setup: RewriteSetup = {
    steps,
    filter(hook, rules, rewriter) {
      const filtered = on(hook).reduce<FilteredRules>(
        (sofar, { runner, position, location }) => {
          const next = runner.filterRules(position, sofar.rules, rewriter);
          return {
            rules: next.rules,
            external: [...sofar.external, ...next.external],
            complete: sofar.complete && next.complete,
            unsure: [...(sofar.unsure ?? []), ...(next.unsure ?? [])],
            unfollowed: [...(sofar.unfollowed ?? []), ...(next.complete ? [] : [location])],
          };
        },
        { rules, external: [], complete: true },
      );
      return hook === 'rewrite_rules_array' ? { ...filtered, rules: inFront(routerRules, filtered.rules) } : filtered;
    },
  };
  if (on('request').length === 0) return setup;
  return {
    ...setup,
    filterRequest: (vars) =>
      on('request').reduce<FilteredRequest>(
        (sofar, { runner, position }) => {
          const next = runner.filterRequest(position, sofar.vars);
          return { vars: next.vars, complete: sofar.complete && next.complete };
        },
        { vars, complete: true },
      ),
  };
}

function inFront(first: readonly Rule[], others: readonly Rule[]): readonly Rule[] {
  const taken = new Set(first.map(({ regex }) => regex.text));
  return first.length === 0 ? others : [...first, ...others.filter(({ regex }) => !taken.has(regex.text))];
}
