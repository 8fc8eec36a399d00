import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import { type App, withoutLinks } from '../app';
import { type Step, takeSteps } from './steps';

const SCHEME = 'signpost-write';

interface Order {
  readonly steps: readonly Step[];
  /** For steps that the history of the editor in view does not reach. */
  readonly offersUndo: boolean;
}

/**
 * A `WorkspaceEdit` cannot patch bytes, and may be only previewed. So it creates a stand-in file that holds the steps:
 * they are taken when the editor writes that file, and taken back when its undo deletes it.
 */
export function addSteps(edit: vscode.WorkspaceEdit, order: Order): void {
  const names = order.steps.map(({ uri }) => vscode.Uri.parse(uri).path.split('/').at(-1));
  const uri = vscode.Uri.from({ scheme: SCHEME, path: `/${randomUUID()}/Changes to ${names.join(', ')}` });
  edit.createFile(uri, { contents: Buffer.from(JSON.stringify(order)) });
}

export function registerDeferredSteps(app: App): vscode.Disposable[] {
  return [vscode.workspace.registerFileSystemProvider(SCHEME, new StandIns(app), { isCaseSensitive: true })];
}

class StandIns implements vscode.FileSystemProvider {
  readonly onDidChangeFile = new vscode.EventEmitter<vscode.FileChangeEvent[]>().event;
  private readonly taken = new Map<string, { content: Uint8Array; undo: Step[] }>();

  constructor(private readonly app: App) {}

  stat(uri: vscode.Uri): vscode.FileStat {
    const isFolder = uri.path.lastIndexOf('/') === 0;
    const size = isFolder ? 0 : this.readFile(uri).length;
    return { type: isFolder ? vscode.FileType.Directory : vscode.FileType.File, ctime: 0, mtime: 0, size };
  }

  readFile(uri: vscode.Uri): Uint8Array {
    const content = this.taken.get(uri.path)?.content;
    if (!content) throw vscode.FileSystemError.FileNotFound(uri);
    return content;
  }

  async writeFile(uri: vscode.Uri, content: Uint8Array): Promise<void> {
    const { steps, offersUndo } = JSON.parse(Buffer.from(content).toString()) as Order;
    this.taken.set(uri.path, { content, undo: await this.take(steps) });
    if (!offersUndo) return;
    const files = steps.length === 1 ? 'one file' : `${steps.length} files`;
    vscode.window
      .showInformationMessage(`Signpost changed ${files} directly, as a save from the editor would alter more.`, 'Undo')
      .then((choice) => choice && this.delete(uri).catch(() => undefined));
  }

  async delete(uri: vscode.Uri): Promise<void> {
    await this.take(this.taken.get(uri.path)?.undo ?? []);
    this.taken.delete(uri.path);
  }

  watch(): vscode.Disposable {
    return new vscode.Disposable(() => undefined);
  }

  readDirectory(): [] {
    return [];
  }

  createDirectory(): void {}

  rename(): never {
    throw vscode.FileSystemError.NoPermissions();
  }

  /** The editor says only that the edit failed, so the reason is shown here. */
  private take(steps: readonly Step[]): Promise<Step[]> {
    return takeSteps(this.app, steps).catch((error: Error) => {
      void vscode.window.showErrorMessage(`Signpost: ${withoutLinks(error.message)}`);
      throw error;
    });
  }
}
