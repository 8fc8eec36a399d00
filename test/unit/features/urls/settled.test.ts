import assert from 'node:assert/strict';
import { onInit, siteWith } from './site';

// Reading cannot tell what `crc32` gives, nor see into `eval`.
const CODE = `${onInit(`
  add_rewrite_rule('^dropped$', 'index.php?pagename=about', 'top');
  add_rewrite_rule('^first$', 'index.php?pagename=about', 'top');
  add_rewrite_rule('^second$', 'index.php?pagename=guide', 'top');
  if (crc32(PHP_OS) !== 0) { add_shortcode('there', 'trim'); add_rewrite_tag('%there%', '(.+)'); }
  if (crc32(PHP_OS) === 0) { add_shortcode('absent', 'trim'); add_rewrite_tag('%absent%', '(.+)'); }
  eval("register_post_type('book', ['public' => true, 'has_archive' => 'shelf']);");`)}
add_filter('rewrite_rules_array', function ($rules) {
  if (crc32(PHP_OS) === 0) return $rules;
  unset($rules['^dropped$']);
  return ['^second$' => $rules['^second$']] + $rules;
});`;

describe('what running settles', () => {
  let site, read, live;
  const standings = (inventory) =>
    ['there', 'absent'].flatMap((name) => [
      inventory.shortcodes.find(({ tag }) => tag === name).standing,
      inventory.queryVars.find((each) => each.name === name).standing,
    ]);
  before(async () => {
    site = await siteWith(CODE, {}, {}, true);
    read = await site.editor.request('signpost/inventory', {});
    live = await site.editor.request('signpost/inventory', { live: true });
  });

  it('turns each uncertain standing into certain or dormant', () => {
    assert.deepEqual(standings(read), ['uncertain', 'uncertain', 'uncertain', 'uncertain']);
    assert.deepEqual(standings(live), ['certain', 'certain', 'dormant', 'dormant']);
  });

  it('gives the engine’s table in its order, with the lines that reading found', () => {
    const [first] = live.rules;
    assert.deepEqual([first.regex, first.standing, first.source], ['^second$', 'certain', 'read']);
    assert.equal(site.describe(first.location).line, 7);
    assert.ok(!live.rules.some(({ regex }) => regex === '^dropped$'));
    assert.equal(live.rules.find(({ regex }) => regex === 'shelf/?$').source, 'run');
  });

  it('answers from the run in the editor, until the code changes', async () => {
    const statuses = async () => [(await site.trace('/shelf/')).outcome.status, (await site.trace('/dropped/')).rule];
    assert.deepEqual(await statuses(), [200, '([^/]+)(?:/([0-9]+))?/?$']);
    assert.equal((await site.editor.tree('routes', undefined, 'order'))[0].label, '1. ^second$');
    site.editor.edit('plugin.php', `<?php\n/* Plugin Name: Harbour */\n${CODE.replace('^first', '^third')}`);
    assert.equal((await site.trace('/dropped/')).rule, '^dropped$');
  });
});
