import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const REPOSITORY = path.resolve(__dirname, '../..');

const made = [];
process.on('exit', () => made.forEach((folder) => fs.rmSync(folder, { recursive: true, force: true })));

/** A temporary folder, removed at exit. Values are text, bytes, or objects to write as JSON. */
export function folderWith(files = {}) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'signpost-')));
  made.push(root);
  writeFiles(root, files);
  return root;
}

/** Stands in for the user's own cache folder. One run's tests share it, so that each WordPress is installed once. */
export const TEST_CACHE = folderWith();

export function writeFiles(root, files) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(root, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(
      file,
      typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content),
    );
  }
}
