// What only an administrator is given: the active plugins and theme, and what the Site Editor has saved.
import * as z from 'zod/mini';
import { type Snapshot, snapshotSchema } from '../../../site/snapshot/format';
import type { Gaps } from './gaps';
import { PARTS } from './parts';
import { fieldsOf, restPlugin, restTemplate, restTheme, storedText } from './resources';
import type { Query, RestApi } from './rest-api';

const TEMPLATE_ROUTES = { wp_template: '/wp/v2/templates', wp_template_part: '/wp/v2/template-parts' };

export async function readSetup(api: RestApi, gaps: Gaps, snapshot: Snapshot): Promise<void> {
  const list = <Item>(route: string, schema: z.ZodMiniType<Item> & Pick<z.ZodMiniObject, 'shape'>, query?: Query) =>
    api.one(route, z.array(schema), { _fields: fieldsOf(schema).join(','), ...query });

  const plugins = await gaps.optional(PARTS.plugins, () => list('/wp/v2/plugins', restPlugin));
  const active = plugins?.filter(({ status }) => status !== 'inactive').map(({ plugin }) => `${plugin}.php`);
  if (active) snapshot.options.active_plugins = active.sort();
  const themes = await gaps.optional(PARTS.theme, () => list('/wp/v2/themes', restTheme, { status: 'active' }));
  Object.assign(snapshot.options, themes?.[0]);

  for (const [type, route] of Object.entries(TEMPLATE_ROUTES)) {
    const templates = await gaps.optional(PARTS.posts(type), () => list(route, restTemplate, { context: 'edit' }));
    // The others are the theme's files.
    for (const template of templates ?? []) if (template.wp_id > 0) addTemplate(snapshot, type, template);
  }
}

function addTemplate({ posts }: Snapshot, type: string, template: z.output<typeof restTemplate>): void {
  const { wp_id: id, slug, status, theme, area, title, content } = template;
  const themeSlug = theme.toLowerCase().replace(/[^\w-]+/g, '-');
  const terms = { wp_theme: [themeSlug], ...(area && { wp_template_part_area: [area] }) };
  const post = { id, type, slug, status, terms, title: storedText(title), content: storedText(content) };
  posts.push(...snapshotSchema.shape.posts.parse([post]));
}
