// The pages that Timber makes a menu of.
import { ancestorsOf, inMenuOrder, postsOfType } from '../../site/lookup';
import type { Post, Site } from '../../site/site';
import { toInteger } from '../../menus/formatting/php-strings';

/** The arguments that are followed here. */
export const PAGE_ARGUMENTS: ReadonlyMap<string, { readonly summary: string; readonly takesIds?: true }> = new Map([
  ['depth', { summary: 'How many levels to keep. 0 is all.' }],
  ['child_of', { summary: 'Only the descendants of this page.', takesIds: true }],
  ['parent', { summary: 'Only the children of this page.', takesIds: true }],
  ['include', { summary: 'Only these pages.', takesIds: true }],
  ['exclude', { summary: 'Not these pages.', takesIds: true }],
  ['exclude_tree', { summary: 'Neither these pages nor their descendants.', takesIds: true }],
  ['sort_column', { summary: 'What to sort by. The default is menu_order, post_title.' }],
  ['sort_order', { summary: 'ASC or DESC.' }],
]);

type Comparison = (a: Post, b: Post) => number;

const COLUMNS = new Map<string, Comparison>([
  ['menu_order', (a, b) => a.menuOrder - b.menuOrder],
  ['title', (a, b) => inMenuOrder({ ...a, menuOrder: 0 }, { ...b, menuOrder: 0 })],
  ['name', (a, b) => a.slug.localeCompare(b.slug)],
  ['date', (a, b) => a.date.localeCompare(b.date)],
  ['parent', (a, b) => a.parent - b.parent],
  ['ID', (a, b) => a.id - b.id],
]);

export function selectPages(site: Site, args: ReadonlyMap<string, string | undefined>): Post[] {
  const ids = (name: string) => (args.get(name)?.match(/\d+/g) ?? []).map(Number).filter(Boolean);
  const [include, exclude, excludeTree] = [ids('include'), ids('exclude'), ids('exclude_tree')];
  const parent = toInteger(args.get('parent') ?? '-1');
  const isWanted = (page: Post) =>
    include.length > 0
      ? include.includes(page.id)
      : !exclude.includes(page.id) && (parent < 0 || page.parent === parent);
  const listed = new Set(postsOfType(site, 'page').filter((page) => page.status === 'publish' && isWanted(page)));

  // A page counts as a descendant only through pages that are themselves listed.
  const descends = (page: Post, tops: readonly number[]) => {
    const link = [page, ...ancestorsOf(site, page)].find((one) => !listed.has(one) || tops.includes(one.parent));
    return link !== undefined && listed.has(link);
  };
  const childOf = include.length > 0 ? [] : ids('child_of');
  const comparisons = (args.get('sort_column') ?? 'menu_order, post_title')
    .split(/[\s,]+/)
    .flatMap((column) => COLUMNS.get(column.replace(/^post_/, '')) ?? []);
  const direction = args.get('sort_order')?.toUpperCase() === 'DESC' ? -1 : 1;
  return [...listed]
    .filter(
      (page) =>
        (childOf.length === 0 || descends(page, childOf)) &&
        !excludeTree.includes(page.id) &&
        !descends(page, excludeTree),
    )
    .sort((a, b) => direction * comparisons.reduce((order, compare) => order || compare(a, b), 0));
}
