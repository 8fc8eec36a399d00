import * as z from 'zod/mini';

export const SNAPSHOT_FORMAT = 'signpost-site';
export const SNAPSHOT_VERSION = 1;
export const SNAPSHOT_SUFFIX = '.signpost-site.json';

const id = z.int().check(z.positive());
const reference = z._default(z.int(), 0);
const text = z._default(z.string(), '');

const post = z.object({
  id,
  type: z.string(),
  status: z._default(z.string(), 'publish'),
  title: text,
  slug: text,
  parent: reference,
  menuOrder: reference,
  date: text,
  dateGmt: text,
  author: text,
  link: text,
  guid: text,
  /** A post's password is a secret, so only the fact that it has one is kept. */
  protected: z._default(z.boolean(), false),
  sticky: z._default(z.boolean(), false),
  /** Taxonomy to slugs. */
  terms: z._default(z.record(z.string(), z.array(z.string())), {}),
  meta: z._default(z.record(z.string(), z.string()), {}),
  excerpt: text,
  content: text,
});

const menuItem = z.object({
  id,
  parent: reference,
  order: reference,
  status: z._default(z.string(), 'publish'),
  title: text,
  type: z.string(),
  object: text,
  objectId: reference,
  url: text,
  target: text,
  xfn: text,
  attrTitle: text,
  description: text,
  classes: z._default(z.array(z.string()), []),
});

/** Keys that it does not know are ignored, so fields can be added without a new version. */
export const snapshotSchema = z.object({
  format: z.literal(SNAPSHOT_FORMAT),
  version: z.literal(SNAPSHOT_VERSION),
  pulledAt: text,
  home: z.string(),
  title: text,
  /** What the site would not give, in words. */
  missing: z._default(z.array(z.string()), []),
  /** Whether pages of every status were read. */
  complete: z._default(z.boolean(), true),
  options: z._default(z.record(z.string(), z.json()), {}),
  menuLocations: z._default(z.record(z.string(), z.string()), {}),
  authors: z._default(z.array(z.object({ id, login: z.string(), displayName: text })), []),
  terms: z._default(
    z.array(z.object({ id, taxonomy: z.string(), slug: z.string(), name: text, description: text, parent: reference })),
    [],
  ),
  menus: z._default(
    z.array(z.object({ id, slug: z.string(), name: text, items: z._default(z.array(menuItem), []) })),
    [],
  ),
  posts: z._default(z.array(post), []),
});

export type Snapshot = z.output<typeof snapshotSchema>;
/** A snapshot in which what has its default may be left out. */
export type SnapshotInput = z.input<typeof snapshotSchema>;
export type SnapshotPost = Snapshot['posts'][number];
export type SnapshotMenuItem = z.output<typeof menuItem>;
