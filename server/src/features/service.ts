import type { CodeAction, CodeLens, CompletionItem, InlayHint } from 'vscode-languageserver-types';
import { OutdatedSnapshot } from '../base/snapshot';
import { UserError } from '../base/user-error';
import type { Project, SourceFile } from '../project/project';
import type { Method, Params, Result, TreeNode, TreeParams } from '../protocol';
import type { Range } from '../text/location';
import { FEATURES } from './all';
import type { Cursor, Feature, MarkdownHover, RequestContext, RequestHandlers } from './feature';
import { Navigation } from './names/navigation';

// The facade over all features, for the language server and the command line alike.

const HANDLERS: RequestHandlers = Object.assign(
  { 'signpost/tree': (params, { project }) => treeNodes(project, params) } satisfies RequestHandlers,
  ...FEATURES.map(({ requests }) => requests),
);

/** Told when a feature fails. The others still answer. */
export type OnFault = (error: unknown) => void;

export const navigation = new Navigation(FEATURES.flatMap(({ names }) => names ?? []));

export const ANSWERED_METHODS = Object.keys(HANDLERS) as readonly Method[];

export async function answer<M extends Method>(
  method: M,
  params: Params<M>,
  context: RequestContext,
): Promise<Result<M>> {
  const handler: RequestHandlers[M] = HANDLERS[method];
  if (!handler) throw new UserError(`There is no request ${method}.`);
  return handler(params, context);
}

export function treeNodes(project: Project, params: TreeParams): readonly TreeNode[] {
  return FEATURES.flatMap(({ trees }) => trees?.[params.view]?.(project, params) ?? []);
}

export async function opened(project: Project, file: SourceFile): Promise<void> {
  await Promise.all(FEATURES.map(async (feature) => feature.opened?.(project, file)));
}

export async function hover(cursor: Cursor, onFault: OnFault): Promise<MarkdownHover | undefined> {
  for (const feature of FEATURES) {
    try {
      const found = await feature.hover?.(cursor);
      if (found) return found;
    } catch (error) {
      if (error instanceof OutdatedSnapshot) throw error;
      onFault(error);
    }
  }
  return undefined;
}

export function complete(cursor: Cursor, onFault: OnFault): CompletionItem[] {
  return fromEach((feature) => feature.complete?.(cursor), onFault);
}

export function resolveCompletion(project: Project, item: CompletionItem, onFault: OnFault): CompletionItem {
  return fromEach((feature) => [feature.resolveCompletion?.(project, item) ?? []].flat(), onFault)[0] ?? item;
}

export function codeLenses(project: Project, file: SourceFile, onFault: OnFault): CodeLens[] {
  return fromEach((feature) => feature.codeLenses?.(project, file), onFault);
}

export function inlayHints(project: Project, file: SourceFile, range: Range, onFault: OnFault): InlayHint[] {
  return fromEach((feature) => feature.inlayHints?.(project, file, range), onFault);
}

export function refactorings(project: Project, file: SourceFile, range: Range, onFault: OnFault): CodeAction[] {
  return fromEach((feature) => feature.codeActions?.(project, file, range), onFault);
}

function fromEach<Item>(ask: (feature: Feature) => readonly Item[] | undefined, onFault: OnFault): Item[] {
  return FEATURES.flatMap((feature) => {
    try {
      return ask(feature) ?? [];
    } catch (error) {
      if (error instanceof OutdatedSnapshot) throw error;
      onFault(error);
      return [];
    }
  });
}
