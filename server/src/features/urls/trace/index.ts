import type { Project } from '../../../project/project';
import { routeEntry } from '../../../project/routers/routes';
import type { RouteAnswer } from '../../../protocol';
import { hrefOf } from '../../../rewrite/request/address';
import { factsOf } from './facts';
import { handlersOf } from './handlers';
import { notFoundOf } from './not-found';
import { isLeftToWordPress, outcomeOf } from './outcome';
import { notesOf, unknownsOf } from './remarks';
import { otherRulesOf, whyNoMatch, winningRuleOf } from './rules';
import { activeThemes, templateFiltersOf, templatesOf } from './templates';
import { varsOf } from './vars';

/** Explains a request from reading alone. `method` is in upper case. */
export function traceUrl(project: Project, url: string, method: string): RouteAnswer {
  const facts = factsOf(project, url, method);
  const { request, route, queried, routing } = facts;
  const match = winningRuleOf(facts);
  const templates = templatesOf(facts);
  const isNotFound = queried.missing !== undefined && !facts.contentAssumed && isLeftToWordPress(facts);
  return {
    source: 'read',
    rule: match?.regex ?? null,
    queryVars: facts.queryVars,
    route: route && !route.allowedMethods ? routeEntry(project, route.route, method) : undefined,
    url: hrefOf(request.address),
    method,
    outcome: outcomeOf(facts),
    notFound: isNotFound ? notFoundOf(facts) : undefined,
    match,
    noMatch: whyNoMatch(facts),
    otherRules: otherRulesOf(facts),
    vars: varsOf(facts),
    handlers: handlersOf(facts),
    templates,
    templateFilters: templateFiltersOf(facts, templates),
    notes: notesOf(facts),
    unknowns: unknownsOf(facts),
    site: {
      home: String(project.site.options.home),
      permalinkStructure: routing.settings.structure,
      sample: project.site.kind === 'sample',
      theme: activeThemes(project)[0]?.name,
    },
  };
}
