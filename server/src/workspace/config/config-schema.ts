import * as z from 'zod/mini';

export const CONFIG_VERSION = 1;
export const LEVELS = ['off', 'hint', 'information', 'warning', 'error'] as const;

function described<T extends z.ZodMiniType>(schema: T, description: string): z.ZodMiniOptional<T> {
  const optional = z.optional(schema);
  z.globalRegistry.add(optional as z.ZodMiniType, { description });
  return optional;
}

const text = z.string().check(z.minLength(1));
const NOT_AN_ID = "expected a page's id";
const pageId = z.union([z.int(), z.string().check(z.regex(/^\d*$/, NOT_AN_ID))], { error: NOT_AN_ID });
const option = (description: string) => described(z.string(), description);

/** The one description of `signpost.json`. The JSON schema that editors get is generated from it. */
export const configSchema = z.strictObject({
  $schema: z.optional(z.string()),
  version: described(z.literal(CONFIG_VERSION), 'The version of this format. Without it, 1 is meant.'),
  content: described(
    z.union([z.array(text), text], { error: 'expected a glob or a list of globs' }),
    'Globs of SQL dumps (.sql, .sql.gz, .sql.zip), WXR exports or saved site snapshots. By default, those found in the workspace, a dump first.',
  ),
  options: described(
    z.catchall(
      z.object({
        permalink_structure: option('Such as /%postname%/, which is the default. Empty for plain permalinks.'),
        home: described(
          z
            .string()
            .check(z.regex(/^https?:\/\/[^\s/?#]+(\/[^\s?#]*)?$/i, 'expected a URL such as https://example.test')),
          "The site's address. By default, the dump's or the export's.",
        ),
        show_on_front: described(z.enum(['posts', 'page']), 'What the home URL shows.'),
        page_on_front: described(pageId, 'The id of the front page.'),
        page_for_posts: described(pageId, 'The id of the page that lists the posts.'),
        category_base: option('The first part of category URLs.'),
        tag_base: option('The first part of tag URLs.'),
      }),
      z.unknown(),
    ),
    "WordPress options by their own names, any plugin's included.",
  ),
  menuLocations: described(z.record(z.string(), text), 'Theme location to menu slug. By default, matched by name.'),
  wordpress: described(
    text,
    "WordPress core for previews: a folder, a zip, or a version to download, such as 6.8.1 or latest. By default the workspace's own, else the bundled one.",
  ),
  plugins: described(
    z.array(text),
    "The active plugins, by folder name or as folder/file.php. By default the dump's, else all.",
  ),
  theme: described(
    text,
    "The active theme's folder name. By default the dump's, else the only theme or the only child theme.",
  ),
  exclude: described(
    z.array(text),
    'Globs left out of the index, besides node_modules, version control folders, uploads and caches.',
  ),
  report: described(
    z.array(text).check(z.minLength(1)),
    'Globs of the files whose findings are reported. One that starts with ! takes files out. Other code is still read.',
  ),
  checks: described(z.record(z.string(), z.enum(LEVELS)), 'Diagnostic id to severity, or to "off".'),
});

export type ConfigData = z.infer<typeof configSchema>;
