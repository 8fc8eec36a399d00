import { writtenRulesIn } from '../../project/rewrite/written-rules';
import { routesOf } from '../../project/routers/routes';
import { hasPageHandlers, type VirtualPage, virtualPagesOf } from '../../project/routers/virtual-pages';
import type { Route } from '../../routers/route';
import { contains, type Location, type Range } from '../../text/location';
import type { SourcedText } from '../../text/sourced-text';
import type { Cursor } from '../feature';

/** The route whose pattern is under the cursor. */
export function routeAt(cursor: Cursor): { route: Route; range: Range } | undefined {
  for (const route of routesOf(cursor.project)) {
    const range = rangeOfText(route.pattern, route.location, cursor);
    if (range) return { route, range };
  }
  return undefined;
}

/** The virtual pages whose rule's pattern, or whose comparison with the path, is under the cursor. */
export function virtualPagesAt(cursor: Cursor): { page: VirtualPage; range: Range }[] {
  const { project, file, position } = cursor;
  const isOnRule = writtenRulesIn(project, file.uri).some(({ regex, location }) =>
    rangeOfText(regex, location, cursor),
  );
  if (!isOnRule && !hasPageHandlers(project, file.uri)) return [];
  return virtualPagesOf(project).flatMap((page) => {
    const { rule, vars, location } = page;
    const isOnPath = vars.length === 0 && location.uri === file.uri && contains(location.range, position);
    const range = isOnPath ? location.range : rule?.location && rangeOfText(rule.regex, rule.location, cursor);
    return range ? { page, range } : [];
  });
}

/** A constant that many patterns start with stands for none of them, so a piece outside the call has to be the last. */
function rangeOfText({ pieces }: SourcedText, call: Location, { file, position }: Cursor): Range | undefined {
  return pieces.find(({ location: { uri, range } }, at) => {
    const isOwn = at === pieces.length - 1 || (uri === call.uri && contains(call.range, range.start));
    return isOwn && uri === file.uri && contains(range, position);
  })?.location.range;
}
