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

function summaryOf(group: readonly UrlChange[]): string {
  const { change, broken, certain, url, movedTo } = group[0]!;
  const isOne = group.length === 1;
  const folder = commonFolderOf(group.map((each) => each.url));
  const subject = isOne
    ? url
    : `${group.length.toLocaleString('en-US')} URLs${folder === '/' ? '' : ` under ${folder}`}`;
  const newFolder = () =>
    commonFolderOf(group.map((each) => splitMove({ from: each.url, to: each.movedTo! }).newStart));
  const goal = change !== 'moves' ? '' : isOne ? movedTo : newFolder();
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
