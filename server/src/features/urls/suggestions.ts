import { groupBy } from '../../base/collections';
import { permalinksOf } from '../../project/pages/links';
import type { Project } from '../../project/project';
import { exampleUrlOf } from '../../project/rest/addresses';
import { writtenRoutesIn } from '../../project/rest/written';
import { exampleUrlsOf, shadowingOf, urlOfPath } from '../../project/rewrite/reach';
import { prettyRuleTableOf } from '../../project/rewrite/table';
import { exampleRequestOf, routesOf } from '../../project/routers/routes';
import type { Result, UrlSuggestion } from '../../protocol';
import { isWritten, type TableRule } from '../../rewrite/table/rule';
import { postsOfType } from '../../site/lookup';
import { pathOfUrl } from '../../site/permalinks';
import { displayTitle } from '../../site/titles';
import { type Location, overlaps } from '../../text/location';
import { shortLocation } from '../../text/markdown';
import { originOf } from './origin';

interface Candidate {
  readonly location?: Location;
  suggest(): UrlSuggestion | undefined;
}

const MOST_FROM_CODE = 20;
const MOST_OF_A_TYPE = 2;

export function suggestUrls(project: Project, at?: Location): Result<'signpost/suggestUrls'> {
  const candidates = [...ofRoutes(project), ...ofRules(project)];
  const here = candidates.find(({ location }) => at && location?.uri === at.uri && overlaps(location.range, at.range));
  const all = [...candidates.slice(0, MOST_FROM_CODE).flatMap(({ suggest }) => suggest() ?? []), ...ofContent(project)];
  const urls = [...groupBy(all, ({ url, method = 'GET' }) => `${method} ${url}`).values()].map(([first]) => first!);
  return { urls, here: here?.suggest() ?? (at && ofRestRoute(project, at)) };
}

function ofRestRoute(project: Project, at: Location): UrlSuggestion | undefined {
  const routes = writtenRoutesIn(project, at.uri).flatMap((written) => written.routes);
  const route = routes.find(({ location }) => overlaps(location!.range, at.range));
  const url = route && exampleUrlOf(project, { route });
  return url === undefined ? undefined : { url, method: route!.endpoints[0]?.methods?.[0], label: 'REST route' };
}

function ofRoutes(project: Project): Candidate[] {
  return routesOf(project).map((route) => ({
    location: route.location,
    suggest() {
      const example = exampleRequestOf(project, route);
      return example && { ...example, label: `${route.library.name} route` };
    },
  }));
}

/** Each written rule, and of each post type, taxonomy or endpoint the shortest: the one with no feed or page in it. */
function ofRules(project: Project): Candidate[] {
  const own = prettyRuleTableOf(project).rules.filter(({ location }) => location);
  const composed = [
    ...groupBy(
      own.filter((rule) => !isWritten(rule)),
      originOf,
    ).values(),
  ];
  const shortest = composed.map((rules) => rules.reduce((a, b) => (b.regex.text.length < a.regex.text.length ? b : a)));
  return [...own.filter(isWritten), ...shortest].map((rule) => ({
    location: rule.location,
    suggest() {
      const url = urlMeantFor(project, rule);
      const label = isWritten(rule) ? `rule at ${shortLocation(rule.location!)}` : originOf(rule);
      return url === undefined ? undefined : { url, label };
    },
  }));
}

/** A URL that reaches the rule or, when none does, one that shows what takes it instead. */
function urlMeantFor(project: Project, rule: TableRule): string | undefined {
  const [example] = exampleUrlsOf(project, rule);
  const shadowing = example === undefined ? shadowingOf(project, rule) : undefined;
  return shadowing ? urlOfPath(project, shadowing.path) : example;
}

function ofContent(project: Project): UrlSuggestion[] {
  const links = permalinksOf(project);
  return ['page', 'post'].flatMap((type) =>
    postsOfType(project.site, type)
      .filter((post) => links.isPublic(post))
      .slice(0, MOST_OF_A_TYPE)
      .map((post) => ({ url: pathOfUrl(links.post(post)), label: `${type} “${displayTitle(post)}”` })),
  );
}
