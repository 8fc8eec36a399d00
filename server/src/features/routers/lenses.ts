import type { CodeLens } from 'vscode-languageserver-types';
import { groupBy } from '../../base/collections';
import type { Project, SourceFile } from '../../project/project';
import { likelyRequestsOf } from '../../project/routers/addresses';
import { exampleRequestOf, routesOf } from '../../project/routers/routes';
import { hasPageHandlers, virtualPagesOf } from '../../project/routers/virtual-pages';
import { type Location, locationKey } from '../../text/location';

export function codeLenses(project: Project, { uri }: SourceFile): CodeLens[] {
  const routes = firstAtEachPlace(routesOf(project), uri);
  // A page that has a rule has its lens there.
  const pages = hasPageHandlers(project, uri)
    ? virtualPagesOf(project).filter((page) => !page.rule && page.location.uri === uri && page.url)
    : [];
  return [
    // With no request that reaches the route, the tester shows what becomes of one that was meant to.
    ...routes.map((route) =>
      lens(route.location, exampleRequestOf(project, route) ?? likelyRequestsOf(project, route)[0]),
    ),
    ...firstAtEachPlace(pages, uri).map(({ location, url }) => lens(location, { url })),
  ];
}

function firstAtEachPlace<Item extends { readonly location: Location }>(items: readonly Item[], uri: string): Item[] {
  const here = items.filter(({ location }) => location.uri === uri);
  return [...groupBy(here, ({ location }) => locationKey(location)).values()].map(([first]) => first!);
}

function lens({ range }: Location, request: { url?: string; method?: string } = {}): CodeLens {
  return { range, command: { title: 'Test URL', command: 'signpost.testUrl', arguments: [request] } };
}
