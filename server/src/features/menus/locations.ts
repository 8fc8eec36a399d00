// Theme locations as names that code declares and uses.
import { type CodeLens, SymbolKind } from 'vscode-languageserver-types';
import { derived } from '../../base/derived';
import type { Assignment } from '../../menus/locations';
import { locationUsesOf, mentionAt, nameOf } from '../../project/menus/mentions';
import { menuAssignmentOf } from '../../project/menus/menus';
import type { Project, SourceFile } from '../../project/project';
import type { Registry } from '../../registry/registry';
import { plainText } from '../../site/titles';
import { contains, type Location } from '../../text/location';
import { plural } from '../../text/plural';
import { locate } from '../../text/sourced-text';
import type { Cursor } from '../feature';
import type { Declaration, NameKind } from '../names/name-kind';

export interface ThemeLocation extends Declaration {
  readonly label: string;
}

export const ASSIGNED_BY: Readonly<Record<Assignment['by'], string>> = {
  configuration: 'as configured',
  name: 'matched by name',
  sample: 'from the sample site',
};

const declarationsOf = derived((registrations: Registry['menuLocations']): ThemeLocation[] =>
  registrations.map(({ name, label, location }) => ({ name: name.text, label, location: locate(name) ?? location })),
);

/** Of two registrations of one name, the later gives the label. */
export function registeredLocations({ registry }: Project): Map<string, ThemeLocation> {
  return new Map(declarationsOf(registry.menuLocations).map((declaration) => [declaration.name, declaration]));
}

export function declarationAt({ project, file, position }: Cursor): ThemeLocation | undefined {
  const isHere = ({ uri, range }: Location) => uri === file.uri && contains(range, position);
  return declarationsOf(project.registry.menuLocations).find(({ location }) => isHere(location));
}

export const locationNames: NameKind = {
  label: 'menu location',
  symbolKind: SymbolKind.Key,
  nameAt(cursor) {
    const { project, file, position } = cursor;
    const mention = mentionAt(project, file.uri, position);
    const name = mention?.lookups.includes('location') ? nameOf(project, mention) : undefined;
    if (mention && name) return { name, range: mention.location.range };
    const declaration = declarationAt(cursor);
    return declaration && { name: declaration.name, range: declaration.location.range };
  },
  declarations: ({ registry }, wanted) =>
    declarationsOf(registry.menuLocations).filter(({ name }) => wanted === undefined || name === wanted),
  uses: (project, name) => locationUsesOf(project).get(name) ?? [],
};

export function locationLenses(project: Project, file: SourceFile): CodeLens[] {
  return declarationsOf(project.registry.menuLocations)
    .filter(({ location }) => location.uri === file.uri)
    .map(({ name, location: { range } }) => {
      const uses = locationNames.uses(project, name);
      const menu = menuAssignmentOf(project).get(name);
      const shows = menu && menu.by !== 'sample' ? `, shows “${plainText(menu.menu.name)}”` : '';
      const title = `${name}: ${plural(uses.length, 'use')}${shows}`;
      return {
        range,
        command: { title, command: 'signpost.showReferences', arguments: [file.uri, range.start, uses] },
      };
    });
}
