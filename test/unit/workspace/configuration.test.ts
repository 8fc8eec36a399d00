import assert from 'node:assert/strict';
import { openProject } from '../../support/project';
import { wxr } from '../../support/wxr';

const BROKEN_RULE = "add_rewrite_rule( '^a/(', 'index.php?p=1', 'top' );";
const onInit = (body) => `<?php\nadd_action( 'init', function () {\n${body}\n} );`;
const problems = async (files) => (await openProject(files)).diagnostics();
const titles = async (project) => (await project.request('signpost/pages')).pages.map(({ title }) => title);

describe('signpost.json', () => {
  it('may have a byte-order mark, comments and trailing commas', async () => {
    const project = await openProject({
      'signpost.json': '\ufeff// ours\r\n{ "options": { "permalink_structure": "/p/%post_id%", }, }',
    });
    assert.deepEqual(await project.diagnostics(), []);
    assert.equal((await project.request('signpost/route', { url: '/p/7' })).queryVars.p, '7');
  });

  for (const [text, marked, message] of [
    ['{ "optons": {} }', '"optons"', /Did you mean "options"/],
    ['{ "checks": { "rewrite/shadowd": "off" } }', '"rewrite/shadowd"', /Did you mean "rewrite\/shadowed"/],
    ['{ "checks": { "rewrite/shadowed": "loud" } }', '"loud"', /expected "off", or "hint"/],
    ['{ "exclude": "build" }', '"build"', /expected a list/],
    ['{ "exclude": ["a", 3] }', '3', /expected a string/],
    ['{ "options": { "home": "site.test" } }', '"site.test"', /expected a URL/],
    ['{ "options": { "show_on_front": "Page" } }', '"Page"', /expected "posts", or "page"/],
    ['{ "options": { "page_on_front": "home" } }', '"home"', /expected a page's id/],
    ['{ "content": ["gone/*.xml"] }', '"gone/*.xml"', /No file matches/],
    ['{ "plugins": ["absent"] }', '"absent"', /no plugin "absent"/],
    ['{ "theme": "absent" }', '"absent"', /no theme "absent"/],
    ['{ "version": 2 }', '2', /format version 2/],
    ['{ "options": {} "exclude": [] }', '"exclude"', /not valid JSON: comma expected/],
    ['[]', '[]', /one JSON object/],
  ]) {
    it(`names the fault in ${text}`, async () => {
      const [problem, ...others] = await problems({ 'signpost.json': text });
      assert.deepEqual([problem.code, problem.text, others], ['config/invalid', marked, []]);
      assert.match(problem.message, message);
    });
  }

  it('keeps the good keys beside a wrong one, and follows unsaved edits', async () => {
    const project = await openProject({ 'a.php': onInit(BROKEN_RULE), 'signpost.json': {} });
    const severities = async () => (await project.diagnostics('a.php')).map(({ severity }) => severity);
    assert.deepEqual(await severities(), ['error']);
    project.edit('signpost.json', '{ "wrong": 1, "checks": { "rewrite/invalid-pattern": "hint" } }');
    assert.deepEqual(await severities(), ['hint']);
    project.edit('signpost.json', '{ "checks": { "rewrite/invalid-pattern": "off" } }');
    assert.deepEqual(await severities(), []);
  });

  it('finds content in an excluded folder and outside the root', async () => {
    const project = await openProject(
      {
        'dumps/site (1).xml': wxr({ posts: [{ id: 1, title: 'Outside' }] }),
        'site/wp-content/uploads/2024/part.XML': wxr({ posts: [{ id: 2, title: 'Uploaded' }] }),
        'site/other.xml': wxr({ posts: [{ id: 3, title: 'Unnamed' }] }),
        'site/signpost.json': { content: ['../dumps/site (1).xml', 'wp-content/**/*.xml'] },
      },
      { roots: ['site'] },
    );
    assert.deepEqual((await titles(project)).sort(), ['Outside', 'Uploaded']);
  });

  it('opens a version 1 file with every key', async () => {
    const project = await openProject({
      'site.xml': wxr({ posts: [{ id: 1, title: 'Home' }], menus: [{ id: 9, slug: 'main', name: 'Main', items: [] }] }),
      'one/one.php': '<?php /* Plugin Name: One */',
      'look/style.css': '/* Theme Name: Look */',
      'signpost.json': {
        version: 1,
        content: ['site.xml'],
        options: { home: 'https://example.test/blog', any_plugin: { nested: [1] } },
        menuLocations: { primary: 'main' },
        wordpress: 'core.zip',
        plugins: ['one'],
        theme: 'look',
        exclude: ['build'],
        checks: { 'rewrite/shadowed': 'off' },
      },
    });
    assert.deepEqual(await project.diagnostics(), []);
    const { site, config } = await project.project();
    assert.deepEqual(
      [site.options.home, site.options.any_plugin, site.menuLocations],
      ['https://example.test/blog', { nested: [1] }, { primary: 'main' }],
    );
    assert.equal(project.uri('core.zip'), project.uri(config.wordpress.slice(project.root.length)));
  });
});

describe('signpost-ignore', () => {
  for (const [code, silenced] of [
    [`${BROKEN_RULE} // signpost-ignore rewrite/invalid-pattern`, true],
    [`// signpost-ignore rewrite/shadowed, rewrite/invalid-pattern -- on purpose\n${BROKEN_RULE}`, true],
    [`/* signpost-ignore rewrite/invalid-pattern */\n# signpost-ignore rewrite/shadowed\n${BROKEN_RULE}`, true],
    [`// signpost-ignore\n${BROKEN_RULE}`, true],
    [`// signpost-ignore rewrite/shadowed\n${BROKEN_RULE}`, false],
    [`// signpost-ignore invalid-patern\n${BROKEN_RULE}`, false],
    [`f(); // signpost-ignore rewrite/invalid-pattern\n${BROKEN_RULE}`, false],
    [`// signpost-ignore rewrite/invalid-pattern\n\n${BROKEN_RULE}`, false],
  ]) {
    it(`${silenced ? 'silences' : 'does not silence'} ${JSON.stringify(code.replace(BROKEN_RULE, 'RULE'))}`, async () => {
      assert.equal((await problems({ 'a.php': onInit(code) })).length, silenced ? 0 : 1);
    });
  }
});
