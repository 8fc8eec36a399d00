import { z } from 'zod';

export const SNAPSHOT_FORMAT = 'signpost-site';
export const SNAPSHOT_VERSION = 1;
export const SNAPSHOT_SUFFIX = '.signpost-site.json';

const id = z.number().int().positive();
const reference = z.number().int().default(0);
const text = z.string().default('');

const post = z.object({
  id,
  type: z.string(),
  status: z.string().default('publish'),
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
  protected: z.boolean().default(false),
  sticky: z.boolean().default(false),
  /** Taxonomy to slugs. */
  terms: z.record(z.string(), z.array(z.string())).default({}),
  meta: z.record(z.string(), z.string()).default({}),
  excerpt: text,
  content: text,
});

const menuItem = z.object({
  id,
  parent: reference,
  order: reference,
  status: z.string().default('publish'),
  title: text,
  type: z.string(),
  object: text,
  objectId: reference,
  url: text,
  target: text,
  xfn: text,
  attrTitle: text,
  description: text,
  classes: z.array(z.string()).default([]),
});

/** Keys that it does not know are ignored, so fields can be added without a new version. */
export const snapshotSchema = z.object({
  format: z.literal(SNAPSHOT_FORMAT),
  version: z.literal(SNAPSHOT_VERSION),
  pulledAt: text,
  home: z.string(),
  title: text,
  /** What the site would not give, in words. */
  missing: z.array(z.string()).default([]),
  /** Whether pages of every status were read. */
  complete: z.boolean().default(true),
  options: z.record(z.string(), z.json()).default({}),
  menuLocations: z.record(z.string(), z.string()).default({}),
  authors: z.array(z.object({ id, login: z.string(), displayName: text })).default([]),
  terms: z
    .array(z.object({ id, taxonomy: z.string(), slug: z.string(), name: text, description: text, parent: reference }))
    .default([]),
  menus: z.array(z.object({ id, slug: z.string(), name: text, items: z.array(menuItem).default([]) })).default([]),
  posts: z.array(post).default([]),
});

export type Snapshot = z.output<typeof snapshotSchema>;
/** A snapshot in which what has its default may be left out. */
export type SnapshotInput = z.input<typeof snapshotSchema>;
export type SnapshotPost = Snapshot['posts'][number];
export type SnapshotMenuItem = z.output<typeof menuItem>;
