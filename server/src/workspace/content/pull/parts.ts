// Snapshots are compared by these names, so they stay as they were released.
import type { Snapshot } from '../../../site/snapshot/format';
import { lacks, type Part } from './gaps';

const part = (name: string, isIn: Part['isIn'] = () => false): Part => ({ name, isIn });
const hasPosts = ({ posts }: Snapshot, test: (type: string) => boolean) => posts.some(({ type }) => test(type));

const drafts = part('Drafts, and private and scheduled posts', () => true);

export const PARTS = {
  drafts,
  shortcodes: part('Shortcodes as they are written'),
  title: part('The site’s title', (old) => old.title !== ''),
  settings: part('Settings', (old) => 'posts_per_page' in old.options),
  frontPage: part('Settings, such as the front page'),
  plugins: part('Active plugins', (old) => 'active_plugins' in old.options),
  theme: part('The active theme', (old) => 'stylesheet' in old.options),
  blockContent: part('Navigation, synced patterns, and templates and parts saved in the Site Editor'),
  types: part('Custom post types', (old) => hasPosts(old, (type) => !/^(?:post|page|wp_.*)$/.test(type))),
  taxonomies: part('Custom taxonomies', ({ terms }) =>
    terms.some(({ taxonomy }) => !/^(?:category|post_tag|wp_.*)$/.test(taxonomy)),
  ),
  statuses: part('Custom statuses', ({ posts }) =>
    posts.some(({ status }) => !['publish', 'future', 'draft', 'pending', 'private'].includes(status)),
  ),
  authors: part('Authors', (old) => old.authors.length > 0),
  menus: part('Menus and their locations', (old) => old.menus.length > 0),
  permalinks: part('The permalink structure'),
  never: part(
    'Post meta, media, comments, widgets, theme options, plugins’ settings, and types that are not in the REST API',
  ),
  base: (option: string): Part => part(`The option ${option}`),
  terms: (taxonomy: string): Part =>
    part(`Terms of ${taxonomy}`, ({ terms }) => terms.some((term) => term.taxonomy === taxonomy)),
  posts: (type: string): Part => part(`Posts of type ${type}`, (old) => hasPosts(old, (own) => own === type)),
  unpublished: (type: string): Part =>
    part(
      `Unpublished posts of type ${type}, and shortcodes as written`,
      (old) => hasPosts(old, (own) => own === type) && !lacks(old, drafts),
    ),
  laterTexts: (field: 'content' | 'excerpt', type: string): Part =>
    part(`The ${field} of each later ${type}`, ({ posts }) =>
      posts.some((post) => post.type === type && post[field] !== ''),
    ),
  text: (field: 'content' | 'excerpt', type: string, id: number): Part =>
    part(`The ${field} of ${type} ${id}`, ({ posts }) => posts.some((post) => post.id === id && post[field] !== '')),
};
