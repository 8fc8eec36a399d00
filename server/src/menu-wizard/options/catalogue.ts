import { LEGACY_TAG } from '../request';
import { group, type Option } from './option';

const MENU = group('Menu', [
  ['menu', 'Menu', 'choice', 'The menu, by id, slug or name. Without it, the first by name that has items.'],
]);

const DEPTH = group('Filter', [
  ['depth', 'Depth', 'choice', 'How many levels to show, from the first one shown. 0 is unlimited.'],
  [
    'depth_rel_current',
    'Count depth from the current item',
    'switch',
    'Counts the depth from the current item’s level, when that item is within the filter.',
  ],
]);

const MARKUP = group('Markup', [
  ['flat_output', 'Flat list', 'switch', 'Prints one list, with no nesting.'],
  ['ol_root', 'Numbered top level', 'switch', 'Prints the outer list as <ol>.'],
  ['ol_sub', 'Numbered sub-levels', 'switch', 'Prints the nested lists as <ol>.'],
  ['container', 'Container', 'choice', 'The element around the list: div, nav, or empty for none.', { usual: 'div' }],
  ['container_id', 'Container id', 'text', 'The id of the container.'],
  ['container_class', 'Container class', 'text', 'Classes for the container, beside WordPress’s own.'],
  ['menu_class', 'List class', 'text', 'The classes of the outer list.', { usual: 'menu-widget' }],
  ['widget_class', 'Widget class', 'text', 'Classes for the outermost element.'],
  ['wrap_link', 'Around each link', 'tag', 'The name of an element to put around each link.'],
  ['wrap_link_text', 'Around each link’s text', 'tag', 'The name of an element to put around each link’s text.'],
]);

const TITLE = group('Title', [['title', 'Title', 'text', 'A heading above the menu, unless title_from finds one.']]);

const SIDEBAR_ONLY =
  'The manual lists it as an attribute, but the plugin drops it from every shortcode, even one that loads a widget. It works only in a sidebar.';

