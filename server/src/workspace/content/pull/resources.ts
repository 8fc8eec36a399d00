// What the REST API gives. Plugins remove and change fields, so all but an id has a fallback.
import * as z from 'zod/mini';

const id = z.int().check(z.positive());
const integer = z.catch(z.pipe(z.coerce.number(), z.int()), 0);
const text = z.catch(z.string(), '');
const words = z.catch(z.array(z.string()), []);

/** `raw` is given only to a user who may edit. */
const rich = z.catch(
  z.object({ raw: z.optional(z.string()), rendered: z.optional(z.string()), protected: z.optional(z.boolean()) }),
  {},
);

/** PHP writes an empty map as a list. */
const mapOf = <Value>(value: z.ZodMiniType<Value>): z.ZodMiniType<Record<string, Value>> =>
  z.union([
    z.record(z.string(), value),
    z.pipe(
      z.tuple([]),
      z.transform(() => ({})),
    ),
  ]);

export const restSettings = z.record(z.string(), z.json());

/** Post types, taxonomies or statuses, by name. */
export const restKinds = mapOf(z.object({ name: text, rest_base: text, rest_namespace: z.catch(z.string(), 'wp/v2') }));

export const restId = z.object({ id });

export const restPlugin = z.object({ plugin: z.string(), status: text });

export const restTheme = z.object({ stylesheet: z.string(), template: text });

export const restTemplate = z.object({
  wp_id: integer,
  slug: text,
  status: z.catch(z.string(), 'publish'),
  theme: text,
  area: text,
  title: rich,
  content: rich,
});

export const restUser = z.object({ id, slug: text, name: text });

export const restTerm = z.object({ id, slug: text, name: text, description: text, parent: integer, link: text });

export const restMenu = z.object({ id, slug: text, name: text, locations: words });

/** Loose, since a post lists its terms under each taxonomy's own key. */
export const restPost = z.looseObject({
  id,
  status: z.catch(z.string(), 'publish'),
  slug: text,
  link: text,
  date: text,
  date_gmt: text,
  parent: integer,
  menu_order: integer,
  author: integer,
  sticky: z.catch(z.boolean(), false),
  template: text,
  password: text,
  guid: rich,
  title: rich,
  excerpt: rich,
  content: rich,
});

export const restMenuItem = z.object({
  id,
  status: z.catch(z.string(), 'publish'),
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
  invalid: z.catch(z.boolean(), false),
});

export type RestKind = z.output<typeof restKinds>[string];
export type RestPost = z.output<typeof restPost>;
export type RestTerm = z.output<typeof restTerm>;
export type RestMenu = z.output<typeof restMenu>;
export type RestMenuItem = z.output<typeof restMenuItem>;

/** Asking for these alone spares the site from rendering the rest. */
export function fieldsOf(schema: Pick<z.ZodMiniObject, 'shape'>): string[] {
  return Object.keys(schema.shape);
}

export function storedText({ raw, rendered }: z.output<typeof rich>): string {
  return raw ?? rendered ?? '';
}
