// The built product, as a user runs it.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { createMessageConnection } from 'vscode-languageserver/node';
import { Editor } from './editor';
import { REPOSITORY, TEST_CACHE } from './folder';

const BIN = path.join(REPOSITORY, 'dist/wp-signpost.js');

/** `{ status, stdout, stderr }` */
export function cli(args, { env, ...options } = {}) {
  return spawnSync(process.execPath, [BIN, ...args], {
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    env: { ...process.env, XDG_CACHE_HOME: TEST_CACHE, ...env },
    ...options,
  });
}

/** An editor on `wp-signpost lsp --stdio`, by default with no optional capabilities. */
export async function launchServer(root, { env, ...options } = {}) {
  const child = spawn(process.execPath, [BIN, 'lsp', '--stdio'], {
    stdio: ['pipe', 'pipe', 'inherit'],
    env: { ...process.env, XDG_CACHE_HOME: TEST_CACHE, ...env },
  });
  const exited = once(child, 'exit');
  const editor = new Editor(createMessageConnection(child.stdout, child.stdin), root);
  const { capabilities } = await editor.initialize(options);
  const stop = async () => {
    await editor.request('shutdown');
    editor.notify('exit');
    return (await exited)[0];
  };
  return Object.assign(editor, { child, capabilities, stop });
}