const CURRENT: readonly Option[] = [
  ...MENU,
  ...group('Filter', [
    ['level', 'From level', 'choice', 'Shows this level and those below it. The top level is 1.'],
    [
      'branch',
      'Branch',
      'choice',
      'Shows one item and all below it: current, an item’s id, or its title. Wins over level.',
    ],
    [
      'items',
      'Only these items',
      'ids',
      'Shows the items with these ids; 23+ takes the descendants too. Wins over branch and level.',
    ],
    [
      'start_at',
      'Start at',
      'choice',
      'Where the branch starts: a level (2), levels from the branch item (+1, -1), or children, parent, root.',
    ],
    [
      'start_mode',
      'Start with',
      'choice',
      'With level, a start at or above the branch item takes in the branches beside it.',
    ],
    [
      'allow_all_root',
      'Allow all top-level items',
      'switch',
      'Lets start_mode=level and a fallback’s +siblings spread along the top level.',
    ],
  ]),
  ...DEPTH,
  ...group('Inclusions', [
    [
      'ancestors',
      'Ancestors',
      'choice',
      'Adds the branch item’s ancestors, up to a level (1) or for some levels (-1).',
    ],
    [
      'ancestor_siblings',
      'Their siblings',
      'choice',
      'Adds the siblings of those ancestors, up to a level (1) or for some levels (-1).',
    ],
    ['siblings', 'Siblings of the branch item', 'switch', 'Adds the branch item’s siblings, if that item is shown.'],
    [
      'include_level',
      'Whole levels',
      'choice',
      'Adds all items at a level: 2, or 2+ with those below, or 2- with those above.',
    ],
  ]),
  ...group('Exclusions', [
    ['exclude', 'Items', 'ids', 'Removes the items with these ids; 23+ removes the descendants too.'],
    [
      'exclude_level',
      'Whole levels',
      'choice',
      'Removes all items at a level: 2, or 2+ with those below, or 2- with those above.',
    ],
  ]),
  ...group('Conditions', [
    [
      'contains_current',
      'Only if the current item is',
      'choice',
      'Shows nothing unless the current item is still in at this stage.',
    ],
    [
      'fallback',
      'If the current item has no children',
      'list',
      'With branch=current, for an item with no children: current, parent or quit, then +siblings and a depth if wanted.',
      {
        erratum:
          'The manual says that it applies only when the output would hold the current item’s children. It applies to every current item that has none.',
      },
    ],
    [
      'alternative',
      'Switch to the alternative',
      'list',
      'A condition and the stage at which to test it. If it holds, the attributes between the tags take over.',
      {
        erratum:
          'The manual calls the alternative a whole new configuration, but the container, the list’s class and tag, and the wrappers of links stay those of the outer shortcode.',
      },
    ],
  ]),
  ...TITLE,
  ...group('Title', [
    [
      'title_from',
      'Take it from',
      'list',
      'Takes the title from current or branch, or from an ancestor: current-parent, current-root, branch2, branch-2. The current item wins.',
    ],
    ['title_linked', 'Link it', 'switch', 'Links a title that came from an item.'],
    ['title_tag', 'Element', 'tag', 'The name of the title’s element, in place of h2.'],
  ]),
  ...MARKUP,
  ...group('Other', [
    [
      'widget',
      'Saved widget',
      'choice',
      'Starts from the settings of a saved widget, by its number. Other attributes override them.',
    ],
    [
      'inactive',
      'Look among inactive widgets',
      'switch',
      'With 0, widget does not look among the inactive widgets.',
      { usual: '1' },
    ],
    ['orphaned', 'Look in orphaned sidebars', 'switch', 'Lets widget look in the sidebars of earlier themes.'],
    [
      'findme',
      'List the posts that use the plugin',
      'switch',
      'Shows editors the posts that hold a wizard shortcode, in place of a menu. Visitors see nothing.',
    ],
    ['include_root', 'Include the top level', 'switch', 'The older spelling of include_level=1.'],
    [
      'fallback_ci_parent',
      'Let a parent stand in as current',
      'switch',
      'In a sidebar, lets the category of a post stand in as the current item.',
      { erratum: SIDEBAR_ONLY },
    ],
    [
      'fallback_ci_lifo',
      'Take the last current item',
      'switch',
      'In a sidebar, takes the last of several current items, not the first.',
      { erratum: SIDEBAR_ONLY },
    ],
  ]),
];

const LEGACY: readonly Option[] = [
  ...MENU,
  ...group('Filter', [
    [
      'children_of',
      'Children of',
      'choice',
      'Shows all below one item: current, parent, root, an item’s id, or its title.',
    ],
    ['items', 'Only these items', 'ids', 'Shows the items with these ids. Wins over children_of.'],
    ['start_level', 'From level', 'choice', 'Leaves out the levels above this one. The top level is 1.'],
  ]),
  ...DEPTH,
  ...group('Inclusions', [
    ['include', 'Include', 'list', 'Adds the parent whose children are shown, its siblings or its ancestors.'],
  ]),
  ...group('Conditions', [
    [
      'contains_current',
      'Only if the current item is shown',
      'switch',
      'Shows nothing unless the current item is in the output.',
    ],
    [
      'fallback_current',
      'If the current item has no children',
      'list',
      'With children_of=current, shows the parent’s children instead: 1, or parent or siblings to add those.',
    ],
    [
      'fallback_parent',
      'If the current item has no parent',
      'list',
      'With children_of=parent or root, shows the item’s own children instead: 1, or parent or siblings to add those.',
    ],
  ]),
  ...TITLE,
  ...group('Title', [
    ['title_from', 'Take it from', 'list', 'Takes the title from the parent, or else from the current item.'],
  ]),
  ...MARKUP,
];

/** What the attributes of an alternative cannot change. */
export const OUTER_ONLY: ReadonlySet<string> = new Set(
  'menu widget inactive orphaned findme alternative title_tag ol_root container container_id container_class menu_class wrap_link wrap_link_text'.split(
    ' ',
  ),
);

export function optionsOf(tag: string): readonly Option[] {
  return tag === LEGACY_TAG ? LEGACY : CURRENT;
}

export function optionOf(tag: string, name: string): Option | undefined {
  return optionsOf(tag).find((option) => option.name === name);
}
