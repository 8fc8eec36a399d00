import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { cli } from '../support/built';
import { folderWith, writeFiles } from '../support/folder';

const plugin = (code) => `<?php\n/* Plugin Name: Sample */\n${code}\n`;
const badTag = (tag, callback = '__return_empty_string') => `add_shortcode( '${tag}', '${callback}' );`;
const check = (cwd, ...args) => cli(['check', ...args], { cwd });

describe('a baseline', () => {
  const adopted = (code) => {
    const root = folderWith({ 'p.php': plugin(code) });
    assert.equal(check(root, '--write-baseline', 'known.json').status, 0);
    return (files) => {
      writeFiles(root, files);
      if (!files['p.php']) fs.rmSync(path.join(root, 'p.php'));
      const { status, stdout, stderr } = check(root, '--baseline', 'known.json', '--format', 'json');
      return { status, stderr, lines: JSON.parse(stdout).map(({ line }) => line) };
    };
  };

  it('knows a finding that moved, in a changed line or a renamed file', () => {
    const after = adopted(badTag('a b'));
    assert.equal(after({ 'p.php': plugin(`\n\nif ( true ) {\n\t${badTag('a b', '__return_null')}\n}`) }).status, 0);
    assert.equal(after({ 'q.php': plugin(`\n${badTag('a b')}`) }).status, 0);
  });

  it('reports the new one of two alike, and counts what is fixed', () => {
    const after = adopted(`${badTag('a b')}\n${badTag('c d')}`);
    const { status, lines, stderr } = after({ 'p.php': plugin(`${badTag('a b', '__return_null')}\n${badTag('a b')}`) });
    assert.deepEqual([status, lines], [1, [3]]);
    assert.match(stderr, /Left out 1 finding .* 1 no longer found/);
  });

  it('opens one of version 1', () => {
    const entry = { file: 'p.php', code: 'shortcode/invalid-name', message: '', marked: 'fb8e20fc2e4c', line: '' };
    const known = JSON.stringify({ format: 'signpost-baseline', version: 1, findings: [entry] });
    assert.equal(check(folderWith({ 'p.php': plugin(badTag('a b')), known }), '--baseline', 'known').status, 0);
  });

  it('refuses bad input, and writes over no other file', () => {
    const head = '"format": "signpost-baseline", "version"';
    const root = folderWith({ cut: '{', other: '[]', newer: `{ ${head}: 2 }`, bad: `{ ${head}: 1, "findings": [1] }` });
    for (const [args, cause] of [
      [['--baseline', 'absent'], /no such file/],
      [['--baseline', 'cut'], /not valid JSON/],
      [['--baseline', 'other'], /not a baseline/],
      [['--baseline', 'newer'], /version 2.*Update/],
      [['--baseline', 'bad'], /"findings.0" is missing or damaged/],
      [['--write-baseline', 'other'], /left as it is/],
      [['--write-baseline', 'no/where'], /folder does not exist/],
    ]) {
      const { status, stderr } = check(root, ...args);
      assert.equal(status, 2);
      assert.match(stderr, cause);
    }
    assert.equal(fs.readFileSync(path.join(root, 'other'), 'utf8'), '[]');
  });
});

describe('reports for CI', () => {
  const tag = String.raw`"a\n::error::X ##[error]Y [link](https://example.test) {0} \x1b[31m"`;
  const root = folderWith({ '.git/HEAD': '', 'site/::p.php': plugin(`add_shortcode( ${tag}, '__return_null' );`) });
  const report = (format) => check(path.join(root, 'site'), '--format', format).stdout;

  it('give paths from the root of the repository, and help for each rule', () => {
    const [{ results, tool }] = JSON.parse(report('sarif')).runs;
    assert.equal(decodeURIComponent(results[0].locations[0].physicalLocation.artifactLocation.uri), 'site/::p.php');
    assert.match(report('github'), /^::error file=site\/%3A%3Ap\.php,/);
    for (const { id, shortDescription, fullDescription, help } of tool.driver.rules) {
      assert.ok(fullDescription.text && help.text.length > shortDescription.text.length, id);
      assert.doesNotMatch(help.markdown, /\]\([\w./-]+\.md/);
    }
  });

  it('keep text from the code as text', () => {
    for (const format of ['text', 'github', 'sarif', 'json']) {
      const output = report(format).replace(/^::error file=/, '');
      assert.doesNotMatch(output, /^\s*::|##\[|[^\P{Cc}\n]/mu, format);
    }
    assert.match(JSON.parse(report('sarif')).runs[0].results[0].message.text, /\\\[link\\\]\(.*\{\{0\}\}/);
    assert.match(JSON.parse(report('json'))[0].message, /##\[error\]Y \[link\]/);
  });
});
