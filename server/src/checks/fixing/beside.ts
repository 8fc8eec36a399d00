import type { Project } from '../../project/project';
import type { Location } from '../../text/location';
import { ownStatement, pathTo } from '../rewrite/statements';
import type { Edit } from './edit';
import { insertionAfter } from './statements';

/** Adds code after a call that is a statement of its own and registers only one thing, as it would not in a loop. */
export function insertionAfterCall(project: Project, call: Location, code: readonly string[]): Edit[] | undefined {
  if (!project.code.has(call.uri)) return undefined;
  const place = pathTo(project, call);
  const statement = ownStatement(place);
  const repeats = place.path.some(({ kind }) => kind === 'foreach' || kind === 'loop');
  return statement && !repeats ? insertionAfter(place.file, statement, code) : undefined;
}
