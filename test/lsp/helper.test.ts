import assert from 'node:assert/strict';
import path from 'node:path';
import { SideReader } from '../../server/src/workspace/threads/side-reader';
import { REPOSITORY } from '../support/folder';

// The server does a failed helper's work itself, so its answers would not show that the helper is broken.
describe('the helper thread', () => {
  const uri = 'file:///site/a/main.php';
  const units = [{ kind: 'plugin', slug: 'a', root: 'file:///site/a', entries: [uri], active: true, headers: {} }];
  const assignment = { environment: { layout: { units }, options: {} }, units, sharedFilters: [] };
  let text, side, asked;
  const lookUp = (key) => (asked.push(key), key === `text ${uri}` ? ['stamp'] : []);
  const read = (expected = new Map(), signal = undefined) => side.read(assignment, { expected, lookUp }, signal);
  const tagRead = async (signal) => (await read(undefined, signal))?.findings.facts[0].fact.detail.tag.text;
  const write = (tag) => (text = `<?php add_shortcode( '${tag}', 'strval' );`);

  beforeEach(() => {
    side = new SideReader(path.join(REPOSITORY, 'dist/helper-thread.js'), () => new Map([[uri, text]]));
    asked = [];
    write('first');
  });
  afterEach(() => side.dispose());

  it('reads the files as they now are', async () => {
    assert.equal(await tagRead(), 'first');
    write('second');
    assert.equal(await tagRead(), 'second');
  });

  it('asks only about what the last reading did not need', async () => {
    const { dependencies } = await read();
    asked = [];
    text += 'new Another();';
    await read(dependencies.answers);
    assert.deepEqual(
      asked.filter((key) => !key.startsWith('site ')),
      ['class another'],
    );
  });

  it('gives nothing when it is stopped or dies, and works again afterwards', async () => {
    assert.equal(await tagRead(AbortSignal.abort()), undefined);
    const interrupted = tagRead();
    setImmediate(() => side.dispose());
    assert.equal(await interrupted, undefined);
    assert.equal(await tagRead(), 'first');
  });
});
