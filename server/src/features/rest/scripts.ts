// From a string in JavaScript to the PHP that answers it.
import { groupBy } from '../../base/collections';
import type { Project } from '../../project/project';
import { displayPathOf } from '../../project/rest/addresses';
import { AJAX_SCRIPTS } from '../../project/rest/ajax';
import { restApiOf } from '../../project/rest/routes';
import type { Result } from '../../protocol';
import type { Handler } from '../../registry/rest/table';
import { type Location, locationKey } from '../../text/location';
import { ajaxEntryOf } from './entries';

const STRING = /(['"`])((?:\\.|(?!\1)[^\\])*)\1/g;
const AFTER_THE_ROOT = /(?:wp-json|rest_route=)(\/[^?&#]+)/;
/** Without the root, a path has a version in its namespace, or starts with a slash and names no file. */
const BARE_PATH = /^\0?\/?([\w.-]+(?:\/[\w.-]+)?\/v?\d[^?&#]*)|^(\/[\w-]+\/[^?&#.]+)(?:\?|$)/;
const ACTION = /[?&]action=([\w-]+)|^action=([\w-]+)|^([\w./:-]+)$/;
/** Stands for what a template or a concatenation fills in. */
const HOLE = '\0';
const FILLINGS = ['1', 'a'];

export function scriptHandlersAt(project: Project, line: string, character: number): Result<'signpost/scriptHandlers'> {
  const found = [...line.matchAll(STRING)].find(
    ({ index, 0: all }) => index < character && character < index + all.length,
  );
  if (!found) return { handlers: [] };
  const end = found.index + found[0].length;
  const isContinued = /\/$/.test(found[2]!) && /^\s*\+/.test(line.slice(end));
  const text = found[2]!.replace(/\$\{[^}]*\}/g, HOLE) + (isContinued ? HOLE : '');
  const places = [...ofAction(project, text), ...ofRestPath(project, text)];
  return {
    range: { start: { line: 0, character: found.index + 1 }, end: { line: 0, character: end - 1 } },
    handlers: [...groupBy(places, locationKey).values()].map(([first]) => first!),
  };
}

function ofAction(project: Project, text: string): Location[] {
  const action = ACTION.exec(text)?.slice(1).find(Boolean);
  if (action === undefined) return [];
  return AJAX_SCRIPTS.flatMap((script) => ajaxEntryOf(project, { script, action }) ?? []).flatMap(
    ({ callbacks, location }) => callbacks.flatMap(({ declaration }) => declaration ?? location ?? []),
  );
}

function ofRestPath(project: Project, text: string): Location[] {
  const written = (AFTER_THE_ROOT.exec(text) ?? BARE_PATH.exec(text))?.slice(1).find(Boolean);
  if (written === undefined) return [];
  const path = `/${written.replace(/^\/|\/$/g, '')}`;
  const { table } = restApiOf(project);
  const matching = FILLINGS.map((filling) => table.matches(path.replaceAll(HOLE, filling))).find(
    ({ length }) => length,
  );
  const hasSameShape = ({ route }: Handler) => displayPathOf(route.pattern).replace(/\{\w+\}/g, HOLE) === path;
  const handlers = matching?.map(({ handler }) => handler) ?? table.handlers.filter(hasSameShape);
  return handlers.flatMap(({ callback, route }) => callback?.declaration ?? route.location ?? []);
}
