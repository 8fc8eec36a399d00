// Which line of a change did it.
import { derived } from '../../base/derived';
import type { TableRule } from '../../rewrite/table/rule';
import { type Location, startOfLine } from '../../text/location';
import type { Project, SourceFile } from '../project';
import { readRoutingOf } from '../rewrite/table';
import type { Outcome } from '../urls/outcome';
import { counterpartsOf } from './new-address';
import type { Sides } from './sides';

/** The lines of a file that its other version has nowhere. */
const ownLinesOf = derived((file: SourceFile, other: SourceFile | undefined): number[] => {
  const linesIn = (text = '') => text.split('\n').map((line) => line.trim());
  const known = new Set(linesIn(other?.text));
  return linesIn(file.text).flatMap((line, number) => (known.has(line) ? [] : number));
});

/** In the working tree, unless its file is gone. `registeredAt` is where a REST route or an Ajax action was. */
export function causeOf(sides: Sides, was: Outcome, is: Outcome, registeredAt?: Location): Location | undefined {
  const { before, after, changedFiles, deactivated } = sides;
  const gone = registeredAt ? [registeredAt] : placesIn(before, was);
  if (deactivated) {
    const isOwn = ({ uri }: Location) => before.layout.unitOf(uri)?.root === deactivated.root;
    return gone.find(isOwn) ?? startOfLine(deactivated.entries[0]!, 0);
  }
  const oldRule = was.request.match?.rule;
  const rewritten = oldRule?.location ? counterpartsOf(after, oldRule).flatMap(placesOfRule) : [];
  const present = [...placesIn(after, is), ...rewritten];
  const isInChange = ({ uri }: Location) => changedFiles.includes(uri);
  const added = present.filter(isInChange).flatMap((place) => changedLineIn(after, before, place))[0];
  if (added) return added;
  const removed = gone.filter(isInChange).flatMap((place) => changedLineIn(before, after, place))[0];
  if (removed) return whereItWas(sides, removed);
  // It came from elsewhere, as a constant or an option does.
  const likely =
    [...present, ...gone].find(isInChange)?.uri ?? (changedFiles.length === 1 ? changedFiles[0] : undefined);
  return (likely ? firstChangeIn(sides, likely) : undefined) ?? rewritten[0];
}

/** The code that has a say in an outcome, the last word first. */
function placesIn(
  project: Project,
  { reply: { cause }, request, route, effects, template, queryVars }: Outcome,
): Location[] {
  const { vars, postTypes } = readRoutingOf(project).registered;
  return [
    cause.kind === 'callback' ? cause.effect.location : undefined,
    route?.route.location,
    ...(request.match ? placesOfRule(request.match.rule) : []),
    ...effects.map(({ location }) => location),
    ...Object.keys(queryVars).map((name) => vars.get(name)?.location),
    postTypes.get(String(queryVars.post_type))?.location,
    template?.location,
  ].filter((place) => place !== undefined);
}

function placesOfRule({ regex, query, location }: TableRule): Location[] {
  return [...regex.pieces, ...query.pieces].map((piece) => piece.location).concat(location ?? []);
}

function changedLineIn(side: Project, other: Project, { uri, range }: Location): Location[] {
  const file = side.files.get(uri);
  const lines = file ? ownLinesOf(file, other.files.get(uri)) : [];
  const line = lines.find((number) => range.start.line <= number && number <= range.end.line);
  return line === undefined ? [] : [startOfLine(uri, line)];
}

function firstChangeIn(sides: Sides, uri: string): Location | undefined {
  const whole = { uri, range: { start: { line: 0, character: 0 }, end: { line: Infinity, character: 0 } } };
  const [removed] = changedLineIn(sides.before, sides.after, whole);
  return changedLineIn(sides.after, sides.before, whole)[0] ?? (removed && whereItWas(sides, removed));
}

/** The line that now follows what stood above a line that is gone. */
function whereItWas({ before, after }: Sides, old: Location): Location {
  const lines = after.files.get(old.uri)?.text.split(/\r?\n/);
  if (!lines) return old;
  const above = before.files.get(old.uri)!.text.split(/\r?\n/).slice(0, old.range.start.line);
  const anchor = above.findLast((line) => lines.includes(line) && lines.indexOf(line) === lines.lastIndexOf(line));
  return startOfLine(old.uri, anchor === undefined ? 0 : Math.min(lines.indexOf(anchor) + 1, lines.length - 1));
}
