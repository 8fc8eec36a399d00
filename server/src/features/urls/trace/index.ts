import { isSameData } from '../../../base/same-data';
import { storedRuleTableOf } from '../../../project/rewrite/stored';
import { routeEntry } from '../../../project/routers/routes';
import { activeTheme } from '../../../project/templates/theme';
import { isSameReply } from '../../../project/urls/reply';
import type { RouteAnswer } from '../../../protocol';
import { hrefOf } from '../../../rewrite/request/address';
import { tracedRule } from '../origin';
import { effectsOf, unknownsOf } from './doubts';
import { type Facts, factsOf } from './facts';
import { handlersOf } from './handlers';
import { notFoundOf } from './not-found';
import { describeOutcome, isNotFound } from './outcome';
import { notesOf } from './remarks';
import { otherRulesOf, whyNoMatch, winningRuleOf } from './rules';
import { shownTemplateOf, templateFiltersOf, templatesOf } from './templates';
import { varsOf } from './vars';

const MAY_ADD_RULES = ['gap', 'unresolved', 'absent-plugin'];

/** Explains a request from reading alone. */
export function traceOf(facts: Facts): RouteAnswer {
  const { project, method, request, route, routing } = facts;
  const match = winningRuleOf(facts);
  return {
    source: 'read',
    rule: match?.regex ?? null,
    queryVars: facts.queryVars,
    route: route && !route.allowedMethods ? routeEntry(project, route.route, method) : undefined,
    url: hrefOf(request.address),
    method,
    outcome: describeOutcome(facts),
    untilFlush: untilFlush(facts),
    notFound: isNotFound(facts) ? notFoundOf(facts) : undefined,
    match,
    noMatch: whyNoMatch(facts),
    otherRules: otherRulesOf(facts),
    vars: varsOf(facts),
    handlers: handlersOf(facts),
    effects: effectsOf(facts),
    templates: templatesOf(facts),
    madeOf: shownTemplateOf(facts),
    templateFilters: templateFiltersOf(facts),
    notes: notesOf(facts),
    unknowns: unknownsOf(facts),
    site: {
      home: String(project.site.options.home),
      permalinkStructure: routing.settings.structure,
      sample: project.site.kind === 'sample',
      theme: activeTheme(project).units[0]?.name,
      rules: routing.table.wasRun ? 'run' : 'read',
      storedRules: storedRuleTableOf(project) !== undefined,
    },
  };
}

/** What the stored rules make of the URL, where a flush would change that. */
function untilFlush(flushed: Facts): RouteAnswer['untilFlush'] {
  const { project, method, request, routing, doubts, rulesRun } = flushed;
  const table = storedRuleTableOf(project);
  if (!table || !rulesRun) return undefined;
  const stored = factsOf(project, hrefOf(request.address), method, { ...routing, table });
  const rule = stored.request.match?.rule;
  // A stored rule that reading lacks may be one that a flush makes again.
  const isUnread = rule?.origin.kind === 'stored' && doubts.some(({ kind }) => MAY_ADD_RULES.includes(kind));
  const isSame =
    isSameReply(stored.reply, flushed.reply) &&
    (stored.queried.missing !== undefined || isSameData(stored.queryVars, flushed.queryVars));
  return isSame || isUnread ? undefined : { rule: rule && tracedRule(rule), outcome: describeOutcome(stored) };
}
