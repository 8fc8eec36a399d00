import { groupBy } from '../../base/collections';
import type { UrlChange, UrlChangeGroup } from '../../protocol';
import { splitMove } from '../../rewrite/redirects';
import { locationKey } from '../../text/location';

const WORST_FIRST = ['dies', 'taken', 'moves', 'changes', 'revives'];

export function groupsOf(urls: readonly UrlChange[]): UrlChangeGroup[] {
  const keyOf = ({ change, broken, certain, cause }: UrlChange) =>
    [change, broken, certain, cause && locationKey(cause)].join();
  const rank = ({ broken, change }: UrlChangeGroup) => WORST_FIRST.indexOf(change) + (broken ? 0 : WORST_FIRST.length);
  return Array.from(groupBy(urls, keyOf).values(), (group): UrlChangeGroup => {
    const { change, broken, certain, cause } = group[0]!;
    return { summary: summaryOf(group), change, broken, certain, cause, urls: group.map(({ url }) => url) };
  }).sort((a, b) => rank(a) - rank(b) || b.urls.length - a.urls.length);
}

/** The one URL, or the folder that they share, and the same of where they move to. */
export function placesOf(group: readonly UrlChange[]): { from: string; to?: string } {
  const { change, url, movedTo } = group[0]!;
  if (group.length === 1) return { from: url, to: change === 'moves' ? movedTo : undefined };
  const from = commonFolderOf(group.map((each) => each.url));
  if (change !== 'moves') return { from };
  return { from, to: commonFolderOf(group.map((each) => splitMove({ from: each.url, to: each.movedTo! }).newStart)) };
}

function summaryOf(group: readonly UrlChange[]): string {
  const { change, broken, certain } = group[0]!;
  const isOne = group.length === 1;
  const { from, to: goal } = placesOf(group);
  const subject = isOne ? from : `${group.length.toLocaleString('en-US')} URLs${from === '/' ? '' : ` under ${from}`}`;
  const deed = {
    dies: 'will die',
    taken: 'will show something else',
    moves: `will ${broken ? 'move' : 'redirect'}${!isOne && goal === '/' ? '' : ` to ${goal}`}${broken ? ', with no redirect' : ''}`,
    changes: 'will get another template or status',
    revives: 'will work again',
  }[change];
  return `${subject} ${certain ? deed : deed.replace('will', 'will probably')}`;
}

function commonFolderOf(urls: readonly string[]): string {
  const common = urls.reduce((start, url) => {
    while (!url.startsWith(start)) start = start.slice(0, -1);
    return start;
  });
  return common.slice(0, common.lastIndexOf('/') + 1) || '/';
}
