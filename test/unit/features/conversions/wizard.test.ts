import assert from 'node:assert/strict';
import { Parser } from 'htmlparser2';
import { openProject } from '../../../support/project';
import { wordpress } from '../../../support/wordpress';
import { siteOf, wxr } from '../../../support/wxr';
import { writtenBy } from './support';

const PARENTS = {
  Boats: '',
  Sail: 'Boats',
  Dinghy: 'Sail',
  Yacht: 'Sail',
  Motor: 'Boats',
  Docks: '',
  East: 'Docks',
  Help: '',
};
const TITLES = Object.keys(PARENTS);
const SITE = {
  posts: [...TITLES, 'Elsewhere'].map((title, index) => ({ id: index + 1, title })),
  menus: [
    {
      slug: 'main',
      name: 'Main',
      items: TITLES.map((title, index) => ({
        id: 101 + index,
        post: index + 1,
        parent: PARENTS[title] ? 101 + TITLES.indexOf(PARENTS[title]) : 0,
      })),
    },
  ],
};
const FILES = { 'site.xml': wxr(SITE) };
const OPTIONS = [
  'level=2',
  'depth=2 exclude=105',
  'branch=current',
  'branch=current start_at=children',
  'branch=current start_at=root depth=2',
  'branch=current start_at=root exclude="102,107+"',
  'branch=current start_at=root flat_output=1',
  'branch=current start_at=children depth=1 fallback=parent',
  'branch=current start_at=children fallback="parent,+siblings"',
  'branch=current fallback=quit',
  'branch=current start_mode=level allow_all_root=1',
  'branch=current ancestors=1 siblings=1',
];

/** Each link's text, after as many dots as there are lists around it. */
function itemsIn(html) {
  const items = [];
  let [depth, isInLink] = [0, false];
  new Parser({
    onopentag: (name) => void ((depth += Number(name === 'ul')), (isInLink ||= name === 'a')),
    onclosetag: (name) => void ((depth -= Number(name === 'ul')), (isInLink &&= name !== 'a')),
    ontext: (text) => void (isInLink && items.push('.'.repeat(depth) + text)),
  }).end(html);
  return items;
}

describe('replacing [cmwizard]', function () {
  this.timeout(240_000);

  it('shows in WordPress the items that the shortcode shows, on every page', async () => {
    const p = await openProject(FILES);
    const shortcodes = OPTIONS.map((options) => `[cmwizard menu=main ${options}]`);
    const [plugins, markups] = [{}, []];
    for (const [index, content] of shortcodes.entries()) {
      const { kind, files, markup } = await p.request('signpost/convertShortcode', { source: { content } });
      assert.equal(kind, content.includes('current') ? 'filter' : 'navigation');
      const apart = (text) => text.replaceAll('site_main_section', `section_${index}`);
      if (files[0]) plugins[`section-${index}.php`] = apart(files[0].text);
      markups.push(apart(markup));
    }
    const wp = wordpress({ plugins, site: siteOf(SITE) });
    for (const { id } of SITE.posts) {
      const url = `/?page_id=${id}`;
      const real = await wp.run(
        `query_posts( array( 'page_id' => $input['id'] ) );
        return array_map( fn ( $markup ) => do_shortcode( do_blocks( $markup ) ), $input['markups'] );`,
        { id, markups },
        { url: '/' },
      );
      for (const [index, content] of shortcodes.entries()) {
        const { html } = await p.request('signpost/render', { content, url });
        if (id === 2) assert.notDeepEqual(itemsIn(html), []);
        assert.deepEqual(itemsIn(real[index]), itemsIn(html), `${content} at ${url}`);
      }
    }
  });

  it('names the option that stands in the way', async () => {
    const p = await openProject(FILES);
    const source = { content: '[cmwizard menu=main title=Here branch=current include_level=1]' };
    await assert.rejects(p.request('signpost/conversionKind', { source }), /one without include_level="1"\.$/);
  });

  it('puts a Navigation block only in place of a Shortcode block', async () => {
    const replaced = async (text) => {
      const p = await openProject({ ...FILES, 'a.html': text });
      const [{ title, command }] = await p.codeActions();
      return [title, writtenBy(p, await p.request('signpost/convertShortcode', command.arguments[0]))['a.html']];
    };
    const [title, text] = await replaced('A <!-- wp:shortcode -->\n[cmw$0izard depth=1]\n<!-- /wp:shortcode --> Z');
    assert.equal(title, 'Replace with a Navigation Block');
    assert.match(text, /^A <!-- wp:navigation {[^]*"label":"Help"[^]*<!-- \/wp:navigation --> Z$/);
    assert.equal((await replaced('A [cmw$0izard depth=1] Z'))[1], undefined);
    assert.deepEqual(await replaced('A [cmw$0izard branch=current] Z'), [
      'Replace with a Menu Filter',
      'A [site_main_section] Z',
    ]);
  });
});
