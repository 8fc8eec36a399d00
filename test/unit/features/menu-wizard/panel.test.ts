import assert from 'node:assert/strict';
import { openProject } from '../../../support/project';
import { wxr } from '../../../support/wxr';
import { coast, SITE } from '../../menus/coast';

describe('the requests of the wizard panel', () => {
  let p;
  before(async () => (p = await openProject({ ...SITE, 'page.html': '', 'page.php': '' })));
  const view = (content: string, current?: number | null) =>
    p.request('signpost/menuWizard', { source: { content }, current });
  const field = ({ forms }, name: string) =>
    forms[0].groups.flatMap(({ fields }) => fields).find((one) => one.name === name);
  const set = (name: string, value: string, scope = 'main') => ({ kind: 'set', scope, name, value });

  async function edited(text: string, change, file = 'page.html', project = p) {
    project.edit(file, text);
    const source = { uri: project.uri(file), position: project.cursor.position };
    const { edits } = await project.request('signpost/menuWizardEdit', { source, change });
    return project.applyEdit({ changes: { [source.uri]: edits } })[file];
  }

  it('shows a title as it was typed, whatever had to be written as an entity', async () => {
    const typed = `Bob's "best" [1] \\ $5`;
    for (const [file, text] of [
      ['page.html', '[cmw$0izard]'],
      ['page.php', '<?php echo do_shortcode( "[cmw$0izard]" );'],
    ]) {
      assert.match(await edited(text, set('title', typed), file), /&quot;/);
      const source = { uri: p.uri(file), position: p.cursor.position };
      assert.equal(field(await p.request('signpost/menuWizard', { source }), 'title').value, typed);
    }
  });

  it('says which option decided each item, stage by stage', async () => {
    const { steps } = await view('[cmwizard branch=current depth=1 ancestors=1 exclude=101]', 102);
    const moves = steps.map(({ name, decisions }) => [
      name,
      ...decisions.map(({ ids, kept, option }) => `${kept ? '+' : '-'}${ids} ${option}`),
    ]);
    assert.deepEqual(moves.slice(1), [
      ['Primary filter', '-101,105,106,107,108,109 branch', '+102,103,104 branch'],
      ['Secondary filter', '-103,104 depth'],
      ['Inclusions', '+101 ancestors'],
      ['Exclusions', '-101 exclude'],
    ]);
  });

  it('shows items that no visitor can have as current, and says so', async () => {
    const second = await view('[cmwizard menu=31 branch=current]', 203);
    assert.deepEqual(
      second.output.items.map(({ label }) => label),
      ['Second'],
    );
    assert.match(second.notes[0], /plugin takes “First” \(202\)/);
    assert.deepEqual(
      second.items.filter(({ skipped }) => skipped).map(({ id }) => id),
      [205, 206],
    );
  });

  it('gives the output for every current item', async () => {
    const overview = (content: string) => p.request('signpost/menuWizardOverview', { source: { content } });
    const { rows } = await overview('[cmwizard branch=current start_at=children]');
    assert.deepEqual(
      rows.filter(({ empty }) => empty).map(({ page }) => page),
      ['/boats/sail/dinghy/', '/boats/sail/yacht/', '/boats/motor/tug/', '/docks/east/', '/chips/', undefined],
    );
    assert.deepEqual(rows[1].first, ['Dinghy', 'Yacht']);
    assert.deepEqual(
      (await overview('[cmwizard menu=31]')).rows.flatMap(({ item, unreachable }) => (unreachable ? [item.id] : [])),
      [203, 204],
    );
  });

  it('fills the form, and keeps values that are not among the choices', async () => {
    const shown = await view('[cmwizard menu="Main" branch=sail fallback="2,parent" depth=x]');
    const chosen = (name: string) => field(shown, name).selects.map((select) => select.chosen);
    assert.deepEqual(['menu', 'branch', 'fallback', 'container'].map(chosen), [
      ['main'],
      ['sail'],
      ['parent', '', '2'],
      ['div'],
    ]);
    assert.deepEqual(
      [field(shown, 'depth').note.severity, field(shown, 'fallback').note.severity],
      ['warning', 'hint'],
    );
  });

  for (const [before, change, after] of [
    ["[cmwizard  title='A'\n depth=2 mine=1 /]", set('depth', '3'), "[cmwizard  title='A'\n depth=3 mine=1 /]"],
    ["[cmwizard title='A']", set('title', "It's [b]"), '[cmwizard title="It\'s &#91;b&#93;"]'],
    ['[cmwizard depth=1 depth=2 level=2]', set('depth', ''), '[cmwizard level=2]'],
    ['[cmwizard ol_sub=1/]', set('ol_sub', '0'), '[cmwizard/]'],
    ['[cmwizard/]', set('container', ''), '[cmwizard container=""/]'],
    ['[cmwizard container=nav]', set('container', 'div'), '[cmwizard]'],
    [
      '[cmwizard alternative=current,menu/]',
      set('depth', '1', 'alternative'),
      '[cmwizard alternative=current,menu]depth=1[/cmwizard]',
    ],
    [
      '[cmwizard depth=2]depth=1[/cmwizard]',
      set('level', '2', 'alternative'),
      '[cmwizard depth=2]depth=1 level=2[/cmwizard]',
    ],
  ] as const) {
    it(`changes ${JSON.stringify(before)} to ${JSON.stringify(after)}`, async () => {
      assert.equal(await edited(`<p>${before.replace('[', '[$$0')}</p>`, change), `<p>${after}</p>`);
      assert.equal(
        (await p.request('signpost/menuWizardEdit', { source: { content: before }, change })).content,
        after,
      );
    });
  }

  it('closes an earlier shortcode that a new closer would capture', async () => {
    assert.equal(
      await edited('[cmwizard level=2] a [$0cmwizard]', set('depth', '1', 'alternative')),
      '[cmwizard level=2/] a [cmwizard]depth=1[/cmwizard]',
    );
  });

  it('writes into PHP strings and exports without breaking them', async () => {
    const php = (string: string) => `<?php echo do_shortcode( ${string} );`;
    assert.equal(
      await edited(php("'[$0cmwizard]'"), set('title', "It's $5"), 'page.php'),
      php(`'[cmwizard title="It\\'s $5"]'`),
    );
    assert.equal(
      await edited(php('"[$0cmwizard]"'), set('title', 'A $b'), 'page.php'),
      php(`"[cmwizard title='A &#36;b']"`),
    );
    await assert.rejects(edited(php('"[$0cmwizard depth=$n]"'), set('level', '2'), 'page.php'), /put together by code/);

    const escaped = (text: string) => wxr(coast({ 3: 'HERE' })).replace('<![CDATA[HERE]]>', () => text);
    const site = await openProject(SITE);
    assert.equal(
      await edited(escaped('[$0cmwizard]'), set('title', 'A & B'), 'site.xml', site),
      escaped('[cmwizard title="A &amp; B"]'),
    );
  });

  it('ticks an item, then its descendants, then frees one of those', async () => {
    let content = '[cmwizard]';
    const seen = [];
    for (const item of [101, 101, 103, 109, 109]) {
      const change = { kind: 'tick', scope: 'main', list: 'exclude', item };
      ({ content } = await p.request('signpost/menuWizardEdit', { source: { content }, change }));
      seen.push(/=(.*)]/.exec(content)[1]);
    }
    assert.deepEqual(seen, ['101', '101+', '101,105+,102,104', '101,105+,102,104,109', '101,105+,102,104']);
    assert.deepEqual((await view('[cmwizard items="105+,107"]')).forms[0].ticks.items, {
      105: 'branch',
      106: 'inherited',
      107: 'item',
    });
  });

  it('starts a shortcode from a branch, and refuses a broken one', async () => {
    assert.equal(
      (await p.request('signpost/newMenuShortcode', { menu: 'main', item: 102 })).content,
      '[cmwizard menu=main branch=102/]',
    );
    await assert.rejects(
      p.request('signpost/newMenuShortcode', { menu: 'small-print', item: 206 }),
      /cannot head a branch/,
    );
  });

  it('answers null where there is no shortcode', async () => assert.equal(await view('[gallery]'), null));
});
