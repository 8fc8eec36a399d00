import assert from 'node:assert/strict';
import { openProject } from '../../support/project';

const ID = 'shortcode/unknown';
const RUN = `do_shortcode( '[absent a=1]' );`;

describe('the quick fix that ignores a finding', () => {
  for (const [what, name, marked] of [
    ['code', 'a.php', `<?php\nif ( $a ) {\n⟦\t// signpost-ignore ${ID}\n⟧\t${RUN}\n}`],
    ['CRLF', 'a.php', `<?php\r\n⟦// signpost-ignore ${ID}\r\n⟧${RUN}\r\n`],
    ['the first line', 'a.php', `<?php ⟦/* signpost-ignore ${ID} */ ⟧namespace A; ${RUN}`],
    ['a template', 'a.php', `<pre>\n⟦<?php // signpost-ignore ${ID} ?>\n⟧\t<?php echo ${RUN} ?>\n</pre>`],
    ['a line that opens PHP', 'a.php', `<?php a(); ?>\n⟦<?php // signpost-ignore ${ID} ?>\n⟧<?= ${RUN} ?>`],
    ['a line that a comment holds', 'a.php', `<?php\n// phpcs:ignore\n⟦/* signpost-ignore ${ID} */ ⟧echo ${RUN}`],
    ['the end of a string', 'a.php', `<?php\n$a = 'one\ntwo'⟦/* signpost-ignore ${ID} */ ⟧; ${RUN}`],
    ['a comment that is there', 'a.php', `<?php\n// signpost-ignore ⟦${ID}, ⟧page/unknown -- why\n${RUN}`],
    ['HTML', 'a.html', `<div>\n⟦  <!-- signpost-ignore ${ID} -->\n⟧  [absent a=1]\n</div>`],
    ['Twig', 'a.twig', `⟦{# signpost-ignore ${ID} #}\n⟧[absent a=1]`],
  ]) {
    it(`writes its comment in ${what}`, async () => {
      const version = (part) => marked.replace(/⟦([^]*)⟧/, part);
      const project = await openProject({ [name]: version('') });
      assert.equal((await project.applyFix(`Ignore ${ID}`))[name], version('$1'));
      assert.deepEqual(await project.diagnostics(), []);
    });
  }

  it('is not offered where a comment would change something', async () => {
    const files = {
      'string.php': `<?php\ndo_shortcode( '\n[absent a=1]\n' );`,
      'blocks.html': '<!-- wp:shortcode -->\n[absent a=1]\n<!-- /wp:shortcode -->',
    };
    const project = await openProject(files);
    assert.equal((await project.diagnostics()).length, 2);
    for (const name of Object.keys(files)) assert.deepEqual(await project.codeActions(name), []);
  });

  it('silences no other line', async () => {
    const project = await openProject({ 'a.php': `<?php\n/* signpost-ignore ${ID} */ ${RUN}\n${RUN}` });
    assert.deepEqual(
      (await project.diagnostics()).map(({ line }) => line),
      [3],
    );
  });
});

describe('report in signpost.json', () => {
  const plugin = (code) => `<?php\n/* Plugin Name: P */\nadd_shortcode( 'a b', '__return_null' );\n${code}`;
  const reported = async (report) => {
    const project = await openProject({
      'signpost.json': JSON.stringify({ report }),
      'wp-content/plugins/ours/p.php': plugin(`do_shortcode( '[theirs a=1]' );`),
      'wp-content/plugins/theirs/p.php': plugin(`add_shortcode( 'theirs', '__return_null' );`),
    });
    return (await project.diagnostics()).map(({ file, code }) => `${file} ${code}`);
  };

  it('leaves out the findings of other code, which is still read', async () => {
    for (const report of [['wp-content/plugins/ours'], ['**/plugins/*', '!**/theirs/'], ['!wp-content/*/theirs']])
      assert.deepEqual(await reported(report), ['wp-content/plugins/ours/p.php shortcode/invalid-name']);
  });

  it('points out a glob that can match nothing', async () => {
    assert.deepEqual(await reported(['wp-content/plugins/our/**']), ['signpost.json config/invalid']);
  });
});
