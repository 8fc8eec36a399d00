// What the REST API gives. Plugins remove and change fields, so all but an id has a fallback.
import { z } from 'zod';

const id = z.number().int().positive();
const integer = z.coerce.number().int().catch(0);
const text = z.string().catch('');
const words = z.array(z.string()).catch([]);

/** `raw` is given only to a user who may edit. */
const rich = z
  .object({ raw: z.string().optional(), rendered: z.string().optional(), protected: z.boolean().optional() })
  .catch({});

/** PHP writes an empty map as a list. */
const mapOf = <Value>(value: z.ZodType<Value>): z.ZodType<Record<string, Value>> =>
  z.record(z.string(), value).or(z.tuple([]).transform(() => ({})));

export const restSettings = z.record(z.string(), z.json());

/** Post types, taxonomies or statuses, by name. */
export const restKinds = mapOf(z.object({ name: text, rest_base: text, rest_namespace: z.string().catch('wp/v2') }));

export const restUser = z.object({ id, slug: text, name: text });

export const restTerm = z.object({ id, slug: text, name: text, description: text, parent: integer, link: text });

export const restMenu = z.object({ id, slug: text, name: text, locations: words });

/** Loose, since a post lists its terms under each taxonomy's own key. */
export const restPost = z.looseObject({
  id,
  status: z.string().catch('publish'),
  slug: text,
  link: text,
  date: text,
  date_gmt: text,
  parent: integer,
  menu_order: integer,
  author: integer,
  sticky: z.boolean().catch(false),
  template: text,
  password: text,
  guid: rich,
  title: rich,
  excerpt: rich,
  content: rich,
});

export const restMenuItem = z.object({
  id,
  status: z.string().catch('publish'),
  title: rich,
  menus: integer,
  parent: integer,
  menu_order: integer,
  type: text,
  object: text,
  object_id: integer,
  url: text,
  target: text,
  attr_title: text,
  description: text,
  classes: words,
  xfn: words,
  invalid: z.boolean().catch(false),
});

export type RestKind = z.output<typeof restKinds>[string];
export type RestPost = z.output<typeof restPost>;
export type RestTerm = z.output<typeof restTerm>;
export type RestMenu = z.output<typeof restMenu>;
export type RestMenuItem = z.output<typeof restMenuItem>;

/** Asking for these alone spares the site from rendering the rest. */
export function fieldsOf(schema: Pick<z.ZodObject, 'shape'>): string {
  return Object.keys(schema.shape).join(',');
}

export function storedText({ raw, rendered }: z.output<typeof rich>): string {
  return raw ?? rendered ?? '';
}
