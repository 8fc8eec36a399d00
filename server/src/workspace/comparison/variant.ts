import { derived } from '../../base/derived';
import type { Config } from '../../project/config';

/** How a second workspace differs from the disk, besides the documents that it is given. */
export interface Variant {
  /** Files and folders that are taken not to exist. */
  readonly absent: readonly string[];
  /** Other texts for themes' `style.css`, by URI. */
  readonly stylesheets: ReadonlyMap<string, string>;
  /** The active plugins, as WordPress names their files: those that the workspace has, and those that it lacks. */
  readonly plugins?: { readonly present: readonly string[]; readonly lacking: readonly string[] };
}

export const configWithPlugins = derived(
  (config: Config, { present, lacking }: NonNullable<Variant['plugins']>): Config => ({
    ...config,
    plugins: present,
    options: { ...config.options, active_plugins: [...present, ...lacking] },
  }),
);
