import type { SymbolInformation } from 'vscode-languageserver-types';
import { UserError } from '../../base/user-error';
import { planChange } from '../../edits';
import type { Project } from '../../project/project';
import type { FileChange, Leftovers } from '../../protocol';
import { compareLocations, type Location, locationKey, type Range } from '../../text/location';
import { shortLocation } from '../../text/markdown';
import type { Cursor } from '../feature';
import type { NameKind, Renaming } from './name-kind';

interface Target {
  readonly kind: NameKind;
  readonly name: string;
  readonly range: Range;
}

/** Definition, references, rename and symbols, the same for every kind of name. */
export class Navigation {
  constructor(private readonly kinds: readonly NameKind[]) {}

  definition(cursor: Cursor): Location[] {
    const target = this.targetAt(cursor);
    return target ? unique(declarationsOf(cursor.project, target)) : [];
  }

  references(cursor: Cursor, includeDeclaration: boolean): Location[] {
    const target = this.targetAt(cursor);
    if (!target) return [];
    const declarations = includeDeclaration ? declarationsOf(cursor.project, target) : [];
    return unique([...declarations, ...target.kind.uses(cursor.project, target.name)]).sort(compareLocations);
  }

  /** Undefined where the name is not ours, so that another extension may rename it. */
  prepareRename(cursor: Cursor): { range: Range; placeholder: string } | undefined {
    const target = this.renameTarget(cursor);
    return target && { range: target.range, placeholder: target.name };
  }

  rename(cursor: Cursor, newName: string): { changes: FileChange[]; left: Leftovers } | undefined {
    const target = this.renameTarget(cursor, newName);
    if (!target) return undefined;
    const { project } = cursor;
    const { kind, name } = target;
    const respelled = () => kind.spellings?.(project, name) ?? this.references(cursor, true);
    const { replacements, left }: Renaming = kind.renaming?.(project, name, newName) ?? {
      replacements: respelled().map((location) => ({ location, newText: newName })),
      left: { places: [] },
    };
    // Half a rename is worse than none.
    const computed = replacements.find(({ location, oldText = name }) => isComputedAt(project, location, oldText));
    if (computed) {
      throw new UserError(
        `The ${kind.label} "${name}" cannot be renamed: its name is computed at ${shortLocation(computed.location)}.`,
      );
    }
    const once = new Map(replacements.map((replacement) => [locationKey(replacement.location), replacement]));
    return { changes: planChange(project, [...once.values()]), left };
  }

  symbols(project: Project, query: string): SymbolInformation[] {
    return this.kinds.flatMap((kind) => {
      const { symbolKind, label } = kind;
      if (symbolKind === undefined) return [];
      return kind
        .declarations(project)
        .filter(({ name }) => isSubsequence(query.toLowerCase(), name.toLowerCase()))
        .map(({ name, location }) => ({ name, kind: symbolKind, containerName: label, location }));
    });
  }

  private targetAt(cursor: Cursor): Target | undefined {
    for (const kind of this.kinds) {
      const found = kind.nameAt(cursor);
      if (found) return { kind, ...found };
    }
    return undefined;
  }

  private renameTarget(cursor: Cursor, newName?: string): Target | undefined {
    const target = this.targetAt(cursor);
    if (!target?.kind.renameObstacle) return undefined;
    const obstacle = target.kind.renameObstacle(cursor.project, target.name, newName);
    if (obstacle) throw new UserError(obstacle);
    return target;
  }
}

function declarationsOf(project: Project, { kind, name }: Target): Location[] {
  return kind.declarations(project, name).map(({ location }) => location);
}

function isComputedAt(project: Project, { uri, range }: Location, name: string): boolean {
  const file = project.files.get(uri);
  if (file?.kind !== 'php') return false;
  const written = file.text.slice(file.lines.offsetAt(range.start), file.lines.offsetAt(range.end));
  return written.toLowerCase() !== name.toLowerCase();
}

function unique(locations: readonly Location[]): Location[] {
  return [...new Map(locations.map((location) => [locationKey(location), location])).values()];
}

function isSubsequence(query: string, name: string): boolean {
  let from = 0;
  return [...query].every((character) => (from = name.indexOf(character, from) + 1) > 0);
}
