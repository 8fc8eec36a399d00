import assert from 'node:assert/strict';
import { openProject } from '../../../support/project';
import { wxr } from '../../../support/wxr';
import { coast, SITE } from '../../menus/coast';

const OURS = /^menu\/|^shortcode\/invalid-value/;

describe('checks of wizard shortcodes', () => {
  let p;
  before(async () => (p = await openProject({ ...SITE, 'page.html': '', 'page.php': '' })));

  async function found(text: string, file = 'page.html', project = p) {
    project.edit(file, text);
    return (await project.diagnostics(file)).filter(({ code }) => OURS.test(code));
  }

  /** Each case is a shortcode, the text that is marked, and what the quick fix makes of the shortcode. */
  function fires(code: string, cases: [text: string, marked: string, fixed?: string][]) {
    for (const [text, marked, fixed] of cases) {
      it(`${code}: ${text}`, async () => {
        const problems = await found(text);
        assert.deepEqual(
          problems.map((problem) => [problem.code, problem.text]),
          [[code, marked]],
        );
        assert.equal(problems[0].fixes.length, fixed === undefined ? 0 : 1);
        if (fixed !== undefined) assert.equal((await p.applyFix(problems[0].fixes[0]))['page.html'], fixed);
      });
    }
  }

  fires('shortcode/invalid-value', [
    ['[cmwizard contains_current=everywhere]', 'everywhere'],
    ['[cmwizard contains_current=1]', '1', '[cmwizard contains_current=output]'],
    ['[cmwizard branch=current start_at=sideways]', 'sideways'],
    ['[cmwizard branch=current start_at="Children"]', 'Children', '[cmwizard branch=current start_at="children"]'],
    ['[cmwizard depth=two]', 'two'],
    ['[cmwizard depth=-1]', '-1'],
    ['[cmwizard flat_output=false]', 'false', '[cmwizard flat_output=0]'],
    ['[cmwizard exclude="101, sail"]', 'sail'],
    ['[cmwizard exclude_level="1,2"]', '1,2'],
    [
      '[cmwizard branch=current fallback="current+siblings"]',
      'current+siblings',
      '[cmwizard branch=current fallback="current,+siblings"]',
    ],
    ['[cmwizard branch=current fallback=2]', '2'],
    ['[cmwizard title_from=curent-root]', 'curent-root', '[cmwizard title_from=current-root]'],
    ['[cmwizard alternative=no-current]depth=1[/cmwizard]', 'no-current'],
    ['[cmwizard alternative="current,menu"]depth=x[/cmwizard]', 'x'],
    ['[cmwizard container=section]', 'section'],
    ['[cmwizard wrap_link="<p>"]', '<p>', '[cmwizard wrap_link="p"]'],
    ['[custom_menu_wizard items="101+"]', '101+'],
    [
      '[custom_menu_wizard children_of=current include=parent-sibling]',
      'sibling',
      '[custom_menu_wizard children_of=current include=parent-siblings]',
    ],
  ]);

  fires('menu/unknown-menu', [
    ['[cmwizard menu=mian]', 'mian', '[cmwizard menu=main]'],
    [
      '[custom_menu_wizard menu="Smal Print" children_of=7]',
      'Smal Print',
      '[custom_menu_wizard menu="Small Print" children_of=7]',
    ],
    ['[cmwizard menu=77]', '77'],
  ]);

  fires('menu/unknown-item', [
    ['[cmwizard menu=main branch=999]', '999'],
    ['[cmwizard menu=main items="101,201+"]', '201+'],
    ['[cmwizard menu=main exclude="101,2+"]', '2+', '[cmwizard menu=main exclude="101,102+"]'],
    ['[cmwizard branch=curent]', 'curent', '[cmwizard branch=current]'],
    ['[cmwizard branch=Yatch]', 'Yatch'],
    ['[cmwizard branch="Fish & Chips"]', 'Fish & Chips', '[cmwizard branch="109"]'],
    ['[cmwizard menu=31 branch=206]', '206'],
    ['[cmwizard alternative="current,menu"]items=999[/cmwizard]', '999'],
    ['[custom_menu_wizard children_of=Dinghi]', 'Dinghi', '[custom_menu_wizard children_of=Dinghy]'],
  ]);

  fires('menu/no-effect', [
    ['[cmwizard level=2 branch=current]', 'level=2', '[cmwizard branch=current]'],
    ['[cmwizard start_at="+1"/]', 'start_at="+1"', '[cmwizard/]'],
    ['[cmwizard branch=current fallback_ci_parent=1]', 'fallback_ci_parent=1', '[cmwizard branch=current]'],
    ['[cmwizard widget=2 fallback_ci_lifo=1]', 'fallback_ci_lifo=1', '[cmwizard widget=2]'],
    ['[cmwizard branch=102 fallback=parent]', 'fallback=parent', '[cmwizard branch=102]'],
    ['[cmwizard items=101 depth=1]', 'depth=1'],
    [
      '[cmwizard alternative="current,menu"]ol_root=1 depth=1[/cmwizard]',
      'ol_root=1',
      '[cmwizard alternative="current,menu"]depth=1[/cmwizard]',
    ],
    [
      '[cmwizard alternative=current,menu]dept=1[/cmwizard]',
      'dept=1',
      '[cmwizard alternative=current,menu][/cmwizard]',
    ],
    ['[cmwizard]depth=1[/cmwizard]', 'depth=1'],
    [
      '[custom_menu_wizard children_of=root fallback_current=1]',
      'fallback_current=1',
      '[custom_menu_wizard children_of=root]',
    ],
  ]);

  for (const text of [
    '[cmwizard menu="Main" branch="sail" start_at="-1" start_mode=level allow_all_root=1 ancestors=-2 ancestor_siblings=1 depth=2/]',
    '[cmwizard branch=current-item fallback="2, PARENT +siblings" title_from="current2,branch-root" title_linked=true title_tag=h3 container=""]',
    '[cmwizard menu=30 items="101+ 107" exclude=-4 include_level=2- contains_current=0 flat_output=0]',
    '[cmwizard alternative="no-output output"]branch=current start_at=children[/cmwizard]',
    '[cmwizard widget=2 start_at=children exclude=555]',
    '[cmwizard menu=bare]',
    '[custom_menu_wizard children_of=current-ancestor fallback_parent=1 contains_current=1 title_from=parent-current]',
    '[[cmwizard menu=mian]] <code>[cmwizard depth=x]</code>',
  ]) {
    it(`is silent on ${text}`, async () => assert.deepEqual(await found(text), []));
  }

  it('is silent on what PHP computes, and checks the rest', async () => {
    const problems = await found(
      `<?php echo do_shortcode( "[cmwizard menu=$menu branch=555 depth=x]" );
      echo do_shortcode( sprintf( '[cmwizard menu="%s" depth=%d exclude=555]', $menu, $depth ) );
      echo do_shortcode( '[cmwizard start_at=children ' . $more . ']' );`,
      'page.php',
    );
    assert.deepEqual(
      problems.map(({ text }) => text),
      ['x'],
    );
  });

  it('keeps a PHP string whole when it fixes a value', async () => {
    await found(`<?php echo do_shortcode( "[cmwizard menu=smal_print]" . '[cmwizard menu=SmallPrint]' );`, 'page.php');
    assert.equal(
      (await p.applyFix('Change to “small-print”'))['page.php'],
      `<?php echo do_shortcode( "[cmwizard menu=small-print]" . '[cmwizard menu=SmallPrint]' );`,
    );
    p.edit('page.php', '');
  });

  it('finds a fault inside an export', async () => {
    const site = await openProject({ 'site.xml': wxr(coast({ 3: '<p>[cmwizard menu=mian]</p>' })) });
    assert.deepEqual(
      (await site.diagnostics()).filter(({ code }) => OURS.test(code)).map(({ file, text }) => [file, text]),
      [['site.xml', 'mian']],
    );
  });

  it('says nothing about menus and items without content that has menus', async () => {
    for (const files of [{}, { 'site.xml': wxr({ posts: [{ id: 1 }] }) }]) {
      const site = await openProject({ ...files, 'page.html': '' });
      assert.deepEqual(await found('[cmwizard menu=mian] [cmwizard branch=999]', 'page.html', site), []);
    }
  });

  it('lets code allow other containers', async () => {
    const site = await openProject({
      'a.php': `<?php add_filter( 'wp_nav_menu_container_allowedtags', 'more' );`,
      'page.html': '',
    });
    assert.deepEqual(await found('[cmwizard container=section]', 'page.html', site), []);
  });
});
