import type { Project } from '../../project/project';
import { declarationsIn } from '../../project/query-vars/declarations';
import { usesIn, usesOf } from '../../project/query-vars/reads';
import { targetsSetting, varsInTarget } from '../../project/query-vars/targets';
import { writtenRulesIn } from '../../project/rewrite/written-rules';
import { contains, type Location, locationKey, type Range } from '../../text/location';
import type { Cursor } from '../feature';

interface Occurrence {
  readonly name: string;
  readonly location: Location;
  /** Where the name is spelled out: there, or in a constant. */
  readonly spelling?: Location;
}

/** The var whose name is spelled out under the cursor. A constant's own name is left to PHP's tools. */
export function varAt({ project, file, position }: Cursor): { name: string; range: Range } | undefined {
  if (file.kind !== 'php') return undefined;
  const found = [
    ...declarationsIn(project, file.uri).filter(({ via, sharesName }) => !sharesName || via === 'endpoint'),
    ...writtenRulesIn(project, file.uri).flatMap(varsInTarget),
    ...usesIn(project, file),
  ].find(({ spelling }) => spelling?.uri === file.uri && contains(spelling.range, position));
  return found?.name ? { name: found.name, range: found.spelling!.range } : undefined;
}

/** In rules' targets and in PHP; not its registrations. */
export function occurrencesOf(project: Project, name: string): Occurrence[] {
  const all = [...targetsSetting(project, name), ...usesOf(project, name)];
  return [...new Map(all.map((occurrence) => [locationKey(occurrence.location), occurrence])).values()];
}
