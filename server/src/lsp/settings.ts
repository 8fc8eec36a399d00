import * as z from 'zod/mini';

const flag = z.catch(z.boolean(), true);

/** The editor's `signpost.*` settings. Whatever is missing or wrong has its default. */
const settingsSchema = z.object({
  problems: z.catch(z.enum(['workspace', 'openFiles']), 'workspace'),
  codeLens: flag,
  inlayHints: flag,
});

export type Settings = z.infer<typeof settingsSchema>;

export function parseSettings(value: unknown): Settings {
  return settingsSchema.safeParse(value).data ?? settingsSchema.parse({});
}
