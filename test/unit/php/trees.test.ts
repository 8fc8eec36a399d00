import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { decodeText } from '../../../server/src/text/decode';
import { REPOSITORY } from '../../support/folder';
import { ownOutline, referenceOutline } from './outlines';
import { EXPRESSIONS, PROGRAMS } from './programs';

/** `PHP_FOLDER=wp-content/plugins` compares any folder. */
const FOLDER = process.env.PHP_FOLDER ?? path.join(REPOSITORY, 'examples');
const CONTEXT = 70;
const POWERS = ['(int) 2 ** -1', '((int) 2) ** -1'];

const REFUSED = 'is refused by php-parser';

/** Undefined when the trees are the same. */
function differenceIn(text) {
  const theirs = referenceOutline(text)?.join('\n');
  if (theirs === undefined) return REFUSED;
  const { lines, recoveries } = ownOutline(text);
  const ours = lines.join('\n');
  if (ours === theirs) return recoveries > 0 ? 'recovers in sound code' : undefined;
  let at = 0;
  while (ours[at] === theirs[at]) at++;
  const around = (outline) => outline.slice(Math.max(0, at - CONTEXT), at + CONTEXT).replaceAll('\n', ' ');
  return `\n  ours:   ${around(ours)}\n  theirs: ${around(theirs)}`;
}

describe('the two parsers', () => {
  it('build the same tree of each sample', () => {
    for (const code of [...PROGRAMS, ...[...EXPRESSIONS, ...POWERS].map((expression) => `return ${expression};`)]) {
      assert.equal(differenceIn(`<?php ${code}`), undefined, code);
    }
  });

  it('build the same tree of each file in a folder', function () {
    if (process.env.PHP_FOLDER) this.timeout(0);
    const files = fs
      .readdirSync(FOLDER, { recursive: true, withFileTypes: true })
      .filter((each) => each.isFile() && each.name.endsWith('.php'));
    assert.ok(files.length > 0);
    const notes = files.flatMap(({ parentPath, name }) => {
      const difference = differenceIn(decodeText(fs.readFileSync(path.join(parentPath, name))));
      return difference ? `${path.relative(FOLDER, path.join(parentPath, name))} ${difference}` : [];
    });
    // A real folder has files that are broken on purpose, and templates that only look like PHP.
    const differences = notes.filter((note) => !process.env.PHP_FOLDER || !note.endsWith(REFUSED));
    for (const note of notes) if (note.endsWith(REFUSED)) console.log(note);
    assert.ok(differences.length === 0, `${differences.length} of ${files.length} differ:\n${differences.join('\n')}`);
  });
});
