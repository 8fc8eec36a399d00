import assert from 'node:assert/strict';
import { openProject } from '../../../support/project';
import { wxr } from '../../../support/wxr';
import { AT, coast, SITE } from '../../menus/coast';

describe('wizard shortcodes in the editor', () => {
  let p;
  before(async () => (p = await openProject({ ...SITE, 'page.html': '', 'page.php': '' })));
  afterEach(() => p.request('signpost/previewAs', { url: null }));

  describe('hover', () => {
    async function hover(text: string, url: string | null = null, file = 'page.html') {
      await p.request('signpost/previewAs', { url });
      p.edit(file, text);
      return (await p.hover())?.replaceAll('\\', '');
    }

    it('shows the menu for the post that holds the shortcode, or for the chosen page', async () => {
      const site = await openProject({
        'site.xml': wxr(coast({ 2: '[cmw$0izard branch=current title_from=current-parent]' })),
      });
      assert.match(
        await site.hover(),
        /on `\/boats\/sail\/`\n\n#### Boats\n\n- \*\*Sail\*\* \*\(current\)\*\n {2}- Dinghy\n {2}- Yacht\n/,
      );
      await site.request('signpost/previewAs', { url: AT.motor });
      assert.match(await site.hover(), /- \*\*Motor\*\* \*\(current\)\*\n {2}- Tug\n/);
    });

    for (const [text, url, reason] of [
      ['branch=current]', null, /at the current item stage, by branch\. No item of the menu is current/],
      ['level=9]', AT.sail, /at the primary filter stage, by level\. The menu has no level 9/],
      ['branch=current start_at=children]', AT.dinghy, /at the secondary filter stage, by start_at/],
      ['branch=current fallback=quit]', AT.dinghy, /at the fallback stage/],
      ['items=101 exclude_level=1]', AT.sail, /at the exclusions stage, by exclude_level/],
      ['branch=107 contains_current=output]', AT.sail, /at the qualifier stage/],
      [
        'level=9 alternative="no-output,primary"]branch=current[/cmwizard]',
        null,
        /at the current item stage of the alternative/,
      ],
      ['menu=bare]', null, /The menu “bare” has no items/],
    ] as const) {
      it(`says what emptied ${text}`, async () => assert.match(await hover(`[cm$0wizard ${text}`, url), reason));
    }

    it('says where the manual is wrong', async () => {
      assert.match(
        await hover('[cm$0wizard fallback_ci_parent=1]'),
        /manual lists it as an attribute, but the plugin drops it/,
      );
      assert.match(
        await hover('[cm$0wizard branch=current start_at=root fallback=current]', AT.dinghy),
        /manual says that it applies only/,
      );
      assert.doesNotMatch(
        await hover('[cm$0wizard branch=current start_at=children fallback=current]', AT.dinghy),
        /manual/,
      );
    });

    it('explains an attribute and its ids', async () => {
      assert.match(
        await hover('[cmwizard excl$0ude="101+,108"]'),
        /^`exclude`: Removes .* 101 is “Boats”\. 108 is “East”\./,
      );
    });

    it('lists what findme shows an editor', async () => {
      const site = await openProject({
        'site.xml': wxr(coast({ 3: '[custom_menu_wizard]', 11: '[cm$0wizard findme=1]' })),
      });
      assert.match(await site.hover(), /Visitors see nothing.*\n\n- Storm\n- Dinghy\n/);
    });

    it('does not guess at what PHP computes', async () => {
      assert.match(
        await hover('<?php echo do_shortcode( "[cmw$0izard branch=$id]" );', null, 'page.php'),
        /cannot be simulated/,
      );
    });

    it('keeps titles from becoming links', async () => {
      const items = [{ id: 1, url: '/', title: '[x](command:quit)' }];
      const site = await openProject({ 'site.xml': wxr({ menus: [{ slug: 'm', items }] }), 'a.html': '[cm$0wizard]' });
      assert.match(await site.hover(), /- \\\[x\\\]\\\(command:quit\\\)/);
    });
  });

  describe('completion', () => {
    const complete = (text: string) => (p.edit('page.html', text), p.complete());
    const labels = async (text: string) => (await complete(text)).map(({ label }) => label);

    it('offers the attributes that are not there yet', async () => {
      const offered = await labels('[cmwizard menu=main $0');
      assert.ok(offered.includes('start_at') && !offered.includes('menu') && !offered.includes('children_of'));
      assert.deepEqual(offered, [...new Set(offered)]);
      assert.ok((await labels('[custom_menu_wizard $0]')).includes('children_of'));
    });

    it('offers values and menus', async () => {
      assert.deepEqual(await labels('[cmwizard contains_current=$0]'), [
        'menu',
        'primary',
        'secondary',
        'inclusions',
        'output',
      ]);
      assert.deepEqual(await labels('[cmwizard menu="$0"]'), ['bare', 'main', 'small-print']);
      assert.deepEqual(await labels('[cmwizard fallback="2,parent,$0"]'), ['+siblings']);
    });

    it('offers the ids of the chosen menu with their titles, for one word of a list', async () => {
      const items = await complete('[cmwizard exclude="201,2$0" menu=31]');
      assert.deepEqual(
        items.map(({ label, detail }) => `${label} ${detail}`),
        ['202 First', '203 Second', '204 Heading'],
      );
      assert.equal(p.describe({ uri: p.uri('page.html'), range: items[0].textEdit.range }).text, '2');
    });

    it('works in the alternative', async () => {
      const offered = await labels('Text [cmwizard menu=31 alternative="current,menu"]$0[/cmwizard]');
      assert.ok(offered.includes('branch') && !offered.includes('menu'));
      assert.deepEqual(
        (await labels('[cmwizard menu=31 alternative="current,menu"]depth=1 branch=$0[/cmwizard]')).slice(0, 2),
        ['current', '201'],
      );
    });
  });

  describe('conversion', () => {
    for (const [older, newer] of [
      [
        'menu=main start_level=2 depth=1 title="A b" container=""',
        'menu=main level=2 depth=1 title="A b" container=""',
      ],
      ['children_of=current title_from=parent', 'branch=current start_at=children title_from=branch'],
      ['children_of=current include=parent depth=1', 'branch=current depth=2 fallback=quit'],
      ['children_of=parent include=ancestors', 'branch=current start_mode=level allow_all_root=1 ancestors=1'],
      ['children_of=root fallback_parent=1', 'branch=current start_at=2 start_mode=level'],
      ['items="103 104" contains_current=1', 'items=103,104 contains_current=output'],
    ]) {
      it(`turns ${older} into ${newer}`, async () => {
        p.edit('page.html', `<p>[custom_$0menu_wizard ${older}]</p>`);
        assert.equal((await p.applyFix('Convert to [cmwizard]'))['page.html'], `<p>[cmwizard ${newer}/]</p>`);
      });
    }

    it('is not offered where some page would change, or for the sample site', async () => {
      p.edit('page.html', '[custom_$0menu_wizard children_of=root]');
      assert.deepEqual(
        (await p.codeActions()).filter(({ title }) => title.startsWith('Convert')),
        [],
      );
      assert.deepEqual(await (await openProject({ 'a.html': '[custom_$0menu_wizard depth=1]' })).codeActions(), []);
    });
  });
});
