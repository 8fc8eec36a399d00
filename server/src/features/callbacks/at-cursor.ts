import {
  callbacksNamedIn,
  type CallbackUse,
  placeOfCallback,
  type Spelling,
  spellingOfCallback,
} from '../../project/callbacks/uses';
import { contains } from '../../text/location';
import type { Cursor } from '../feature';

/** The callbacks whose name is the string under the cursor. A call in a loop or a helper gives several. */
export function callbacksAt({
  project,
  file,
  position,
}: Cursor): { uses: CallbackUse[]; spelling: Spelling } | undefined {
  const found = callbacksNamedIn(project, file.uri, position).flatMap((use) => {
    const spelling = contains(placeOfCallback(use.callback).range, position)
      ? spellingOfCallback(project, use.callback)
      : undefined;
    return spelling && contains(spelling.file.locationOf(spelling.name.content).range, position)
      ? { use, spelling }
      : [];
  });
  return found[0] && { uses: found.map(({ use }) => use), spelling: found[0].spelling };
}
