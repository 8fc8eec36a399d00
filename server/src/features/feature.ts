import type { CodeAction, CodeLens, CompletionItem, InlayHint } from 'vscode-languageserver-types';
import type { Sides } from '../project/changes/sides';
import type { Project, SourceFile } from '../project/project';
import type { Comparison, Method, Params, Result, TreeNode, TreeParams, View } from '../protocol';
import type { Position, Range } from '../text/location';
import type { NameKind } from './names/name-kind';

export type Awaitable<T> = T | Promise<T>;

/** A list this long counts as cut short, and the editor asks again as the user types on. */
export const MAX_COMPLETIONS = 200;

export interface Cursor {
  readonly project: Project;
  readonly file: SourceFile;
  readonly position: Position;
}

export interface MarkdownHover {
  readonly markdown: string;
  readonly range?: Range;
}

export interface RequestContext {
  readonly project: Project;
  readonly signal: AbortSignal;
  /** Shows progress under a title that the client chose, if it asked for any. */
  report(message: string, percentage?: number): void;
  /** Gives the site before and after a change, for as long as `use` takes. */
  compare<Answer>(comparison: Comparison, use: (sides: Sides) => Promise<Answer>): Promise<Answer>;
}

/** Throw a `UserError` to refuse with a message. */
export type RequestHandlers = {
  readonly [M in Method]?: (params: Params<M>, context: RequestContext) => Awaitable<Result<M>>;
};

/** What one subject (shortcodes, menus, …) adds to the editor. The first hover wins; lists are joined. */
export interface Feature {
  /** The editor has opened a file: the time to start whatever is too slow to wait for later. */
  opened?(project: Project, file: SourceFile): Awaitable<void>;
  hover?(cursor: Cursor): Awaitable<MarkdownHover | undefined>;
  /** Snippets are turned into plain text for clients without them. */
  complete?(cursor: Cursor): readonly CompletionItem[];
  /** Adds to an item of its own what was too slow to give for a whole list. */
  resolveCompletion?(project: Project, item: CompletionItem): CompletionItem | undefined;
  codeLenses?(project: Project, file: SourceFile): readonly CodeLens[];
  inlayHints?(project: Project, file: SourceFile, range: Range): readonly InlayHint[];
  /** Refactorings. Quick fixes come with their findings. */
  codeActions?(project: Project, file: SourceFile, range: Range): readonly CodeAction[];
  /** Each gives definition, references, rename and workspace symbols. */
  readonly names?: readonly NameKind[];
  readonly trees?: { readonly [V in View]?: (project: Project, params: TreeParams) => readonly TreeNode[] };
  readonly requests?: RequestHandlers;
}
