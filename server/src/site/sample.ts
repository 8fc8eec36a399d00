import { joinSources } from './join';
import type { Site } from './site';
import { SNAPSHOT_FORMAT, SNAPSHOT_VERSION, snapshotSchema } from './snapshot/format';
import { sourceOfSnapshot } from './snapshot/to-source';

const PAGES: readonly (readonly [id: number, parent: number, title: string])[] = [
  [2, 0, 'About'],
  [3, 2, 'Team'],
  [4, 3, 'Design'],
  [5, 3, 'Engineering'],
  [6, 2, 'History'],
  [7, 0, 'Services'],
  [8, 7, 'Consulting'],
  [9, 7, 'Training'],
  [10, 0, 'Contact'],
];
const ITEM_ID_OFFSET = 100;

/** Stands in while the workspace has no content, so that previews have something to show. */
export function sampleSite(): Site {
  const written = { date: '2024-05-06 09:30:00', dateGmt: '2024-05-06 09:30:00', author: 'admin' };
  const pages = PAGES.map(([id, parent, title], menuOrder) => {
    const content = `<p>${title} is a page of Signpost’s sample site.</p>`;
    return { ...written, id, parent, title, menuOrder, content, type: 'page', slug: title.toLowerCase() };
  });
  const post = { ...written, id: 1, type: 'post', title: 'Hello world!', slug: 'hello-world' };
  const items = PAGES.map(([id, parent], index) => ({
    id: id + ITEM_ID_OFFSET,
    parent: parent && parent + ITEM_ID_OFFSET,
    order: index + 2,
    type: 'post_type',
    object: 'page',
    objectId: id,
  }));
  const home = { id: ITEM_ID_OFFSET, order: 1, title: 'Home', type: 'custom', object: 'custom', url: '/' };
  const snapshot = snapshotSchema.parse({
    format: SNAPSHOT_FORMAT,
    version: SNAPSHOT_VERSION,
    home: '',
    title: 'Sample site',
    authors: [{ id: 1, login: 'admin', displayName: 'admin' }],
    terms: [{ id: 1, taxonomy: 'category', slug: 'uncategorized', name: 'Uncategorized' }],
    menus: [{ id: 2, slug: 'main', name: 'Main', items: [home, ...items] }],
    posts: [{ ...post, terms: { category: ['uncategorized'] }, content: '<p>A sample post.</p>' }, ...pages],
  });
  return joinSources([{ ...sourceOfSnapshot(snapshot, ''), kind: 'sample' }]);
}
