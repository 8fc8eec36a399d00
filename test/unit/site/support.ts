import { joinSources } from '../../../server/src/site/join';
import { ExportReader } from '../../../server/src/site/wxr/reader';
import type { SiteSpec } from '../../support/wxr';

export const BAKERY: SiteSpec = {
  title: 'Café Été',
  terms: [
    { id: 3, slug: 'news', name: 'News' },
    { id: 4, slug: 'local', name: 'Près d’ici', parent: 'news' },
  ],
  posts: [
    { id: 10, title: 'About', menuOrder: 1, content: 'Crème brûlée\n– “two” lines\n\n[gallery ids="1"] <b>&amp;</b>' },
    { id: 11, title: 'Team &amp; Crew', slug: 'team', parent: 10, content: 'a ]]> b <item></item>' },
    { id: 12, title: 'Bakers', parent: 11, status: 'draft', meta: { size: 'a:1:{s:1:"é";i:2;}' } },
    { id: 13, title: 'Hello', type: 'post', terms: { category: ['local'] }, excerpt: 'Short' },
  ],
  menus: [
    {
      slug: 'main',
      items: [
        { id: 20, post: 10, classes: ['première', 'wide'] },
        { id: 21, post: 11, parent: 20 },
        { id: 22, term: 4 },
      ],
    },
  ],
};

/** All that a site holds, less where it is written. */
export function dataOf(site) {
  const byId = (list) => list.toSorted((a, b) => a.id - b.id);
  const posts = byId(site.posts).map((post) => ({ ...post, content: site.contentOf(post).text }));
  const { title, options, authors, menus, terms } = site;
  const dropped = (key, value) => (key === 'location' ? undefined : value);
  return JSON.parse(JSON.stringify({ title, options, authors, menus, terms: byId(terms), posts }, dropped));
}

/** Feeds the reader in chunks of one size. */
export function readInChunks(text, size = Infinity) {
  const bytes = Buffer.from(text);
  const reader = new ExportReader('file:///site.xml', (offset, length) => bytes.subarray(offset, offset + length));
  for (let at = 0; at < bytes.length; at += size) reader.write(bytes.subarray(at, at + size));
  const source = reader.end();
  return { site: joinSources([source]), problems: source.problems };
}

export async function titlesOf(project) {
  return (await project.request('signpost/pages')).pages.map(({ title }) => title);
}
