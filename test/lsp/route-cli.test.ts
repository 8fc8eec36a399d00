import assert from 'node:assert/strict';
import { cli } from '../support/built';
import { folderWith } from '../support/folder';
import { onInit } from '../unit/features/urls/site';

describe('wp-signpost route', () => {
  const rule = `add_rewrite_rule('^tides/(\\d{4})/?$', 'index.php?year=$matches[1]&port=1', 'top');`;
  const root = folderWith({ 'tides.php': `<?php\n/* Plugin Name: Tides */\n${onInit(rule)}` });
  const route = (...args: string[]) => cli(['route', '--root', root, ...args]);

  it('says which rule wins and why', () => {
    const { status, stdout } = route('/tides/2024/');
    assert.equal(status, 0);
    assert.match(
      stdout,
      /^Rule\n {2}\^tides\/\(\\d\{4\}\)\/\?\$\n.*\n {2}10 of \d+ · added at the top · tides.php:4$/m,
    );
    assert.match(stdout, /year = 2024 {2}from group 1\n {2}port = 1 {2}dropped {2}Not a public query var/);
    assert.match(stdout, /^Read from the code, not run/m);
  });

  it('explains a 404, which is no failure', () => {
    const { status, stdout } = route('/tides/24x/');
    assert.equal(status, 0);
    assert.match(stdout, /404 Not found\n\nLikely cause\n {2}The rule from tides.php:4 gets as far as “tides\/”/);
  });

  it('gives the answer of signpost/route as JSON', () => {
    const { rule, queryVars, method } = JSON.parse(route('/tides/2024', '--method', 'post', '--format', 'json').stdout);
    assert.deepEqual([rule, queryVars, method], ['^tides/(\\d{4})/?$', { year: '2024' }, 'POST']);
  });

  it('refuses a bad method with the cause', () => {
    const { status, stderr } = route('/', '--method', 'a b');
    assert.equal(status, 2);
    assert.match(stderr, /"a b" is not an HTTP method/);
  });
});
