import assert from 'node:assert/strict';
import path from 'node:path';
import { cli } from '../support/built';
import { dump } from '../support/dump';
import { folderWith } from '../support/folder';

const faulty = (name) => `<?php
/* Plugin Name: ${name} */
add_shortcode( '${name}_box', '__return_empty_string' );
add_action( 'init', fn() => add_rewrite_rule( '^${name}/(', 'index.php?p=1' ) );`;

const SITE = {
  'wp-config.php': '<?php',
  'wp-content/plugins/on/on.php': faulty('on'),
  'wp-content/plugins/off/off.php': faulty('off'),
  'site.sql': dump({
    options: { active_plugins: ['on/on.php'], permalink_structure: '/%year%/%postname%/', api_key: 'canary' },
    posts: [{ id: 1, title: 'Prices', content: '[off_box size="1"]' }],
  }),
};

function check(files, folder) {
  const { stdout, stderr } = cli(['check', path.join(folderWith(files), folder), '--format', 'json']);
  return [
    ...JSON.parse(stdout).map(({ file, code, severity }) => `${file} ${severity} ${code}`),
    ...(stderr ? [stderr] : []),
  ];
}

describe('a site on the command line', () => {
  it('is found from wp-content, with its dump and its signpost.json', () => {
    assert.deepEqual(
      check({ ...SITE, 'signpost.json': { checks: { 'rewrite/invalid-pattern': 'hint' } } }, 'wp-content'),
      ['plugins/on/on.php hint rewrite/invalid-pattern', '../site.sql warning shortcode/inactive'],
    );
  });

  it('is found from one plugin only by its signpost.json, and then only that plugin is reported', () => {
    const configured = { ...SITE, 'signpost.json': {} };
    assert.deepEqual(check(SITE, 'wp-content/plugins/off'), ['off.php error rewrite/invalid-pattern']);
    assert.deepEqual(check(configured, 'wp-content/plugins/on'), ['on.php error rewrite/invalid-pattern']);
    assert.deepEqual(check(configured, 'wp-content/plugins/off'), [
      'off is not active on this site, so it is not checked.\n',
    ]);
  });

  it('is summed up, with its guesses marked and no other option', () => {
    const { stdout } = cli(['site', '--root', folderWith(SITE)]);
    assert.match(stdout, /^WordPress +.*bundled.* \(a guess\)$/m);
    assert.match(
      stdout,
      /^Plugins +1 active, 1 inactive\n +From the dump\.\n +on \(on\/on\.php\)\n +off \(off\/off\.php\), inactive$/m,
    );
    assert.match(stdout, /^Permalinks +\/%year%\/%postname%\/$/m);
    assert.doesNotMatch(stdout, /canary/);
  });
});
