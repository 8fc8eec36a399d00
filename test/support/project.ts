import assert from 'node:assert/strict';
import path from 'node:path';
import { PassThrough } from 'node:stream';
import { createConnection, createMessageConnection } from 'vscode-languageserver/node';
import { checkableFiles, checkFile } from '../../server/src/checks/run';
import { startServer } from '../../server/src/lsp/server';
import { Editor } from './editor';
import { engineAssets } from './engine-assets';
import { folderWith, REPOSITORY, TEST_CACHE } from './folder';

const INSTALLATION = {
  diagnosticDocs: path.join(REPOSITORY, 'docs/diagnostics'),
  cacheFolder: TEST_CACHE,
};
const CAPABILITIES = {
  workspace: { didChangeWatchedFiles: { dynamicRegistration: true } },
  textDocument: { completion: { completionItem: { snippetSupport: true } }, rename: { prepareSupport: true } },
};

/** An editor on the real server, run in this process. */
class TestProject extends Editor {
  session;

  /** The server's own snapshot, with all that was sent so far. */
  async project() {
    await this.tree('routes', 'none');
    return this.session.workspace.current();
  }

  /** Every problem, or one file's: `{ code, severity, message, file, line, text, fixes, related, range }`. */
  async diagnostics(name) {
    const project = await this.project();
    const files = checkableFiles(project).filter(({ uri }) => name === undefined || uri === this.uri(name));
    return files.flatMap((file) =>
      checkFile(project, file, (_check, _file, error) => assert.ifError(error)).map(
        ({ id, severity, message, range, fixes = [], related = [] }) => ({
          code: id,
          severity,
          message,
          ...this.describe({ uri: file.uri, range }),
          range,
          fixes: fixes.map(({ title }) => title),
          related: related.map(({ location, message }) => ({ ...this.describe(location), message })),
        }),
      ),
    );
  }

  /** Applies the first quick fix or refactoring whose title matches, and gives the new text of each changed file. */
  async applyFix(title) {
    const files = new Set((await this.diagnostics()).map(({ file }) => file));
    const actions = this.cursor ? await this.codeActions() : [];
    for (const file of files) actions.push(...(await this.codeActions(file)));
    const action = actions.find((candidate) =>
      title instanceof RegExp ? title.test(candidate.title) : candidate.title.includes(title),
    );
    assert.ok(action, `No action matches ${title} among: ${actions.map((candidate) => candidate.title).join('; ')}`);
    return this.applyEdit(action.edit);
  }

  async close() {
    if (!running.delete(this)) return;
    await this.request('shutdown');
    assert.deepEqual(this.faults, [], 'the server logged a fault');
  }
}

const running = new Set();
const closeAll = (projects) => Promise.all(projects.map((project) => project.close()));

/** A project opened in a test ends with it; one opened in a `before` hook lasts until the run ends. */
let outlasting = [];
export const mochaHooks = {
  beforeEach: () => void (outlasting = [...running]),
  afterEach: () => closeAll([...running].filter((project) => !outlasting.includes(project))),
  afterAll: () => closeAll([...running]),
};

/** Opens an existing folder. */
export async function openFolder(
  root,
  { trusted = false, capabilities = CAPABILITIES, commands = true, patchesBytes = false, roots } = {},
) {
  // The server's connection ends the process when its input ends, so these streams are never closed.
  const [toServer, toClient] = [new PassThrough(), new PassThrough()];
  const started = startServer(createConnection(toServer, toClient), {
    ...INSTALLATION,
    engineAssets: trusted ? engineAssets() : '',
  });
  const project = new TestProject(createMessageConnection(toClient, toServer), root);
  await project.initialize({ capabilities, roots, initializationOptions: { trusted, commands, patchesBytes } });
  project.session = await started;
  running.add(project);
  return project;
}

/** Writes the files to a temporary folder and opens it. The file with a `$0` is opened in the editor. */
export async function openProject(files, options) {
  const marked = Object.entries(files).find(([, content]) => typeof content === 'string' && content.includes('$0'));
  const project = await openFolder(
    folderWith(marked ? { ...files, [marked[0]]: marked[1].replace('$0', '') } : files),
    options,
  );
  if (marked) project.edit(...marked);
  return project;
}
