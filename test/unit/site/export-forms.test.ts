import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { escapeUTF8 } from 'entities';
import { encode } from 'iconv-lite';
import { locate } from '../../../server/src/text/sourced-text';
import { openProject } from '../../support/project';
import { siteOf, wxr } from '../../support/wxr';
import { BAKERY, dataOf, titlesOf } from './support';

const CLEAN = wxr(BAKERY);
const declaring = (encoding) => CLEAN.replace('UTF-8', encoding);
const withFields = (write) =>
  CLEAN.replace(/<!\[CDATA\[(.*?)\]\]>(?=<\/)/gs, (_, body) => write(body.replaceAll(']]]]><![CDATA[>', ']]>')));
const NOTICE = '<br />\n<b>Warning</b>:  Undefined index: x in <b>/srv/a.php</b> on line <b>3</b><br />\n';

const SAME_AS_CLEAN = {
  'a byte-order mark': `\ufeff${CLEAN}`,
  'UTF-16 LE': encode(declaring('UTF-16'), 'utf-16le', { addBOM: true }),
  'UTF-16 BE without a mark, declared as UTF-8': encode(CLEAN, 'utf-16be'),
  'a declared code page': encode(declaring('windows-1252'), 'windows-1252'),
  'Windows-1252 declared as Latin-1': encode(declaring('ISO-8859-1'), 'windows-1252'),
  'UTF-8 declared as Latin-1': declaring('ISO-8859-1'),
  CRLF: CLEAN.replaceAll('\n', '\r\n'),
  CR: CLEAN.replaceAll('\n', '\r'),
  'one line between fields': CLEAN.replace(/>\s+</g, (gap, at) => (CLEAN.startsWith('<b>', at + 2) ? gap : '><')),
  'blank lines before the declaration': `\n\n  ${CLEAN}`,
  'PHP notices before the declaration': NOTICE + CLEAN,
  'PHP notices between and inside items': CLEAN.replaceAll('<item>\n', `${NOTICE}<item>${NOTICE}`),
  'a footer after the end': `${CLEAN}<!-- cached -->\n${NOTICE}`,
  'control characters': CLEAN.replace('Crème', 'Cr\x0bè\x00me')
    .replace('Bakers', 'Ba\x1fkers')
    .replace('<item>', '\x0c$&'),
  'undeclared prefixes': CLEAN.replace(/\txmlns:.*\n/g, ''),
  'https namespaces': CLEAN.replace(/(xmlns:\w+="http)/g, '$1s'),
  'other prefixes': CLEAN.replace(/(<\/?|xmlns:)wp\b/g, '$1ns0').replace(/(<\/?|xmlns:)content\b/g, '$1ns1'),
  'WXR 1.1': CLEAN.replaceAll('1.2', '1.1'),
  'split CDATA': CLEAN.replace('Crème br', 'Crème]]><![CDATA[ br').replace('Bakers', 'Bak]]>ers<![CDATA['),
  'padded CDATA': CLEAN.replace(/(?<!\]\])>(<!\[CDATA\[)/g, '>\n\t $1').replace(/\]\]><\//g, ']]>\n\t</'),
  'no CDATA': withFields(escapeUTF8),
  'empty fields as empty tags': CLEAN.replace(/<([\w:]+)><!\[CDATA\[\]\]><\/\1>/g, '<$1/>'),
  'a commented-out item': CLEAN.replace('<item>', '<!-- <item><wp:post_id>99</wp:post_id></item> -->$&'),
  'children before parents': wxr({ ...BAKERY, posts: BAKERY.posts.toReversed(), terms: BAKERY.terms.toReversed() }),
  'repeated ids': wxr({ ...BAKERY, posts: [...BAKERY.posts, BAKERY.posts[0]] }),
  'the same export twice in one file': CLEAN + CLEAN,
};

describe('an export', () => {
  const expected = dataOf(siteOf(CLEAN));

  async function assertSameAsClean(files) {
    const project = await openProject(files);
    const { site, problems } = await project.project();
    assert.deepEqual(problems, []);
    assert.deepEqual(dataOf(site), expected);
    return { project, site };
  }

  it('gives its posts, terms and menus', () => {
    const [about, team, bakers, hello] = expected.posts;
    assert.equal(about.content, BAKERY.posts[0].content);
    assert.deepEqual(about.bracketWords, ['gallery']);
    assert.deepEqual([team.title, team.parent, team.content], ['Team &amp; Crew', 10, 'a ]]> b <item></item>']);
    assert.deepEqual([bakers.status, bakers.meta], ['draft', [['size', 'a:1:{s:1:"é";i:2;}']]]);
    assert.deepEqual([hello.excerpt, hello.terms], ['Short', [{ taxonomy: 'category', slug: 'local' }]]);
    assert.equal(expected.terms[1].parent, 3);
    assert.deepEqual(
      expected.menus[0].items.map(({ id, parent, type, objectId, classes }) => [id, parent, type, objectId, classes]),
      [
        [20, 0, 'post_type', 10, ['première', 'wide']],
        [21, 20, 'post_type', 11, []],
        [22, 0, 'taxonomy', 4, []],
      ],
    );
  });

  for (const [form, content] of Object.entries(SAME_AS_CLEAN)) {
    it(`reads the same, and keeps its positions, with ${form}`, async () => {
      assert.notDeepEqual(content, CLEAN);
      const { project, site } = await assertSameAsClean({ 'site.xml': content });
      const about = site.contentOf(site.posts.find(({ id }) => id === 10));
      for (const word of ['brûlée', '[gallery']) {
        const at = about.text.indexOf(word);
        assert.equal(project.describe(locate(about, at, at + word.length)).text, word);
      }
    });
  }

  it('may be zipped', () => assertSameAsClean({ 'site.xml.gz': gzipSync(CLEAN) }));
  it('may be zipped UTF-16', () => assertSameAsClean({ 'site.xml.gz': gzipSync(SAME_AS_CLEAN['UTF-16 LE']) }));
  it('may have an upper-case extension', () => assertSameAsClean({ 'SITE.XML': CLEAN }));

  it('may come in parts, which may overlap', () =>
    assertSameAsClean({
      'site.000.xml': wxr({ ...BAKERY, posts: BAKERY.posts.slice(1) }),
      'site.001.xml': wxr({ ...BAKERY, menus: [], posts: BAKERY.posts.slice(0, 2) }),
    }));

  it('may be in a code page whose letters hold the byte of a bracket', async () => {
    const text = wxr({ posts: [{ id: 1, title: '会社概要ゾ', slug: 'about' }] }).replace('UTF-8', 'Shift_JIS');
    assert.deepEqual(await titlesOf(await openProject({ 'site.xml': encode(text, 'shift_jis') })), ['会社概要ゾ']);
  });

  it('may hold HTML and ampersands that nothing escapes', () => {
    const site = siteOf(CLEAN.replace('<![CDATA[Short]]>', '<p>R&D<br>&lt;5 &nbsp;</p>'));
    assert.equal(site.posts.find(({ id }) => id === 13).excerpt, '<p>R&D<br><5 &nbsp;</p>');
  });

  it('may be WXR 1.0, which has no term ids and no authors', () => {
    const site = siteOf(`<rss xmlns:wp="http://wordpress.org/export/1.0/"><channel><link>http://old.test/blog/</link>
      <wp:category><wp:category_nicename>a</wp:category_nicename><wp:cat_name>Big A</wp:cat_name></wp:category>
      <wp:category><wp:category_nicename>b</wp:category_nicename><wp:category_parent>Big A</wp:category_parent></wp:category>
      <item><title>Crème Post</title><dc:creator>ann</dc:creator><category>Big A</category>
        <category domain="category" nicename="b">B</category>
        <category domain="tag">Old</category><category domain='tag' nicename='old'>Old</category>
        <wp:post_id>5</wp:post_id><wp:status>publish</wp:status><wp:post_type>post</wp:post_type>
        <wp:comment><wp:comment_id>1</wp:comment_id><wp:comment_content>[x]</wp:comment_content></wp:comment>
      </item></channel></rss>`);
    assert.equal(site.options.home, 'http://old.test/blog');
    assert.deepEqual(
      site.terms.map(({ id, taxonomy, slug, parent }) => `${id} ${taxonomy} ${slug} ${parent}`),
      ['1 category a 0', '2 category b 1', '3 post_tag old 0'],
    );
    assert.deepEqual([site.posts[0].slug, site.posts[0].terms.length], ['creme-post', 2]);
    assert.deepEqual(site.authors, [{ id: 1, login: 'ann', displayName: 'ann' }]);
  });

  it('keeps menu items whose ids another menu has, each under its own parent', () => {
    const items = [
      { id: 20, url: '/a' },
      { id: 21, url: '/b', parent: 20 },
    ];
    const { menus } = siteOf({
      menus: [
        { slug: 'one', items },
        { slug: 'two', items },
      ],
    });
    assert.deepEqual(
      menus.map((menu) => menu.items.map(({ id, parent }) => `${id}<${parent}`)),
      [
        ['20<0', '21<20'],
        ['22<0', '23<22'],
      ],
    );
  });

  it('tells apart the terms of two taxonomies that share an id', () => {
    const terms = [
      { id: 7, taxonomy: 'post_tag', slug: 'red' },
      { id: 7, slug: 'red' },
    ];
    const text = wxr({ terms, menus: [{ id: 1, slug: 'main', items: [{ id: 20, term: 7 }] }] });
    const site = siteOf(text.replace(/(_menu_item_object\].*?)post_tag/, '$1category'));
    assert.equal(site.terms.find(({ id }) => id === site.menus[0].items[0].objectId).taxonomy, 'category');
  });

  for (const [name, pack] of Object.entries({ 'big.xml': (text) => text, 'big.xml.gz': (text) => gzipSync(text) })) {
    it(`reads content again from ${name} when it is too large to keep`, async () => {
      const posts = Array.from({ length: 18 }, (_, id) => ({ id: id + 1, content: `${'é '.repeat(350_000)}${id}` }));
      const { site } = await (await openProject({ [name]: pack(wxr({ posts })) })).project();
      for (const at of [17, 0]) assert.ok(site.contentOf(site.posts[at]).text === posts[at].content);
    });
  }
});
