import assert from 'node:assert/strict';
import { openProject } from '../../support/project';

const SLOW = `<?php /* Plugin Name: Slow */ for ( $n = 0; $n < 5000; $n++ ) {}
add_filter( 'rewrite_rules_array', function ( $rules ) {
  $pattern = '^books/(\\d+)$';
  return [ $pattern => 'index.php?p=$matches[1]' ] + $rules;
} );
`;
const codesOf = (diagnostics) => diagnostics.map(({ code }) => code);

async function typingIn(text, others = {}) {
  const project = await openProject({ 'slow.php': text, ...others });
  project.edit('slow.php');
  await project.publishedFor('slow.php');
  /** The first diagnostics that an edit brings. */
  const type = (typed) =>
    new Promise((resolve) => {
      project.onPublished = (name) => name === 'slow.php' && resolve(project.published.get(name));
      project.edit('slow.php', typed);
    });
  return { project, type };
}

describe('typing in a plugin that is slow to read', () => {
  it('reports on a retyped literal from the draft, at its new place', async () => {
    const { project, type } = await typingIn(SLOW);
    assert.deepEqual(await type(SLOW.replace('{}', '{}\n$a = 1;')), []);
    const first = await type(SLOW.replace('{}', '{}\n$a = 1;').replace('+)$', '+$'));
    assert.equal((await project.session.workspace.draft()).draft, true);
    assert.deepEqual([codesOf(first), first[0].range.start.line], [['rewrite/invalid-pattern'], 3]);
    assert.deepEqual(first[0].range, (await project.diagnostics())[0].range);
  });

  it('reports on new code once it has read the plugin again', async () => {
    const { project, type } = await typingIn(SLOW);
    await type(`${SLOW} add_shortcode( 'a b', '__return_empty_string' );`);
    const later = await project.publishedFor('slow.php', (all) => all.length > 0);
    assert.deepEqual(codesOf(later), ['shortcode/invalid-name']);
  });

  it('answers in other documents from the code as it now is', async () => {
    const { project, type } = await typingIn(SLOW);
    await type(`${SLOW} add_shortcode( 'brand_new', '__return_empty_string' );`);
    project.edit('page.html', '[brand$0');
    assert.ok((await project.complete()).some(({ label }) => label === 'brand_new'));
  });

  it('offers the fixes of what it published, without reading the plugin again', async () => {
    const source = `${SLOW} add_action( 'init', fn () => add_rewrite_rule( '/a$', 'index.php?p=1', 'top' ) );`;
    const { project, type } = await typingIn(source);
    const published = await type(source.replace('{}', '{} $a = 1;'));
    const actions = await project.codeActions('slow.php');
    assert.deepEqual(actions[0].diagnostics, [published[0]]);
    assert.equal((await project.session.workspace.draft()).draft, true);
  });

  it('does not read the site again for an untitled document', async () => {
    const { project } = await typingIn(SLOW);
    project.edit('untitled:1', "<?php add_shortcode( 'scratch', '__return_empty_string' );", 'php');
    await project.codeLenses('slow.php');
    const { draft, registry } = await project.session.workspace.draft();
    assert.deepEqual([draft, registry.shortcodes.map(({ tag }) => tag.text)], [false, ['scratch']]);
  });
});

describe('a slow check', () => {
  it('is left out of the first diagnostics, and still reports', async () => {
    const source = (body) => `<?php add_shortcode( 'a', function () { ${body} return 'a'; } );`;
    const { project, type } = await typingIn(source(''));
    assert.deepEqual(await type(source('echo 1;')), []);
    const later = await project.publishedFor('slow.php', (all) => all.length > 0);
    assert.deepEqual(codesOf(later), ['shortcode/prints-output']);
  });

  it('keeps its problems in their places until it has run again', async () => {
    const source = (lines, body) =>
      `<?php${'\n'.repeat(lines)}add_shortcode( 'a', function () { ${body} return 'a'; } );`;
    const { project, type } = await typingIn(source(1, 'echo 1;'));
    const [{ code, range }] = await type(source(5, 'echo 1;'));
    assert.deepEqual([code, range.start.line], ['shortcode/prints-output', 5]);
    await type(source(5, ''));
    assert.deepEqual(await project.publishedFor('slow.php', (all) => all.length === 0), []);
  });
});
