import assert from 'node:assert/strict';
import fc from 'fast-check';
import { openProject } from '../../support/project';
import { wxr } from '../../support/wxr';
import { shape, SITE } from '../menus/coast';

const id = fc.integer({ min: 1, max: 9 });
/** Ids repeat, and a parent may be missing, later, or below its own child. */
const tangle = fc.array(fc.record({ id, parent: fc.oneof(fc.constant(0), fc.integer({ min: 1, max: 11 })) }), {
  minLength: 1,
  maxLength: 14,
});

const attributesOf = (values: Record<string, unknown[]>) =>
  fc
    .record(Object.fromEntries(Object.entries(values).map(([name, choices]) => [name, fc.constantFrom(...choices)])), {
      requiredKeys: [],
    })
    .map((chosen) =>
      Object.entries(chosen)
        .map(([name, value]) => `${name}="${value}"`)
        .join(' '),
    );

const current = attributesOf({
  branch: ['current', 2, 5],
  start_at: ['root', 'children', -1],
  start_mode: ['level'],
  depth: [1, 2],
  ancestors: [1, -1],
  include_level: ['2+'],
  exclude: ['3+', '1,4'],
  fallback: ['parent,+siblings', 'quit'],
  title_from: ['current-root', 'branch-2'],
}).map((attributes) => `[cmwizard ${attributes}]`);

const older = (parents: unknown[]) =>
  attributesOf({
    children_of: parents,
    depth: [1, 2],
    depth_rel_current: [1],
    start_level: [1, 2],
    include: ['parent', 'siblings', 'ancestors'],
    fallback_current: [1, 'parent'],
    fallback_parent: [1],
    contains_current: [0, 1],
  }).map((attributes) => `[custom_menu_wizard ${attributes}]`);

const idsIn = (html: string) => [...html.matchAll(/menu-item-(\d+)"><a/g)].map(([, found]) => Number(found));
const flatten = (entries) => entries.flatMap((entry) => [entry.id, ...flatten(entry.children)]);

describe('menus with cycles, missing parents and repeated ids', () => {
  const menus = fc.sample(tangle, { seed: 5, numRuns: 25 }).map((items, index) => ({
    slug: `m${index}`,
    items: items.map((item) => ({ id: item.id, parent: item.parent, title: `Item ${item.id}`, url: `/${item.id}/` })),
  }));

  it('list each item once in the tree, and at most once in any output', async () => {
    const p = await openProject({});
    const shortcodes = fc.sample(fc.tuple(fc.oneof(current, older(['current', 'root', 'parent', 3])), id), {
      seed: 6,
      numRuns: 8,
    });
    let printed = 0;
    for (const menu of menus) {
      p.write({ 'site.xml': wxr({ menus: [menu] }) });
      const stored = [...new Set(menu.items.map((item) => item.id))].sort();
      assert.deepEqual(flatten((await p.request('signpost/menus')).menus[0].items).sort(), stored);
      for (const [content, at] of shortcodes) {
        const { html } = await p.request('signpost/render', { content, url: `/${at}/` });
        const ids = idsIn(html);
        assert.deepEqual(
          ids,
          [...new Set(ids)].filter((one) => stored.includes(one)),
          content,
        );
        assert.equal(html.split('<ul').length, html.split('</ul>').length, content);
        assert.equal(html.split('<li').length, html.split('</li>').length, content);
        printed += ids.length;
      }
    }
    assert.ok(printed > 50);
  });

  it('show just the items whose parents all come before them', async () => {
    const p = await openProject({});
    for (const menu of menus) {
      const items = menu.items.filter((item, index) => menu.items.findIndex((other) => other.id === item.id) === index);
      p.write({ 'site.xml': wxr({ menus: [{ ...menu, items }] }) });
      const rooted: number[] = [];
      for (const item of items) if ([0, item.id, ...rooted].includes(item.parent)) rooted.push(item.id);
      assert.deepEqual(
        idsIn((await p.request('signpost/render', { content: '[cmwizard flat_output=1]' })).html),
        rooted,
      );
    }
  });

  it('take a chain of 3,000 levels', async () => {
    const items = Array.from({ length: 3000 }, (_, index) => ({
      id: index + 1,
      parent: index,
      title: `Level ${index + 1}`,
      url: `/${index + 1}/`,
    }));
    const p = await openProject({ 'site.xml': wxr({ menus: [{ slug: 'deep', items }] }) });
    const { html } = await p.request('signpost/render', {
      content: '[cmwizard branch=current ancestors=-1]',
      url: '/2999/',
    });
    assert.equal(shape(html), 'Level 2998(Level 2999(Level 3000))');
  });
});

describe('the stages and the conversion, for any shortcode', () => {
  let p;
  before(async () => (p = await openProject(SITE)));

  it('end with just the items of the output marked as in', () =>
    fc.assert(
      fc.asyncProperty(fc.oneof(current, older(['current', 'root', 'parent', 102])), id, async (written, item) => {
        const content = written.replace(/"(\d)"(?<=branch="\d")/, '10$1');
        const view = await p.request('signpost/menuWizard', { source: { content }, current: 100 + item });
        const states = new Map(
          view.steps.flatMap(({ decisions }) => decisions.flatMap(({ ids, kept }) => ids.map((one) => [one, kept]))),
        );
        assert.equal(states.size, view.items.length);
        assert.deepEqual(
          [...states].flatMap(([one, kept]) => (kept ? [one] : [])).sort(),
          idsIn(view.output.html).sort(),
        );
        assert.equal(view.output.empty === undefined, view.output.html !== '');
      }),
      { seed: 8, numRuns: 120 },
    ));

  it('convert only to a shortcode that prints the same items on every page', async () => {
    const { pages } = await p.request('signpost/pages');
    let converted = 0;
    for (const content of fc.sample(older(['current', 'root', 'parent', 102, 'boats']), { seed: 9, numRuns: 50 })) {
      if (!(await p.request('signpost/menuWizard', { source: { content } })).conversion) continue;
      const edited = await p.request('signpost/menuWizardEdit', { source: { content }, change: { kind: 'convert' } });
      for (const { path: url } of pages) {
        const [before, after] = await Promise.all(
          [content, edited.content].map((text) => p.request('signpost/render', { content: text, url })),
        );
        assert.equal(shape(after.html), shape(before.html), `${content} as ${edited.content} at ${url}`);
      }
      converted++;
    }
    assert.ok(converted >= 25, `only ${converted} of 50 were converted`);
  });
});
