import assert from 'node:assert/strict';
import { openProject } from '../../support/project';
import { on, plugin } from './rewrite/checking';

const RULE = on('init', `add_rewrite_rule( '^a/(.+)$', 'index.php?ferry=$matches[1]', 'top' );`);
const FAULT = on('init', `add_rewrite_rule( '^b/($', 'index.php?p=1', 'top' );`);

const codesIn = async (project) => (await project.diagnostics()).map(({ code }) => code);

describe('half-typed code', () => {
  for (const [title, code] of [
    ['a call with no end', `add_action( 'init', function () {\n\tadd_rewrite_rule( '^a/(', 'index.php?p=1'\n} );`],
    ['a string with no end', `add_shortcode( 'box', 'box_rend\n`],
    ['a filter with no return yet', `add_filter( 'query_vars', function ( $vars ) {\n\t$vars[] = 'a'\n} );`],
    [
      'the registration of a var',
      `${RULE}\nadd_filter( 'query_vars', function ( $v ) {\n\t$v[] = 'ferry\n\treturn $v;\n} );`,
    ],
    ['a declaration', `add_shortcode( 'box', 'box_render' );\nfunctio box_render() { return ''; }`],
  ]) {
    it(`holds back what comes of ${title}, and nothing else`, async () => {
      const project = await openProject({ 'p.php': plugin(`${FAULT}\n${code}`) });
      assert.deepEqual(await codesIn(project), ['rewrite/invalid-pattern']);
    });
  }

  it('holds back what comes of it in another file', async () => {
    const project = await openProject({
      'p.php': plugin(`require 'f.php'; add_shortcode( 'box', 'box_render' );`),
      'f.php': '<?php',
    });
    assert.deepEqual(await codesIn(project), ['callback/missing']);
    project.edit('f.php', `<?php functio box_render() { return ''; }`);
    assert.deepEqual(await codesIn(project), []);
  });

  it('holds nothing back for syntax that only the forgiving parser lacks', async () => {
    const project = await openProject({ 'p.php': plugin(FAULT.replace('add_rewrite_rule', '$a = 1 |> f( ... ); $&')) });
    assert.deepEqual(await codesIn(project), ['rewrite/invalid-pattern']);
  });
});
