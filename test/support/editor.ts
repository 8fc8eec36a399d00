import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { decodeText } from '../../server/src/text/decode';
import { writeFiles } from './folder';

const LANGUAGES = {
  '.php': 'php',
  '.html': 'html',
  '.md': 'markdown',
  '.xml': 'xml',
  '.json': 'json',
  '.twig': 'twig',
};
const WHOLE_FILE = { start: { line: 0, character: 0 }, end: { line: 1e9, character: 0 } };

/** Plays an editor on an LSP connection. Files are named relative to the root; `$0` in a text is the cursor. */
export class Editor {
  documents = new Map();
  published = new Map();
  /** Errors that the server logged. */
  faults = [];
  cursor;
  onPublished;

  constructor(connection, root) {
    this.connection = connection;
    this.root = root;
    connection.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics }) => {
      this.published.set(this.nameOf(uri), diagnostics);
      this.onPublished?.(this.nameOf(uri));
    });
    connection.onNotification('window/logMessage', ({ type, message }) => type === 1 && this.faults.push(message));
    connection.onRequest((method, params) =>
      method === 'workspace/configuration' ? params.items.map(() => null) : null,
    );
    connection.listen();
  }

  async initialize({ capabilities = {}, initializationOptions = {}, roots = [''] } = {}) {
    const workspaceFolders = roots.map((name) => ({ uri: this.uri(name), name }));
    const params = { processId: null, rootUri: workspaceFolders[0]?.uri ?? null, workspaceFolders };
    const result = await this.request('initialize', { ...params, capabilities, initializationOptions });
    this.notify('initialized', {});
    return result;
  }

  uri(name) {
    return /^[a-z-]{2,}:/.test(name) ? URI.parse(name).toString() : URI.file(path.join(this.root, name)).toString();
  }

  nameOf(uri) {
    return uri.startsWith('file:') ? path.relative(this.root, URI.parse(uri).fsPath).replaceAll(path.sep, '/') : uri;
  }

  request(method, params = {}) {
    return this.connection.sendRequest(method, params);
  }

  notify(method, params) {
    void this.connection.sendNotification(method, params);
  }

  text(name) {
    return this.documents.get(name)?.getText() ?? decodeText(fs.readFileSync(path.join(this.root, name)));
  }

  /** Opens the document if need be, and replaces its text without saving. */
  edit(name, marked = this.text(name), languageId = LANGUAGES[path.extname(name)] ?? 'plaintext') {
    const text = marked.replace('$0', '');
    const uri = this.uri(name);
    const version = (this.documents.get(name)?.version ?? 0) + 1;
    if (version === 1) this.notify('textDocument/didOpen', { textDocument: { uri, languageId, version, text } });
    else this.notify('textDocument/didChange', { textDocument: { uri, version }, contentChanges: [{ text }] });
    const document = TextDocument.create(uri, languageId, version, text);
    this.documents.set(name, document);
    if (marked.includes('$0'))
      this.cursor = { textDocument: { uri }, position: document.positionAt(marked.indexOf('$0')) };
  }

  closeDocument(name) {
    this.documents.delete(name);
    this.notify('textDocument/didClose', { textDocument: { uri: this.uri(name) } });
  }

  /** Changes files on disk and tells the server. `null` removes one. */
  write(files) {
    for (const [name, content] of Object.entries(files)) {
      if (content === null) fs.rmSync(path.join(this.root, name), { recursive: true });
      else writeFiles(this.root, { [name]: content });
    }
    const changes = Object.entries(files).map(([name, content]) => ({
      uri: this.uri(name),
      type: content === null ? 3 : 2,
    }));
    this.notify('workspace/didChangeWatchedFiles', { changes });
  }

  /** `{ file, line, text }` of a location, with the line counted from 1. */
  describe({ uri, range }) {
    const file = this.nameOf(uri);
    const isUnreadable = /\.gz$/i.test(file) || (!uri.startsWith('file:') && !this.documents.has(file));
    const text = isUnreadable ? '' : TextDocument.create(uri, '', 0, this.text(file)).getText(range);
    return { file, line: range.start.line + 1, text };
  }

  /** The hover's Markdown, or undefined. */
  async hover() {
    return (await this.request('textDocument/hover', this.cursor))?.contents.value;
  }

  async complete() {
    const result = await this.request('textDocument/completion', this.cursor);
    return result?.items ?? result ?? [];
  }

  async definition() {
    return ((await this.request('textDocument/definition', this.cursor)) ?? []).map((found) => this.describe(found));
  }

  async references(includeDeclaration = true) {
    const found = await this.request('textDocument/references', { ...this.cursor, context: { includeDeclaration } });
    return (found ?? []).map((location) => this.describe(location));
  }

  /** Applies the rename, and gives the new text of each changed file. Rejects when the server refuses. */
  async rename(newName) {
    return this.applyEdit(await this.request('textDocument/rename', { ...this.cursor, newName }));
  }

  symbols(query = '') {
    return this.request('workspace/symbol', { query });
  }

  codeLenses(name) {
    return this.request('textDocument/codeLens', { textDocument: { uri: this.uri(name) } });
  }

  inlayHints(name) {
    return this.request('textDocument/inlayHint', { textDocument: { uri: this.uri(name) }, range: WHOLE_FILE });
  }

  /** In the whole of a file, or else at the cursor. */
  async codeActions(name) {
    const where = name
      ? { textDocument: { uri: this.uri(name) }, range: WHOLE_FILE }
      : { textDocument: this.cursor.textDocument, range: { start: this.cursor.position, end: this.cursor.position } };
    return (await this.request('textDocument/codeAction', { ...where, context: { diagnostics: [] } })) ?? [];
  }

  applyEdit(edit) {
    const changes = Object.entries(edit?.changes ?? {}).map(([uri, edits]) => {
      const name = this.nameOf(uri);
      const text = TextDocument.applyEdits(TextDocument.create(uri, '', 0, this.text(name)), edits);
      this.edit(name, text);
      return [name, text];
    });
    return Object.fromEntries(changes);
  }

  /** One level of a view. */
  tree(view, parent, mode) {
    return this.request('signpost/tree', { view, parent, mode });
  }

  /** Waits until the published diagnostics of a file satisfy `accept`, and gives them. */
  async publishedFor(name, accept = () => true) {
    for (
      const deadline = Date.now() + 60_000;
      Date.now() < deadline;
      await new Promise((done) => setTimeout(done, 5))
    ) {
      if (this.published.has(name) && accept(this.published.get(name))) return this.published.get(name);
    }
    return assert.fail(`Last published for ${name}: ${JSON.stringify(this.published.get(name))}`);
  }
}
