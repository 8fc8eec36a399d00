import assert from 'node:assert/strict';
import { dump } from '../../../support/dump';
import { openProject } from '../../../support/project';

const RULE = "add_rewrite_rule( '^trail/([a-z]+)/?$', 'index.php?pagename=$matches[1]', 'top' );";
const PAGE_RULE = { '(.?.+?)(?:/([0-9]+))?/?$': 'index.php?pagename=$matches[1]&page=$matches[2]' };

async function staleIn(code, rules) {
  const project = await openProject({
    'wp-content/plugins/trails.php': `<?php /* Plugin Name: Trails */ add_action( 'init', function () { ${code} } );`,
    'site.sql': dump({ options: { active_plugins: ['trails.php'], rewrite_rules: rules } }),
  });
  const found = (await project.diagnostics()).filter((problem) => problem.code === 'rewrite/stale');
  return found.map(({ text, message, severity }) => `${text}: ${message} (${severity})`);
}

describe('rewrite/stale', () => {
  it('marks a rule that the stored rules lack, or have another target for', async () => {
    assert.match((await staleIn(RULE, PAGE_RULE)).join(), /^\^trail.*: The site's stored rules lack the rule/);
    const old = { '^trail/([a-z]+)/?$': 'index.php?name=$matches[1]', ...PAGE_RULE };
    assert.match((await staleIn(RULE, old)).join(), /have another target/);
  });

  it('marks a post type once, for all of its rules', async () => {
    const found = await staleIn(
      "register_post_type( 'walk', [ 'public' => true, 'has_archive' => true ] );",
      PAGE_RULE,
    );
    assert.equal(found.length, 1);
    assert.match(found[0], /^walk: .*post type “walk”/);
  });

  it('is a hint where code gives types other structures as they are registered', async () => {
    const type = "register_post_type( 'walk', [ 'public' => true ] );";
    const listener = "add_action( 'registered_post_type', fn ( $type ) => add_permastruct( $type, somebody_says() ) );";
    assert.match((await staleIn(type, PAGE_RULE)).join(), /\(warning\)$/);
    assert.match((await staleIn(listener + type, PAGE_RULE)).join(), /\(hint\)$/);
  });

  it('is silent when the rule is stored, or the next request flushes', async () => {
    assert.deepEqual(await staleIn(RULE, { '^trail/([a-z]+)/?$': 'index.php?pagename=$matches[1]', ...PAGE_RULE }), []);
    assert.deepEqual(await staleIn(`${RULE} flush_rewrite_rules();`, PAGE_RULE), []);
    assert.deepEqual(await staleIn(RULE, ''), []);
  });
});
