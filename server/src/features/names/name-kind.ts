import type { SymbolKind } from 'vscode-languageserver-types';
import type { Replacement } from '../../edits';
import type { Project } from '../../project/project';
import type { Leftovers } from '../../protocol';
import type { Location, Range } from '../../text/location';
import type { Cursor } from '../feature';

export interface Declaration {
  readonly name: string;
  /** The name itself where it is written out, else the call that registers it. */
  readonly location: Location;
}

export interface Renaming {
  readonly replacements: readonly Replacement[];
  readonly left: Leftovers;
}

/** A kind of name that code declares and uses: shortcode tags, query vars, menu locations. */
export interface NameKind {
  /** Shown beside workspace symbols and in refusals: `shortcode`. */
  readonly label: string;
  /** Given when the declarations belong among the workspace symbols. */
  readonly symbolKind?: SymbolKind;
  nameAt(cursor: Cursor): { readonly name: string; readonly range: Range } | undefined;
  /** With a name, only its declarations. */
  declarations(project: Project, name?: string): readonly Declaration[];
  /** Each covers the name alone. */
  uses(project: Project, name: string): readonly Location[];
  /** What a rename replaces, where that is not every declaration and use: a name held in a constant is spelled once. */
  spellings?(project: Project, name: string): readonly Location[];
  /** For a rename that takes more than the new name in each of those places. */
  renaming?(project: Project, name: string, newName: string): Renaming;
  /**
   * Given when such names can be renamed, by replacing every declaration and use.
   * Says why this one cannot be, or not to `newName`.
   */
  renameObstacle?(project: Project, name: string, newName?: string): string | undefined;
}
