import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';

/** Text and bytes in a row. A string is UTF-8. */
export const bytesOf = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));

export const latin1 = (text) => Buffer.from(text, 'latin1');

/** Compares bytes, and shows the first line that differs. */
export function assertOnDisk(root, files) {
  for (const [name, expected] of Object.entries(files)) {
    const [found, wanted] = [fs.readFileSync(path.join(root, name)), bytesOf(expected)].map((bytes) =>
      bytes.toString('latin1').split('\n'),
    );
    for (let line = 0; line < Math.max(found.length, wanted.length); line++) {
      const shown = (lines) => `${name}:${line + 1}: ${JSON.stringify(lines[line])}`;
      if (found[line] !== wanted[line]) assert.equal(shown(found), shown(wanted));
    }
  }
}

/** Does with planned changes what a client that patches bytes does. */
export function patchDisk(project, changes) {
  for (const { uri, disk } of changes) {
    const name = project.nameOf(uri);
    const patched = disk.patches.reduceRight(
      (bytes, patch) =>
        bytesOf(bytes.subarray(0, patch.start), Buffer.from(patch.bytes, 'base64'), bytes.subarray(patch.end)),
      fs.readFileSync(path.join(project.root, name)),
    );
    project.write({ [name]: patched });
  }
}

/** Renames at the cursor, as that client: `{ changes, left }`. */
export function planRename(project, newName) {
  const { textDocument, position } = project.cursor;
  return project.request('signpost/rename', { uri: textDocument.uri, position, newName });
}
