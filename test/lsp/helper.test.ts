import assert from 'node:assert/strict';
import path from 'node:path';
import { summarise } from '../../server/src/registry/reader';
import { SideReader } from '../../server/src/workspace/side-reader';
import { REPOSITORY } from '../support/folder';

// The server does a failed helper's work itself, so its answers would not show that the helper is broken.
describe('the helper thread', () => {
  const uri = 'file:///site/a/main.php';
  const units = [{ kind: 'plugin', slug: 'a', root: 'file:///site/a', entries: [uri], active: true }];
  const assignment = { environment: { layout: { units }, options: {} }, units, guests: [] };
  let text, side;
  const write = (tag) => {
    text = `<?php add_shortcode( '${tag}', 'strval' );`;
    side.noteChange(uri);
  };
  const tagRead = async (signal) => (await side.read(assignment, signal))?.findings.facts[0].fact.shortcode.tag.text;

  beforeEach(() => {
    const newsOf = () => ({ uri, text, file: { summary: summarise(text), stamp: text } });
    side = new SideReader(path.join(REPOSITORY, 'dist/helper-thread.js'), { uris: () => [uri], newsOf });
    write('first');
  });
  afterEach(() => side.dispose());

  it('reads the files as they now are', async () => {
    assert.equal(await tagRead(), 'first');
    write('second');
    assert.equal(await tagRead(), 'second');
  });

  it('gives nothing when it is stopped or dies, and works again afterwards', async () => {
    assert.equal(await tagRead(AbortSignal.abort()), undefined);
    const interrupted = tagRead();
    setImmediate(() => side.dispose());
    assert.equal(await interrupted, undefined);
    assert.equal(await tagRead(), 'first');
  });
});
