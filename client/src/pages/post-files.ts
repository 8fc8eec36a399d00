import * as vscode from 'vscode';
import type { PostDocument } from '../../../server/src/protocol';
import type { App } from '../app';
import { editAndSave, rangeOf } from './edits';

export const POST_SCHEME = 'signpost-post';

/** Shows each post's content as a file. Saving one writes it back into the export or snapshot. */
export class PostFiles implements vscode.FileSystemProvider {
  private readonly changes = new vscode.EventEmitter<vscode.FileChangeEvent[]>();
  readonly onDidChangeFile = this.changes.event;
  /** The editor notices a change by the time, so that rises only when the text differs. */
  private readonly seen = new Map<string, { text: string; mtime: number }>();

  constructor(private readonly app: App) {}

  /** Has the editor reload the open posts that changed in their source. */
  async refresh(): Promise<void> {
    const open = vscode.workspace.textDocuments.map(({ uri }) => uri).filter(({ scheme }) => scheme === POST_SCHEME);
    for (const key of this.seen.keys()) if (!open.some((uri) => uri.toString() === key)) this.seen.delete(key);
    for (const uri of open) {
      const before = this.seen.get(uri.toString())?.mtime;
      const now = await this.fetch(uri).catch(() => undefined);
      if (now && now.mtime !== before) this.changes.fire([{ type: vscode.FileChangeType.Changed, uri }]);
    }
  }

  async stat(uri: vscode.Uri): Promise<vscode.FileStat> {
    if (!uri.path.endsWith('.html')) return { type: vscode.FileType.Directory, ctime: 0, mtime: 0, size: 0 };
    const { text, mtime, editable } = await this.fetch(uri);
    const permissions = editable ? undefined : vscode.FilePermission.Readonly;
    return { type: vscode.FileType.File, ctime: 0, mtime, size: Buffer.byteLength(text), permissions };
  }

  async readFile(uri: vscode.Uri): Promise<Uint8Array> {
    return Buffer.from((await this.fetch(uri)).text);
  }

  async writeFile(uri: vscode.Uri, content: Uint8Array): Promise<void> {
    const text = new TextDecoder().decode(content);
    const { location, oldText, newText } = await this.app.request('signpost/postEdit', { uri: uri.toString(), text });
    const source = await vscode.workspace.openTextDocument(vscode.Uri.parse(location.uri));
    const name = vscode.workspace.asRelativePath(source.uri);
    const onDisk = Buffer.from(await vscode.workspace.fs.readFile(source.uri));
    if (source.getText().includes('\ufffd') && !onDisk.includes('\ufffd')) {
      throw new Error(`${name} is not in the encoding that the editor reads it in, so saving would damage it.`);
    }
    if (withLineFeeds(source.getText(rangeOf(location.range))) !== withLineFeeds(oldText)) {
      throw new Error(`${name} has just changed. Save again.`);
    }
    await editAndSave(source, [{ range: location.range, newText }]);
  }

  watch(): vscode.Disposable {
    return new vscode.Disposable(() => undefined);
  }

  readDirectory(): [] {
    return [];
  }

  readonly createDirectory = refuse;
  readonly delete = refuse;
  readonly rename = refuse;

  private async fetch(uri: vscode.Uri): Promise<PostDocument & { mtime: number }> {
    const key = uri.toString();
    const document = await this.app.request('signpost/postDocument', { uri: key }).catch(() => {
      throw vscode.FileSystemError.FileNotFound(uri);
    });
    const before = this.seen.get(key);
    const mtime = before?.text === document.text ? before.mtime : Math.max(Date.now(), (before?.mtime ?? 0) + 1);
    this.seen.set(key, { text: document.text, mtime });
    return { ...document, mtime };
  }
}

function refuse(): never {
  throw vscode.FileSystemError.NoPermissions('Posts are added, renamed and removed in WordPress.');
}

function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}
