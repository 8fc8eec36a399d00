import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { encode } from 'iconv-lite';
import { assertOnDisk, patchDisk, planRename } from '../../../support/bytes';
import { dump, serialize } from '../../../support/dump';
import { REPOSITORY } from '../../../support/folder';
import { openProject } from '../../../support/project';
import { wxr } from '../../../support/wxr';
import { plugin } from '../../shortcodes/fixtures';

const REGISTRATION = plugin(`add_shortcode( 'bo$0x', 'trim' );`);
const phpJson = (value) =>
  JSON.stringify(value).replace(/[/\x80-\uffff]/g, (character) =>
    character === '/' ? '\\/' : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
const block = (attributes) =>
  `<!-- wp:acme/card ${JSON.stringify(attributes).replace(/\\./g, (escape) => (escape === '\\"' ? '\\u0022' : escape))} /-->`;

/** `filesFor` gives the files with a tag in them. Gives what the rename left. */
async function assertRenames(filesFor, newTag = 'side_panel') {
  const project = await openProject({ 'acme.php': REGISTRATION, ...filesFor('box') });
  const { changes, left } = await planRename(project, newTag);
  patchDisk(project, changes);
  assertOnDisk(project.root, filesFor(newTag));
  return left.places.map(({ place, reason }) => `${place}: ${reason}`);
}

describe("renaming a tag in the site's content", () => {
  const use = (tag) => `é [${tag} a="1"]x[/${tag}]\n[${tag}/]`;
  const postFor = (tag) => ({
    id: 1,
    content: `${block({ text: use(tag) })}<p>[${tag}]</p>`,
    excerpt: `[${tag}]`,
    meta: {
      plain: use(tag),
      _builder: phpJson([{ settings: { shortcode: use(tag), other: '[boxes]' } }]),
      serialized: serialize({
        a: [use(tag), `[${tag}]`],
        json: phpJson({ a: use(tag) }),
        twice: serialize([`[${tag}]`]),
      }),
      windows: serialize([`a\r\n\r\n[${tag}]`]),
    },
  });

  it('reaches excerpts, meta and block attributes, and keeps them valid', async () => {
    assert.deepEqual(await assertRenames((tag) => ({ 'site.xml': wxr({ posts: [postFor(tag)] }) })), []);
  });

  it('lists those places as references too', async () => {
    const posts = [{ id: 1, excerpt: '[box]', meta: { a: phpJson(['é [box][/box]']) } }];
    const project = await openProject({ 'acme.php': REGISTRATION, 'site.xml': wxr({ posts }) });
    assert.deepEqual(
      (await project.references(false)).map(({ text }) => text),
      ['box', 'box', 'box'],
    );
  });

  it('counts lengths as an export in a code page does', async () => {
    const meta = (tag) => ({ a: `s:${encode(`中文 [${tag}]`, 'gbk').length}:"中文 [${tag}]";` });
    const xml = (tag) => wxr({ posts: [{ id: 1, meta: meta(tag) }] }).replace('UTF-8', 'GBK');
    await assertRenames((tag) => ({ 'site.xml': encode(xml(tag), 'gbk') }), '盒子们');
  });

  it('reaches them in a snapshot', async () => {
    const snapshot = JSON.parse(fs.readFileSync(path.join(REPOSITORY, 'test/unit/workspace/fixtures/version-1.json')));
    const [first, ...rest] = snapshot.posts;
    const posts = (tag) => [{ ...first, ...postFor(tag), id: first.id }, ...rest];
    await assertRenames((tag) => ({ 'a.signpost-site.json': JSON.stringify({ ...snapshot, posts: posts(tag) }) }));
  });

  it('keeps any nesting of serialized data and JSON valid', async () => {
    const words = fc.array(
      fc.constantFrom('[TAG]', '[/TAG]', '[TAG a="b"]', 'é', '😀', '";', '\\', ']]>', '\n', 's:1:"'),
    );
    const packings = fc
      .array(
        fc.constantFrom(
          (a) => serialize([a, 'b']),
          (a) => phpJson({ a }),
          (a) => block({ a }),
        ),
        {
          minLength: 1,
          maxLength: 3,
        },
      )
      .filter((list) => list.filter((pack) => pack('').startsWith('<')).length < 2);
    const values = fc.sample(fc.tuple(words, packings), { seed: 15, numRuns: 200 });
    const valueOf = ([parts, packs], tag) =>
      packs.reduce((text, pack) => pack(text), `- ${parts.join(' ').replaceAll('TAG', tag)}`);
    const posts = (tag) => values.map((value, index) => ({ id: index + 1, meta: { a: valueOf(value, tag) } }));
    assert.deepEqual(await assertRenames((tag) => ({ 'site.xml': wxr({ posts: posts(tag) }) })), []);
  });

  it('changes the unsaved text of an open post as well as its source', async () => {
    const xml = (tag) => wxr({ posts: [{ id: 1, content: `[${tag}]` }] });
    const project = await openProject({ 'acme.php': REGISTRATION, 'site.xml': xml('box') });
    project.edit('signpost-post:/1/post-1.html', 'typed [box] [box]');
    const changed = await project.rename('panel');
    assert.equal(changed['signpost-post:/1/post-1.html'], 'typed [panel] [panel]');
    assert.equal(changed['site.xml'], xml('panel'));
  });
});

describe('renaming a tag in code', () => {
  it('reaches block attributes in templates and patterns', async () => {
    const left = await assertRenames((tag) => ({
      'parts/a.html': block({ a: `[${tag} b="c"]` }),
      'patterns/a.php': `<?php // A pattern\n?>\n<!-- wp:acme/card {"id":<?php echo 1; ?>,"a":"[${tag}]"} /-->`,
    }));
    assert.deepEqual(left, []);
  });

  it('reaches get_shortcode_regex, and comparisons in filters on every shortcode', async () => {
    const left = await assertRenames((tag) => ({
      'hooks.php': `<?php get_shortcode_regex( [ 'gallery', '${tag}' ] );
        add_filter( 'do_shortcode_tag', [ new Wrap(), 'run' ], 10, 4 );
        add_filter( 'pre_do_shortcode_tag', fn ( $out, $name ) => match ( $name ) { '${tag}' => '', default => $out }, 9, 2 );`,
      'wrap.php': `<?php class Wrap {
        const TAGS = [ 'audio', '${tag}' ];
        function run( $out, $tag, $attr, $m ) {
          if ( '${tag}' !== $tag || $m[2] == "${tag}" || in_array( $tag, self::TAGS, true ) ) return $out;
          switch ( $tag ) { case '${tag}': return $attr['kind'] === 'box' ? '' : $out; }
        }
      }`,
    }));
    assert.deepEqual(left, []);
  });

  it("renames the example's [sitemap], a key of a constant array", async () => {
    const name = 'wp-content/plugins/garden-navigation/includes/class-page-lists.php';
    const source = fs.readFileSync(path.join(REPOSITORY, 'examples', name), 'utf8');
    const project = await openProject({
      'acme.php': plugin(`require __DIR__ . '/lists.php'; ( new Larkspur\\Navigation\\Page_Lists() )->register();`),
      'lists.php': source,
      'page.html': '[site$0map]',
    });
    assert.deepEqual((await planRename(project, 'tree')).left.places, []);
    const expected = source.replace(/'sitemap'(?= +=>|\n)/g, "'tree'");
    assert.deepEqual(await project.rename('tree'), { 'lists.php': expected, 'page.html': '[tree]' });
  });

  for (const [what, code] of Object.entries({
    'names the method too': `foreach ( TAGS as $tag => $_ ) add_shortcode( $tag, [ $object, $tag ] );`,
    'names an option too': `foreach ( TAGS as $tag => $f ) if ( ! get_option( "no_$tag" ) ) add_shortcode( $tag, $f );`,
    'is looked up elsewhere': `foreach ( TAGS as $tag => $f ) add_shortcode( $tag, $f ); echo TAGS['box'];`,
  })) {
    it(`refuses a key that ${what}`, async () => {
      const files = { 'acme.php': plugin(`const TAGS = [ 'box' => 'trim' ]; ${code}`), 'page.html': '[bo$0x]' };
      await assert.rejects((await openProject(files)).rename('panel'), /other code may depend on/);
    });
  }
});

describe('what a rename leaves', () => {
  const meta = { broken: 'a:1:{i:0;s:99:"[box]";}', field: 'style[box]' };
  const files = {
    'site.xml': wxr({ posts: [{ id: 1, title: 'A [box]', content: '<!-- [box] -->', meta }] }),
    'more.php': `<?php\n// Prints [box].\necho isset( $shortcode_tags['box'] ), "$a[box]", get_option( 'box' );`,
  };

  it('is listed, and stays as it was', async () => {
    assert.deepEqual(await assertRenames(() => files), [
      'the content of "A [box]" (#1): it is not read as a shortcode there',
      'the title of "A [box]" (#1): Signpost does not write that field',
      'the meta broken of "A [box]" (#1): it is not read as a shortcode there',
      'the meta field of "A [box]" (#1): it is not read as a shortcode there',
      'more.php:2: it is not read as a shortcode there',
      'more.php:3: a string that may be the tag',
    ]);
  });

  it('is shown to any client', async () => {
    const project = await openProject({ 'acme.php': REGISTRATION, ...files });
    const shown = new Promise((resolve) => project.connection.onNotification('window/showMessage', resolve));
    await project.rename('panel');
    assert.match((await shown).message, /old name is left in:\n[^]*more\.php:3/);
  });
});

describe('renaming a tag that a dump uses', () => {
  const use = '[box a="1"]x[/box] [boxes] [box/]';
  const site = dump({
    prefix: 'my_',
    posts: [{ id: 1, title: 'About', content: use, meta: { builder: phpJson([use]) } }],
    options: { widget_text: { 2: { text: use } }, footer: { note: use } },
  });

  it('changes the code alone, and lists the uses', async () => {
    const project = await openProject({ 'acme.php': REGISTRATION, 'site.sql': site });
    project.edit('signpost-post:/1/about.html', use);
    const { changes, left } = await planRename(project, 'panel');
    assert.deepEqual(
      changes.map(({ uri }) => project.nameOf(uri)),
      ['acme.php'],
    );
    assert.deepEqual(
      left.places.map(({ place, reason, location }) => [place, reason, location.uri]),
      [
        ['the content of "About" (#1)', 'signpost-post:/1/about.html'],
        ['the meta builder of "About" (#1)', 'signpost-post:/tables/posts/1.json'],
        ['the widget text-2', 'signpost-post:/widgets/text-2.html'],
        ['the option footer', 'signpost-post:/options/footer.json'],
      ].map(([place, uri]) => [place, 'a dump is read-only', uri]),
    );
    await assert.rejects(
      project.request('signpost/postEdit', { uri: 'signpost-post:/1/about.html', text: '' }),
      /read-only/,
    );
  });

  it('gives a command whose words a shell keeps, and whose pattern changes just the tag', async function () {
    if (process.platform === 'win32') this.skip();
    const project = await openProject({ 'acme.php': REGISTRATION, 'site.sql': site });
    const tag = 'a`b`;(c)*';
    const { command } = (await planRename(project, tag)).left;
    const words = execFileSync('sh', ['-c', `wp() { printf '%s\\n' "$@"; }; ${command}`], { encoding: 'utf8' });
    const [verb, search, replacement, ...rest] = words.trimEnd().split('\n');
    assert.deepEqual(
      [verb, ...rest].join(' '),
      'search-replace my_posts my_postmeta my_options --regex --include-columns=post_content,meta_value,option_value',
    );
    for (const pack of [String, phpJson]) {
      const replaced = pack(use).replace(new RegExp(search, 'g'), replacement.replace('${1}', '$$1'));
      assert.equal(replaced, pack(use.replace(/box\b/g, tag)));
    }
  });
});
