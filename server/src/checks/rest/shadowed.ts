import { groupBy } from '../../base/collections';
import { isWithin } from '../../base/is-within';
import type { Project } from '../../project/project';
import { barePatternOf, examplesOf } from '../../project/rest/addresses';
import { restReadingOf } from '../../project/rest/routes';
import { type WrittenRoute, writtenRoutesIn } from '../../project/rest/written';
import { REGISTER_ROUTE } from '../../registry/rest/recogniser';
import type { RestRoute } from '../../registry/rest/route';
import { type Handler, RestTable } from '../../registry/rest/table';
import { activeThemesOf } from '../../registry/unit';
import { searchPaths } from '../../rewrite/analysis/path-search';
import { fromBytes } from '../../rewrite/pcre';
import { locationKey } from '../../text/location';
import { type Fault, phpCheck } from '../rewrite/rule-check';

/** A larger plugin takes too long to follow after each edit. */
const MOST_FILES_TO_FOLLOW = 60;

export const shadowed = phpCheck(
  {
    id: 'rest/shadowed',
    severity: 'warning',
    summary: 'A REST route and method that an earlier one always takes.',
    slow: true,
  },
  (project, uri) => {
    if (!project.code.mentions(uri, REGISTER_ROUTE)) return [];
    const written = writtenRoutesIn(project, uri);
    return [...inSequence(written), ofSmallPlugin(project, uri)].flatMap((routes) => {
      const table = new RestTable(routes);
      return table.handlers.flatMap((handler) => faultOf(table, handler, written) ?? []);
    });
  },
);

/** The calls that stand side by side in one block, and so run in that order. */
function inSequence(written: readonly WrittenRoute[]): RestRoute[][] {
  const blockOf = ({ path, node, file }: WrittenRoute): unknown => {
    const [parent, statement] = [2, 1].map((up) => path[path.indexOf(node) - up]);
    if (statement?.kind !== 'expression') return node;
    return parent
      ? (Object.values(parent).find((part) => Array.isArray(part) && part.includes(statement)) ?? node)
      : file;
  };
  const once = written.filter(({ routes }) => routes.length === 1);
  return [...groupBy(once, blockOf).values()].map((calls) => calls.flatMap(({ routes }) => routes));
}

function ofSmallPlugin(project: Project, uri: string): readonly RestRoute[] {
  const { layout, files } = project;
  const unit = layout.unitOf(uri);
  if (!unit || files.ofKind('php').filter((file) => isWithin(file.uri, unit.root)).length > MOST_FILES_TO_FOLLOW)
    return [];
  const { root } = (unit.kind === 'theme' && activeThemesOf(layout)[0]) || unit;
  return restReadingOf(project, root)
    .routes.filter(({ doubt }) => !doubt)
    .sort((a, b) => a.priority - b.priority);
}

function faultOf(table: RestTable, handler: Handler, written: readonly WrittenRoute[]): Fault | undefined {
  const { route, methods = [], callback } = handler;
  const place = route.location && locationKey(route.location);
  const call = written.find(({ file, node }) => locationKey(file.locationOf(node)) === place);
  const pattern = call && barePatternOf(route.pattern);
  const [example] = pattern ? examplesOf(pattern) : [];
  if (!call || !pattern || example === undefined) return undefined;
  const tried = table.matches(`/${fromBytes(example)}`).map((match) => match.handler);
  const winner = tried.slice(0, Math.max(0, tried.indexOf(handler))).find((earlier) => {
    const rival = earlier.route.location && !earlier.route.doubt && barePatternOf(earlier.route.pattern);
    // Nothing is lost where the same code answers.
    const isSameCode = earlier.callback?.label === callback?.label && callback?.label !== '{closure}';
    if (!rival || isSameCode || earlier.route.overrides || !earlier.methods?.some((each) => methods.includes(each)))
      return false;
    return (
      earlier.route.pattern === route.pattern || searchPaths({ matching: pattern, avoiding: [rival] }).kind === 'none'
    );
  });
  if (!winner) return undefined;
  const lost = methods.filter((method) => winner.methods!.includes(method));
  const isSamePattern = winner.route.pattern === route.pattern;
  // `EDITABLE` beside `CREATABLE` shares POST, and still has its own methods.
  if (isSamePattern && lost.length < methods.length) return undefined;
  if (isSamePattern && winner.route !== route && locationKey(winner.route.location!) === place) return undefined;
  const advice = isSamePattern
    ? 'Remove one of the two, or give them different methods.'
    : 'Register this one first, or narrow the other’s pattern.';
  return {
    location: call.file.locationOf(call.node.args[1] ?? call.node),
    message: `${lost.join(', ')} ${route.pattern} never gets here: ${winner.route.pattern} is registered earlier and takes every such request. ${advice}`,
    related: [{ location: winner.route.location!, message: 'The earlier route.' }],
  };
}
