import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { openProject } from '../../../support/project';

const FIXTURES = path.join(__dirname, 'fixtures');
const CUTS = 8;

describe('half-typed routes', () => {
  for (const name of fs.readdirSync(FIXTURES).filter((each) => each.endsWith('.php'))) {
    it(`break no feature in ${name}, and the routes come back with the text`, async () => {
      const text = fs.readFileSync(path.join(FIXTURES, name), 'utf8');
      const p = await openProject({ 'plugin.php': text });
      const routes = async () => (await p.request('signpost/inventory')).routes;
      const whole = await routes();
      const cuts = fc.tuple(fc.integer({ min: 80, max: text.length }), fc.integer({ min: 1, max: 30 }));
      for (const [at, length] of fc.sample(fc.noBias(cuts), { seed: 8, numRuns: CUTS })) {
        p.edit('plugin.php', `${text.slice(0, at)}$0${text.slice(at + length)}`);
        await Promise.all([p.diagnostics(), p.hover(), p.complete(), p.definition(), p.codeLenses('plugin.php')]);
      }
      p.edit('plugin.php', text);
      assert.deepEqual(await routes(), whole);
    });
  }
});
