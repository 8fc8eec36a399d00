import fs from 'node:fs';
import path from 'node:path';
import Mocha from 'mocha';
import * as vscode from 'vscode';

/** Called by the extension host, with a copy of the example site open. */
export async function run() {
  const mocha = new Mocha({ timeout: 120_000, color: false });
  mocha.suite.emit('pre-require', globalThis, __filename, mocha);
  await import('./extension.test');
  const failures = await new Promise((resolve) => mocha.run(resolve));
  if (failures) throw new Error(`${failures} failed`);
  fs.writeFileSync(path.join(vscode.workspace.workspaceFolders[0].uri.fsPath, '../passed'), '');
}
