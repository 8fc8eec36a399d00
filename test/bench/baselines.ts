// What Signpost is timed beside.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { Engine } from 'php-parser';
import { createMessageConnection } from 'vscode-languageserver/node';
import { folderWith } from '../support/folder';

export function phpFilesIn(folder) {
  return fs
    .readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.name.endsWith('.php'))
    .map((entry) => path.join(entry.parentPath, entry.name));
}

/** The floor: no indexer can do less. */
export function readAndScan(folder) {
  return phpFilesIn(folder).filter((file) =>
    /add_shortcode|add_rewrite_|query_vars/.test(fs.readFileSync(file, 'latin1')),
  );
}

export function parseAll(files) {
  const parser = new Engine({ parser: { suppressErrors: true }, ast: { withPositions: true } });
  let failed = 0;
  for (const file of files) {
    try {
      parser.parseCode(fs.readFileSync(file, 'utf8'), file);
    } catch {
      failed++;
    }
  }
  return failed;
}

export function findIntelephense() {
  return (process.env.PATH ?? '')
    .split(path.delimiter)
    .map((folder) => path.join(folder, 'intelephense'))
    .find((file) => fs.existsSync(file));
}

export async function indexWithIntelephense(program, folder) {
  const child = spawn(program, ['--stdio'], { stdio: ['pipe', 'pipe', 'ignore'] });
  const connection = createMessageConnection(child.stdout, child.stdin);
  const ended = new Promise((resolve) => connection.onNotification('indexingEnded', resolve));
  connection.onRequest((_method, params) => params?.items?.map(() => ({ telemetry: { enabled: false } })) ?? null);
  connection.listen();
  const storage = folderWith();
  await connection.sendRequest('initialize', {
    processId: process.pid,
    rootUri: pathToFileURL(folder).href,
    capabilities: {},
    initializationOptions: { storagePath: storage, globalStoragePath: storage },
  });
  await connection.sendNotification('initialized', {});
  await ended;
  connection.dispose();
  child.kill();
}
