import * as vscode from 'vscode';
import type { Method, Params, Result, Status } from '../../server/src/protocol';
import type { Location } from 'vscode-languageserver-types';
import { columnForDocument } from './columns';

export interface RequestOptions {
  token?: vscode.CancellationToken;
  /** Receives what the handler reports. */
  progress?: vscode.Progress<{ message?: string; increment?: number }>;
}

/** What every part of the client is handed. */
export interface App {
  readonly context: vscode.ExtensionContext;
  /** Starts the server if need be. */
  request<M extends Method>(method: M, params: Params<M>, options?: RequestOptions): Promise<Result<M>>;
  /** Tells the server of files that were just written, ahead of the watcher. */
  didWrite(uris: readonly string[]): Promise<void>;
  /** Any answer may have changed. */
  readonly onDidChange: vscode.Event<Status>;
}

/** Registers `signpost.<name>`. A failure is shown to the user, and a tree node arrives as its `data`. */
export function command<Args extends unknown[]>(name: string, run: (...args: Args) => unknown): vscode.Disposable {
  return vscode.commands.registerCommand(`signpost.${name}`, async (...args: unknown[]) => {
    try {
      return await run(...(args.map(unwrapTreeNode) as Args));
    } catch (error) {
      if (!(error instanceof vscode.CancellationError)) {
        void vscode.window.showErrorMessage(
          `Signpost: ${withoutLinks(error instanceof Error ? error.message : String(error))}`,
        );
      }
      return undefined;
    }
  });
}

/** Notifications turn `[text](target)` into a link, commands included. */
export function withoutLinks(message: string): string {
  return message.replaceAll('](', ']\u200b(');
}

export async function reveal({ uri, range: { start } }: Location): Promise<void> {
  const selection = new vscode.Range(start.line, start.character, start.line, start.character);
  await showDocument(vscode.Uri.parse(uri), { selection });
}

export async function showDocument(uri: vscode.Uri, options?: vscode.TextDocumentShowOptions): Promise<void> {
  await vscode.window.showTextDocument(uri, { ...options, viewColumn: columnForDocument(uri) });
}

function unwrapTreeNode(argument: unknown): unknown {
  const isNode = typeof argument === 'object' && argument !== null && 'label' in argument && 'data' in argument;
  return isNode ? argument.data : argument;
}
