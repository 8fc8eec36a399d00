import assert from 'node:assert/strict';
import { FEATURES } from '../../../server/src/features/all';
import { openProject } from '../../support/project';

const PLUGIN = `<?php /* Plugin Name: P */
add_shortcode( 'box', fn() => '' );
add_rewrite_rule( '^tour/(\\d+)', 'index.php?p=$matches[1]' );
echo do_shortcode( '[bo$0x]' );`;

describe('a feature that throws', () => {
  const [first] = FEATURES;
  const intact = { codeLenses: undefined, inlayHints: undefined, ...first };
  afterEach(() => Object.assign(first, intact));

  it('is logged, and costs none of the other features their answers', async () => {
    const p = await openProject({ 'p.php': PLUGIN });
    const answers = () =>
      Promise.all([p.hover(), p.complete(), p.codeLenses('p.php'), p.inlayHints('p.php'), p.codeActions('p.php')]);
    const expected = await answers();
    assert.deepEqual(
      expected.map(({ length }) => length > 0),
      [true, true, true, true, true],
    );

    const hooks = ['hover', 'complete', 'codeLenses', 'inlayHints', 'codeActions'];
    for (const hook of hooks) first[hook] = () => assert.fail(`broken ${hook}`);
    assert.deepEqual(await answers(), expected);
    const logged = p.faults.splice(0).map((message) => /broken (\w+)/.exec(message)[1]);
    assert.deepEqual(logged.sort(), hooks.sort());
  });
});
