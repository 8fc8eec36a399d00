import assert from 'node:assert/strict';
import path from 'node:path';
import { cli } from '../support/built';
import { folderWith, REPOSITORY } from '../support/folder';

const EXAMPLE = path.join(REPOSITORY, 'examples');
const inExample = (...args) => cli([...args, '--root', EXAMPLE]);
const parsed = ({ stdout }) => JSON.parse(stdout);

describe('wp-signpost check', () => {
  const root = folderWith({
    'my, dir/a.php':
      "<?php\nadd_action( 'init', function () {\n\tadd_rewrite_rule( '^a/(.+)$', 'index.php?s=$matches[1]&p=$matches[2]', 'top' );\n} );",
  });
  const check = (format) => cli(['check', '--format', format], { cwd: root });

  it('shows the source line', () => {
    const { status, stdout } = check('text');
    assert.equal(status, 1);
    const [heading, , source, marker] = stdout.split('\n');
    assert.equal(heading, 'my, dir/a.php:3:59 error rewrite/missing-capture');
    assert.equal(source.slice(marker.indexOf('^'), marker.length), '$matches[2]');
  });

  it('gives JSON', () => {
    const [{ code, severity, file, line, column }] = parsed(check('json'));
    assert.deepEqual(
      [code, severity, file, line, column],
      ['rewrite/missing-capture', 'error', 'my, dir/a.php', 3, 59],
    );
  });

  it('gives SARIF', () => {
    const { version, runs } = parsed(check('sarif'));
    const [{ ruleId, ruleIndex, level, locations }] = runs[0].results;
    assert.deepEqual([version, level, runs[0].tool.driver.rules[ruleIndex].id], ['2.1.0', 'error', ruleId]);
    assert.deepEqual(locations[0].physicalLocation, {
      artifactLocation: { uri: 'my%2C%20dir/a.php', uriBaseId: '%SRCROOT%' },
      region: { startLine: 3, startColumn: 59, endLine: 3, endColumn: 70 },
    });
  });

  it('gives GitHub annotations', () => {
    assert.match(
      check('github').stdout,
      /^::error file=my%2C dir\/a\.php,line=3,endLine=3,col=59,endColumn=70,title=rewrite\/missing-capture::\S/,
    );
  });

  it('passes the example but for its deliberate mistakes', () => {
    const problems = parsed(cli(['check', EXAMPLE, '--format', 'json']));
    assert.deepEqual([...new Set(problems.map(({ file }) => file))], ['wp-content/plugins/mistakes.php']);
  });

  it('passes when there are only hints', () => {
    const hinted = folderWith({ 'a.html': '[nothing_known a="b"]', 'a.php': '<?php' });
    const { status, stdout } = cli(['check', hinted]);
    assert.match(stdout, /1 hint/);
    assert.equal(status, 0);
  });
});

describe('wp-signpost list, route and render', () => {
  for (const [kind, expected] of Object.entries({
    shortcodes: /\[sitemap\] +.*class-page-lists\.php:\d+/,
    rules: /\^gardeners.*garden-profiles\.php:\d+/,
    'query-vars': /profile_tab/,
    menus: /\n {2}Grow.*\n {4}Plots/,
    pages: /\nGrow.*\n {2}Plots.*\n {4}Raised Beds/,
    routes: /^No routes/,
    uses: /^Dead\n[^]*\[sitemapp\][^]*\nIn use\n[^]*\[sitemap\] +\d+ uses?/,
    links: /200 +\/grow\/plots\/ /,
  })) {
    it(`lists ${kind}`, () => assert.match(inExample('list', kind).stdout, expected));
  }

  it('nests pages and menus in JSON', () => {
    const grow = parsed(inExample('list', 'pages', '--format', 'json')).find(({ id }) => id === 30);
    assert.equal(grow.children[0].children[0].path, '/grow/plots/raised-beds/');
    const main = parsed(inExample('list', 'menus', '--format', 'json')).find(({ slug }) => slug === 'main');
    assert.equal(main.items[1].children[0].title, 'Plots');
  });

  it('explains a URL', () => {
    assert.equal(parsed(inExample('route', '/gardeners/editor/', '--format', 'json')).queryVars.gardener, 'editor');
  });

  it('renders standard input, and runs PHP only with --live', () => {
    const render = (...flags) =>
      cli(['render', '-', '--root', EXAMPLE, '--url', '/visit/', ...flags], { input: '[branch_pages]' });
    assert.match(render('--live').stdout, /Opening Times/);
    const { status, stdout, stderr } = render();
    assert.deepEqual([status, stdout.includes('Opening Times')], [1, false]);
    assert.match(stderr, /--live/);
  });
});

describe('bad usage and unreadable input', () => {
  for (const [args, cause] of [
    [[], /Usage/],
    [['chek'], /Did you mean "check"/],
    [['check', '--format', 'xml'], /no format "xml"/],
    [['check', '--loud'], /--loud/],
    [['check', 'a', 'b'], /"b" is one too many/],
    [['check', path.join(EXAMPLE, 'absent')], /no such folder/],
    [['check', path.join(EXAMPLE, 'README.md')], /not a folder/],
    [['check', folderWith({ 'signpost.json': '{ "a" }' })], /signpost\.json:1: .*not valid JSON/],
    [['list', 'things'], /no list of "things"/],
    [['route'], /missing/],
    [['render', '--page', '/'], /Add --live/],
    [['render', 'a', '--page', '/'], /neither CONTENT/],
    [['lsp'], /--stdio/],
  ]) {
    it(`exits with 2 and says ${cause}`, () => {
      const { status, stdout, stderr } = cli(args);
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, cause);
    });
  }
});
