import assert from 'node:assert/strict';
import { openProject } from '../../../support/project';
import { wxr } from '../../../support/wxr';

const SITE = wxr({
  posts: [
    { id: 10, title: 'About' },
    { id: 11, title: 'Our *Team*', slug: 'team', parent: 10 },
    { id: 12, title: 'Contact', status: 'private' },
    { id: 13, title: 'Hello', type: 'post' },
    { id: 14, title: 'Saga', type: 'book' },
  ],
});
const open = (code, files = { 'site.xml': SITE }) => openProject({ ...files, 'plugin.php': `<?php\n${code}` });
const rule = (target) => `add_action('init', fn () => add_rewrite_rule('^staff/(.+)$', '${target}', 'top'));`;
const unknownIn = async (project) =>
  (await project.diagnostics('plugin.php')).filter(({ code }) => code === 'page/unknown');

describe('page/unknown', () => {
  const FIRES = {
    "get_page_by_path('team');": ['team', /only by its whole path: "about\/team"/],
    "get_page_by_path('/abuot/');": ['/abuot/', /Did you mean "about"/],
    "get_page_by_path('epic', OBJECT, 'book');": ['epic', /no book at "epic"/],
    "function f() { $path = 'gone'; return get_page_by_path(page_path: $path); }": ['gone', /returns null/],
    "wp_list_pages('title_li=&child_of=99');": ['99', /no page 99, so the list is empty/],
    'function f($t) { wp_list_pages("exclude=10,98&title_li=$t"); }': ['98', /excludes nothing/],
    "get_pages(['include' => [10, 97]]);": ['97', /no page 97/],
    "function f() { $args = ['depth' => 1]; $args['child_of'] = 96; wp_page_menu($args); }": ['96', /no page 96/],
    "const TOP = 95; wp_dropdown_pages(array('child_of' => TOP));": ['TOP', /no page 95/],
    "get_pages(['child_of' => 13]);": ['13', /13 is the post “Hello”, not a page/],
    "new WP_Query(['pagename' => 'team']);": ['team', /query finds nothing/],
    "get_posts('page_id=94');": ['94', /no page 94/],
    [rule('index.php?pagename=team&s=$matches[1]')]: ['team', /404/],
    [rule('index.php?page_id=93&s=$matches[1]')]: ['93', /404/],
  };
  for (const [code, [text, message]] of Object.entries(FIRES)) {
    it(`fires on ${code}`, async () => {
      const found = await unknownIn(await open(code));
      assert.deepEqual(
        found.map((problem) => problem.text),
        [text],
      );
      assert.match(found[0].message, message);
    });
  }

  const SILENT = [
    "get_page_by_path('/About/Team/'); get_page_by_path('contact'); get_page_by_path('saga', OBJECT, 'book');",
    "function f($x) { get_page_by_path('about/' . $x); get_page_by_path('x', OBJECT, $x); wp_list_pages('child_of=9' . $x); }",
    "function f($x) { get_pages(['child_of' => 99] + $x); wp_list_pages('child_of=99&' . $x); }",
    "get_pages(['child_of' => 0, 'parent' => -1, 'include' => '', 'exclude' => []]);",
    "get_pages(['post_type' => 'book', 'include' => 14]); get_pages('post_type=film&child_of=99');",
    "get_permalink(99); is_page('gone'); get_posts(['include' => 99]);",
    "if (!get_page_by_path('thanks')) wp_insert_post(['post_title' => 'Thanks', 'post_type' => 'page']);",
    rule('index.php?pagename=about/$matches[1]'),
    `${rule('index.php?pagename=virtual')} add_filter('the_posts', fn ($posts) => get_query_var('pagename') === 'virtual' ? [] : $posts);`,
  ];
  for (const code of SILENT)
    it(`is silent on ${code}`, async () => assert.deepEqual(await unknownIn(await open(code)), []));

  it('is silent on a page that the plugin creates through a helper', async () => {
    const files = {
      'site.xml': SITE,
      'helper.php': '<?php function make($slug) { wp_insert_post(["post_name" => $slug]); }',
    };
    const found = await unknownIn(
      await open("make('thanks'); get_page_by_path('thanks'); get_page_by_path('gone');", files),
    );
    assert.deepEqual(
      found.map(({ text }) => text),
      ['gone'],
    );
  });

  it('is silent unless the content is known to have all the pages', async () => {
    const other = wxr({ home: 'http://other.test', posts: [{ id: 1 }] });
    const contents = [
      {},
      { 'a.xml': SITE.slice(0, -30) },
      { 'a.xml': SITE, 'b.xml': other },
      { 'a.xml': wxr({ posts: [{ id: 1, type: 'post' }] }) },
    ];
    for (const files of contents) assert.deepEqual(await unknownIn(await open("get_page_by_path('gone');", files)), []);
  });

  const FIXES = [
    ["get_page_by_path('team');", 'Change to', "get_page_by_path('about/team');"],
    [rule('index.php?pagename=contcat'), 'Change to', rule('index.php?pagename=contact')],
    ["wp_list_pages('include=10,99,11');", 'Remove 99', "wp_list_pages('include=10,11');"],
    ["get_pages(['include' => [10, 99]]);", 'Remove 99', "get_pages(['include' => [10]]);"],
  ];
  for (const [code, title, fixed] of FIXES) {
    it(`fixes ${code}`, async () =>
      assert.deepEqual(await (await open(code)).applyFix(title), { 'plugin.php': `<?php\n${fixed}` }));
  }

  it('does not empty an include list, which would list every page', async () => {
    assert.deepEqual((await unknownIn(await open("get_pages(['include' => 99, 'depth' => 1]);")))[0].fixes, []);
  });
});

