import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { checkFile } from '../../../../server/src/checks/run';
import { errorAddedBy } from '../../../../server/src/php';
import { openProject } from '../../../support/project';
import { SITE } from '../../menus/coast';
import { FAULTS, pluginWith } from './awkward';

const SEED = Number(process.env.SEED ?? 3);
const RUNS = 12 * Number(process.env.RUNS ?? 1);

/** `FIXED=folder` keeps each result, for `php -l`. */
let kept = 0;
const keep = (text) => process.env.FIXED && fs.writeFileSync(path.join(process.env.FIXED, `${kept++}.php`), text);

describe('any quick fix on generated code', () => {
  for (const [id, fault] of Object.entries(FAULTS)) {
    it(`parses, and clears its finding of ${id}`, async () => {
      const editor = await openProject({ ...SITE, 'acme.php': '' });
      // The checks' own fixes: the server would leave out one that breaks the file, and so hide it from this test.
      const problemsIn = async (text) => {
        editor.edit('acme.php', text);
        const project = await editor.project();
        return checkFile(project, project.files.get(editor.uri('acme.php')), (_check, _file, error) =>
          assert.ifError(error),
        );
      };
      const alike = (problems, { id, message }) =>
        problems.filter((other) => other.id === id && other.message === message).length;
      let applied = 0;
      for (const text of fc.sample(pluginWith(fault), { seed: SEED, numRuns: RUNS })) {
        // Some shapes do not go together, as a `return` with a value and `void`.
        if (errorAddedBy('', text)) continue;
        const problems = await problemsIn(text);
        for (const problem of problems) {
          for (const { title, edits } of problem.fixes ?? []) {
            const changes = edits.map(({ location: { range }, newText }) => ({ range, newText }));
            const fixed = TextDocument.applyEdits(TextDocument.create('', 'php', 0, text), changes);
            const story = `${title}\n${text}\n→\n${fixed}`;
            keep(fixed);
            assert.equal(errorAddedBy('', fixed), undefined, story);
            assert.ok(alike(await problemsIn(fixed), problem) < alike(problems, problem), story);
            if (problem.id === id) applied++;
          }
        }
      }
      assert.ok(applied > 0, 'no fix was offered');
    });
  }
});
