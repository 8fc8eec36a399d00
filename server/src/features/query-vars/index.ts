import type { CodeLens } from 'vscode-languageserver-types';
import { groupBy } from '../../base/collections';
import type { Project, SourceFile } from '../../project/project';
import { declarationsIn } from '../../project/query-vars/declarations';
import { plural } from '../../text/plural';
import type { Feature } from '../feature';
import { completeVar } from './completion';
import { hoverOnVar } from './hover';
import { queryVarNames } from './names';
import { occurrencesOf } from './occurrences';

export const queryVarFeature: Feature = {
  hover: hoverOnVar,
  complete: completeVar,
  codeLenses,
  names: [queryVarNames],
};

/** A post type's or taxonomy's var is read by core, so a count of its uses would mislead. */
function codeLenses(project: Project, { uri }: SourceFile): CodeLens[] {
  const declarations = declarationsIn(project, uri)
    .filter(({ via }) => via !== 'post-type' && via !== 'taxonomy')
    .map(({ name, spelling, call }) => ({ name, range: (spelling ?? call.location).range }));
  return [...groupBy(declarations, ({ range }) => range.start.line).values()].flatMap((onLine) =>
    [...new Map(onLine.map((each) => [each.name, each])).values()].map(({ name, range }, _, { length }) => {
      const locations = occurrencesOf(project, name).map(({ location }) => location);
      const title = `${length > 1 ? `${name}: ` : ''}${plural(locations.length, 'use')}`;
      return {
        range,
        command: { title, command: 'signpost.showReferences', arguments: [uri, range.start, locations] },
      };
    }),
  );
}