describe('pages in PHP arguments', () => {
  const COMPLETIONS = {
    "get_page_by_path('$0');": ['about', 'about/team', 'contact'],
    "get_page_by_path('about/t$0');": ['about/team'],
    'get_page_by_path($0);': ["'about'", "'about/team'", "'contact'"],
    "get_page_by_path('$0', OBJECT, 'book');": ['saga'],
    "wp_list_pages(['child_of' => $0 ]);": ['10', '11', '12'],
    "wp_list_pages(['child_of' => cont$0]);": ['12'],
    "wp_list_pages('exclude=10,$0&depth=1');": ['10', '11', '12'],
    "get_pages(['include' => [10, $0]]);": ['10', '11', '12'],
    'get_permalink( 11$0 );': ['11'],
    "is_page('con$0');": ['contact'],
    [rule('index.php?pagename=ab$0')]: ['about', 'about/team'],
    "wp_list_pages(['depth' => $0]);": [],
    "wp_list_pages('child_of=10&title_li=$0');": [],
  };
  for (const [code, expected] of Object.entries(COMPLETIONS)) {
    it(`completes ${code}`, async () => {
      const items = (await (await open(code)).complete()).filter(({ detail }) => / #\d+$/.test(detail ?? ''));
      assert.deepEqual(
        items.map(({ textEdit }) => textEdit.newText),
        expected,
      );
    });
  }

  it('shows the title after each id and path', async () => {
    const code =
      "wp_list_pages('exclude=10,12,99&depth=11'); is_page(['team', 'About']); get_the_title(13); get_page_by_path('about');";
    const hints = (await (await open(code)).inlayHints('plugin.php')).sort(
      (a, b) => b.position.character - a.position.character,
    );
    assert.equal(
      hints.reduce(
        (text, { position: { character }, label }) => `${text.slice(0, character)}«${label}»${text.slice(character)}`,
        code,
      ),
      "wp_list_pages('exclude=10«About»,12«Contact»,99&depth=11'); is_page(['team'«Our *Team*», 'About']); get_the_title(13«Hello»); get_page_by_path('about'«About»);",
    );
  });

  it('shows no titles from the sample site', async () => {
    assert.deepEqual(await (await open('get_permalink(2);', {})).inlayHints('plugin.php'), []);
  });

  it('describes the page in a hover, with its title as text', async () => {
    assert.match(
      await (await open('get_permalink(1$01);')).hover(),
      /^\*\*Our \\\*Team\\\*\*\* · `\/about\/team\/` · page 11\n/,
    );
  });
});
