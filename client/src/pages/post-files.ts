import { isUtf8 } from 'node:buffer';
import * as vscode from 'vscode';
import type { PostDocument } from '../../../server/src/protocol';
import type { App } from '../app';
import { openDocument, readsAsUtf8, refusal, takeSteps, type Write } from '../edits';

export const POST_SCHEME = 'signpost-post';

/** Shows each post's content, and a dump's widgets, options and rows, as files. Saving one writes it back into the export or snapshot. */
export class PostFiles implements vscode.FileSystemProvider {
  private readonly changes = new vscode.EventEmitter<vscode.FileChangeEvent[]>();
  readonly onDidChangeFile = this.changes.event;
  /** The editor notices a change by the time, so that rises only when the text differs. */
  private readonly seen = new Map<string, { text: string; mtime: number }>();
  /** The posts whose document is being changed along with their source. */
  private readonly inStep = new Set<string>();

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
    if (!/\.(?:html|json)$/.test(uri.path)) return { type: vscode.FileType.Directory, ctime: 0, mtime: 0, size: 0 };
    const { text, mtime, editable } = await this.fetch(uri);
    const permissions = editable ? undefined : vscode.FilePermission.Readonly;
    return { type: vscode.FileType.File, ctime: 0, mtime, size: bytesOf(uri, text).length, permissions };
  }

  async readFile(uri: vscode.Uri): Promise<Uint8Array> {
    return bytesOf(uri, (await this.fetch(uri)).text);
  }

  /** Throws unless the text is then on disk, so that the post stays unsaved. */
  async writeFile(uri: vscode.Uri, content: Uint8Array): Promise<void> {
    if (!isUtf8(content)) throw new Error('A post can be saved only as UTF-8.');
    const text = new TextDecoder().decode(content);
    const { change } = await this.app.request('signpost/postEdit', { uri: uri.toString(), text });
    if (!change.disk || openDocument(change.uri)?.isDirty)
      throw refusal(change, 'it has unsaved changes. Save or revert it, then save this again');
    await takeSteps(this.app, [{ uri: change.uri, ...change.disk }]);
  }

  /** A rename changes a post's unsaved text and its source alike, which must not count as a conflict. */
  async follow({ uris, done }: Write): Promise<void> {
    const posts = uris.map((uri) => vscode.Uri.parse(uri)).filter(({ scheme }) => scheme === POST_SCHEME);
    // An edit to the document alone leaves its source, and any conflict with it, as they are.
    if (posts.length === uris.length) return;
    for (const uri of posts) this.inStep.add(uri.toString());
    await done.catch(() => undefined);
    for (const uri of posts) {
      await this.fetch(uri).catch(() => undefined);
      this.inStep.delete(uri.toString());
    }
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
    const isSame = before && (before.text === document.text || this.inStep.has(key));
    const mtime = isSame ? before.mtime : Math.max(Date.now(), (before?.mtime ?? 0) + 1);
    this.seen.set(key, { text: document.text, mtime });
    return { ...document, mtime };
  }
}

function refuse(): never {
  throw vscode.FileSystemError.NoPermissions('Posts are added, renamed and removed in WordPress.');
}

/** A byte-order mark makes the editor read and write UTF-8, whatever `files.encoding` says. */
function bytesOf(uri: vscode.Uri, text: string): Buffer {
  return Buffer.from(readsAsUtf8(uri.toString()) ? text : `\ufeff${text}`);
}
