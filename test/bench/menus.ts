// Simulates wizard shortcodes on a menu of 1,000 items, from the text to the HTML.
import { SIMULATED_TAGS, simulatedPage } from '../../server/src/project/simulated';
import { replaceShortcodes } from '../../server/src/shortcodes';
import { openProject } from '../support/project';
import { wxr } from '../support/wxr';
import { time } from './meters';

const ITEMS = 1000;
const ROUNDS = 101;

const SHORTCODES = {
  'the whole menu': '[cmwizard]',
  'every stage, and the alternative':
    '[cmwizard branch=current start_at=root start_mode=level allow_all_root=1 depth=3 ancestors=1 include_level=2 exclude="2003+" contains_current=output alternative="no-output,output"]branch=current start_at=root fallback="parent,+siblings" include_level=1+ exclude_level=2 title_from=current[/cmwizard]',
  'the older shortcode': '[custom_menu_wizard children_of=root include=siblings]',
};

/** Four children to a parent, each page with an item. */
function site() {
  const ids = Array.from({ length: ITEMS }, (_, index) => index + 1);
  const parentOf = (id: number) => Math.floor((id - 1) / 4);
  return wxr({
    posts: ids.map((id) => ({ id, title: `Page ${id} & "more"`, parent: parentOf(id) })),
    menus: [
      {
        slug: 'main',
        items: ids.map((id) => ({ id: 2000 + id, post: id, parent: parentOf(id) && 2000 + parentOf(id) })),
      },
    ],
  });
}

export async function measure() {
  const editor = await openProject({ 'site.xml': site() });
  const project = await editor.project();
  const render = (content: string, page: number) =>
    replaceShortcodes(content, SIMULATED_TAGS, simulatedPage(project, `/?page_id=${page}`, {}).render);

  const results = [
    {
      name: 'Menu wizard, 1,000 items: first render, with the menu set up',
      value: await time(() => render('[cmwizard]', 1)),
      unit: 'ms',
    },
  ];
  for (const [name, content] of Object.entries(SHORTCODES)) {
    const times = [];
    for (let round = 0; round < ROUNDS; round++) times.push(await time(() => render(content, ITEMS - round)));
    const value = times.sort((a, b) => a - b)[ROUNDS >> 1];
    results.push({ name: `Menu wizard, 1,000 items: ${name} (median)`, value, unit: 'ms', target: 10 });
  }
  const source = { content: '[cmwizard branch=current start_at=children]' };
  const overview = await time(() => editor.request('signpost/menuWizardOverview', { source }));
  await editor.close();
  return [
    ...results,
    { name: 'Menu wizard, 1,000 items: the output for every current item', value: overview, unit: 'ms' },
  ];
}
