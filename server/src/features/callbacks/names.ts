import { callbacksDeclaredIn, nameLocationOf, spellingOfCallback } from '../../project/callbacks/uses';
import { contains, type Location, locationKey } from '../../text/location';
import type { NameKind } from '../names/name-kind';
import { callbacksAt } from './at-cursor';

/** Two classes can have a method of one name, so a callback goes by where it is declared. */
const nameOf = (declarations: readonly Location[]) => JSON.stringify(declarations);
const declarationsIn = (name: string) => JSON.parse(name) as Location[];

/** Links callback strings and their functions. Calls, symbols and renaming are left to the PHP extension. */
export const callbackNames: NameKind = {
  label: 'callback',

  nameAt(cursor) {
    const { project, file, position } = cursor;
    const written = callbacksAt(cursor);
    const declarations = written?.uses.flatMap(({ callback }) => callback.declaration ?? []) ?? [];
    if (written && declarations.length > 0)
      return { name: nameOf(declarations), range: nameLocationOf(written.spelling).range };
    const declared = callbacksDeclaredIn(project, file.uri).find(
      ({ callback }) => contains(callback.declaration!.range, position) && spellingOfCallback(project, callback),
    )?.callback.declaration;
    return declared && { name: nameOf([declared]), range: declared.range };
  },

  declarations: (_project, name) =>
    name === undefined ? [] : declarationsIn(name).map((location) => ({ name, location })),

  uses: (project, name) =>
    declarationsIn(name).flatMap((declaration) =>
      callbacksDeclaredIn(project, declaration.uri).flatMap(({ callback }) => {
        const spelling =
          locationKey(callback.declaration!) === locationKey(declaration) && spellingOfCallback(project, callback);
        return spelling ? nameLocationOf(spelling) : [];
      }),
    ),
};
