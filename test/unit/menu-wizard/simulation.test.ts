import assert from 'node:assert/strict';
import { openProject } from '../../support/project';
import { wxr } from '../../support/wxr';
import { AT, coast, shape, WHOLE } from '../menus/coast';

const WIDGETS = {
  'widget_custom-menu-wizard': {
    2: {
      cmwv: '3.3.1',
      menu: 30,
      filter: 'branch',
      branch: 0,
      branch_start: '+1',
      title: 'Below',
      before: '<p class="x">',
    },
    3: { cmwv: '3.3.1', menu: 30, depth: 1, title: 'Hidden', hide_title: true, ancestors: 1 },
    4: { cmwv: '3.3.1', menu: 30, filter: 'items', items: '107+' },
    5: { cmwv: '3.3.1', menu: 31, filter: 'branch', branch: 0, fallback_ci_parent: 1, fallback_ci_lifo: 1 },
    _multiwidget: 1,
  },
  sidebars_widgets: {
    side: ['custom-menu-wizard-2', 'custom-menu-wizard-5'],
    wp_inactive_widgets: ['custom-menu-wizard-3'],
    orphaned_widgets_1: ['custom-menu-wizard-4'],
  },
};

describe('the simulation of wizard shortcodes', () => {
  let p;
  before(
    async () =>
      (p = await openProject({ 'site.xml': wxr(coast()), 'signpost.json': JSON.stringify({ options: WIDGETS }) })),
  );
  const html = async (content, url = AT.unlisted) => (await p.request('signpost/render', { content, url })).html;
  const shows = (cases: [content: string, url: string, expected: string][]) => {
    for (const [content, url, expected] of cases) {
      it(`${content} at ${url}`, async () => assert.equal(shape(await html(content, url)), expected));
    }
  };

  describe('the menu', () =>
    shows([
      ['[cmwizard]', AT.boats, WHOLE],
      ['[cmwizard menu="SMALL print"]', AT.boats, 'News First Second Heading'],
      ['[cmwizard menu=31 depth=1]', AT.boats, 'News First Second Heading'],
      ['[cmwizard menu=bare title=Hello]', AT.boats, ''],
      ['[cmwizard menu=none]', AT.boats, ''],
      ['[cmwizard menu=small-print branch=current]', AT.docks, 'First'],
    ]));

  describe('filters', () =>
    shows([
      ['[cmwizard level=2 depth=1]', AT.boats, 'Sail Motor East'],
      ['[cmwizard depth=1 depth_rel_current=1]', AT.sail, 'Boats(Sail Motor) Docks(East) Fish & Chips'],
      ['[cmwizard items="101,105+" branch=107 depth=1]', AT.boats, 'Boats(Motor(Tug))'],
      ['[cmwizard branch="SAIL"]', AT.boats, 'Sail(Dinghy Yacht)'],
      ['[cmwizard branch=current]', AT.unlisted, ''],
      ['[cmwizard branch=current start_at=children]', AT.boats, 'Sail(Dinghy Yacht) Motor(Tug)'],
      ['[cmwizard branch=current start_at=root depth=2]', AT.dinghy, 'Boats(Sail Motor)'],
      ['[cmwizard branch=current start_at=parent start_mode=level]', AT.dinghy, 'Sail(Dinghy Yacht) Motor(Tug)'],
      ['[cmwizard branch=current start_mode=level depth=1]', AT.docks, 'Docks'],
      ['[cmwizard branch=current start_mode=level allow_all_root=1 depth=1]', AT.docks, 'Boats Docks Fish & Chips'],
    ]));

  describe('fallbacks', () =>
    shows([
      ['[cmwizard branch=current start_at=children fallback=parent]', AT.dinghy, 'Sail(Dinghy Yacht)'],
      [
        '[cmwizard branch=current start_at=children fallback="parent,+siblings"]',
        AT.dinghy,
        'Sail(Dinghy Yacht) Motor',
      ],
      ['[cmwizard branch=current start_at=root fallback=current]', AT.dinghy, 'Dinghy'],
      ['[cmwizard branch=current fallback=quit]', AT.dinghy, ''],
      ['[cmwizard branch=current fallback=quit]', AT.motor, 'Motor(Tug)'],
    ]));

  describe('inclusions, exclusions and the qualifier', () =>
    shows([
      [
        '[cmwizard branch=103 ancestors=1 ancestor_siblings=-1 siblings=1]',
        AT.boats,
        'Boats(Sail(Dinghy Yacht) Motor)',
      ],
      ['[cmwizard branch=102 start_at=children ancestors=1]', AT.boats, 'Dinghy Yacht'],
      ['[cmwizard branch=106 include_root=1]', AT.boats, 'Boats(Tug) Docks Fish & Chips'],
      ['[cmwizard exclude="102,107+" exclude_level=1]', AT.boats, 'Dinghy Yacht Motor(Tug)'],
      ['[cmwizard branch=101 depth=1 contains_current=primary]', AT.sail, 'Boats'],
      ['[cmwizard branch=101 depth=1 contains_current=secondary]', AT.sail, ''],
    ]));

  describe('the alternative and the title', () =>
    shows([
      [
        '[cmwizard branch=current alternative="no-current,menu"]depth=1 title=Top[/cmwizard]',
        AT.unlisted,
        'Top: Boats Docks Fish & Chips',
      ],
      ['[cmwizard branch=current alternative="no-current,menu"]depth=1[/cmwizard]', AT.docks, 'Docks(East)'],
      ['[cmwizard items=109 alternative="current,menu"]branch=nothing[/cmwizard]', AT.docks, 'Fish & Chips'],
      ['[cmwizard branch=999 alternative="current,primary"]items=108[/cmwizard]', AT.boats, 'East'],
      ['[cmwizard branch=108 title=Given title_from="current-parent,branch-root"]', AT.dinghy, 'Sail: East'],
      ['[cmwizard branch=108 title=Given title_from="current-parent,branch-root"]', AT.unlisted, 'Docks: East'],
      ['[cmwizard branch=108 title="It\'s given" title_from=current]', AT.unlisted, 'It’s given: East'],
    ]));

  describe('saved widgets', () =>
    shows([
      ['[cmwizard widget=2]', AT.sail, 'Below: Dinghy Yacht'],
      ['[cmwizard widget=2 start_at=0 title=""]', AT.sail, 'Sail(Dinghy Yacht)'],
      ['[cmwizard widget=3]', AT.sail, 'Boats Docks Fish & Chips'],
      ['[cmwizard widget=3 branch=102]', AT.sail, 'Sail'],
      ['[cmwizard widget=3 inactive=0]', AT.sail, WHOLE],
      ['[cmwizard widget=4]', AT.sail, WHOLE],
      ['[cmwizard widget=4 orphaned=1]', AT.sail, 'Docks(East)'],
      // Neither `fallback_ci_parent` nor `fallback_ci_lifo` gets through.
      ['[cmwizard widget=5]', AT.news, ''],
      ['[cmwizard widget=5]', AT.docks, 'First'],
      ['[cmwizard findme=1]', AT.docks, ''],
    ]));

  describe('the older shortcode', () =>
    shows([
      ['[custom_menu_wizard children_of=parent depth=1 include=parent]', AT.sail, 'Boats(Sail Motor)'],
      ['[custom_menu_wizard children_of=root depth=1]', AT.docks, 'Boats Docks Fish & Chips'],
      ['[custom_menu_wizard children_of=root fallback_parent=parent]', AT.docks, 'Docks(East)'],
      [
        '[custom_menu_wizard children_of=current fallback_current=siblings title_from=parent]',
        AT.dinghy,
        'Sail: Sail(Dinghy Yacht) Motor',
      ],
      ['[custom_menu_wizard children_of=boats start_level=3 include=ancestors]', AT.docks, 'Boats(Dinghy Yacht Tug)'],
      ['[custom_menu_wizard items="101+,108" contains_current=0]', AT.docks, 'East'],
      ['[custom_menu_wizard items=108 contains_current=1]', AT.docks, ''],
    ]));

  it('prints the markup and every class of the plugin', async () => {
    const content =
      '[cmwizard branch=current fallback=current ancestors=-1 title_from=current title_linked=1 title_tag=h3 ol_sub=1 container=nav container_class=c widget_class=w wrap_link=p wrap_link_text=b]';
    const page = 'menu-item menu-item-type-post_type menu-item-object-page';
    assert.equal(
      await html(content, '/docks/east/'),
      '<div class="widget_custom_menu_wizard shortcode_custom_menu_wizard w">' +
        '<h3 class="widgettitle"><a href="http://example.test/docks/east/" class="cmw-linked-widget-title">East</a></h3>' +
        '<nav class="menu-main-container c"><ul id="menu-main" class="menu-widget  cmw-fellback-to-current">' +
        `<li id="menu-item-107" class="${page} current-page-ancestor current-menu-ancestor current-menu-parent current_page_parent current_page_ancestor ` +
        'menu-item-has-children cmw-level-1 cmw-has-submenu cmw-menu-item-had-children cmw-an-included-ancestor menu-item-107">' +
        '<p><a href="http://example.test/docks/"><b>Docks</b></a></p>\n<ol class="sub-menu">\n' +
        `\t<li id="menu-item-108" class="${page} current-menu-item page_item page-item-8 current_page_item cmw-level-2 cmw-current-item menu-item-108">` +
        '<p><a href="http://example.test/docks/east/" aria-current="page"><b>East</b></a></p></li>\n</ol>\n</li>\n</ul></nav></div>',
    );
  });

  it('prints an id only once on a page', async () => {
    const ids = (await html('[cmwizard items=101/][cmwizard items="101,107"/]')).match(/(?<= id=")[^"]*/g);
    assert.deepEqual(ids, ['menu-main', 'menu-item-101', 'menu-main-1', 'menu-item-107']);
  });

  it('leaves out a tooltip that repeats the title, as WordPress 7.1 does', async () => {
    const items = [
      { id: 1, url: '/a', title: 'Same', attrTitle: 'same', target: '_blank' },
      { id: 2, url: 'javascript:alert(1)', title: 'Other', attrTitle: '<b>"More"</b>' },
    ];
    const site = await openProject({ 'site.xml': wxr({ menus: [{ slug: 'links', items }] }) });
    const rendered = await site.request('signpost/render', { content: '[cmwizard]' });
    assert.deepEqual(rendered.html.match(/<a [^>]*>/g), [
      '<a target="_blank" href="/a">',
      '<a href="" title="&#8220;More&#8221;">',
    ]);
  });

  it('says so when the settings of a widget are not known', async () => {
    const site = await openProject({ 'site.xml': wxr(coast()) });
    const { problems } = await site.request('signpost/render', { content: '[cmwizard widget=2]' });
    assert.match(
      problems[0].message,
      /Widget 2 cannot be looked up: add widget_custom-menu-wizard and sidebars_widgets/,
    );
  });
});
