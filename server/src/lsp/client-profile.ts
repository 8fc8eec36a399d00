import type { InitializeParams } from 'vscode-languageserver';
import type { InitializationOptions } from '../protocol';
import { canonicalUri, isFileUri, uriOf } from '../workspace/disk/uri';

/** What this client can do. Every capability is optional. */
export interface ClientProfile {
  readonly roots: readonly string[];
  readonly trusted: boolean;
  readonly commands: boolean;
  readonly patchesBytes: boolean;
  readonly snippets: boolean;
  readonly disablesActions: boolean;
  readonly watchesFiles: boolean;
  readonly hasSettings: boolean;
  readonly preparesRename: boolean;
  readonly refreshesCodeLenses: boolean;
  readonly refreshesInlayHints: boolean;
}

export function profileOf(params: InitializeParams): ClientProfile {
  const { workspace, textDocument } = params.capabilities ?? {};
  const options = (params.initializationOptions ?? {}) as InitializationOptions;
  const single = params.rootUri ?? (params.rootPath && uriOf(params.rootPath));
  const roots = params.workspaceFolders?.length
    ? params.workspaceFolders.map(({ uri }) => uri)
    : single
      ? [single]
      : [];
  return {
    roots: roots.map(canonicalUri).filter(isFileUri),
    trusted: options.trusted === true,
    commands: options.commands === true,
    patchesBytes: options.patchesBytes === true,
    disablesActions: textDocument?.codeAction?.disabledSupport === true,
    snippets: textDocument?.completion?.completionItem?.snippetSupport === true,
    watchesFiles: workspace?.didChangeWatchedFiles?.dynamicRegistration === true,
    hasSettings: workspace?.configuration === true,
    preparesRename: textDocument?.rename?.prepareSupport === true,
    refreshesCodeLenses: workspace?.codeLens?.refreshSupport === true,
    refreshesInlayHints: workspace?.inlayHint?.refreshSupport === true,
  };
}
