import fs from 'node:fs';
import path from 'node:path';
import { CONFIG_FILE } from '../workspace/disk/file-kinds';

/** Where a site keeps its plugins and themes, with the files that mark its root: WordPress's own, and Bedrock's. */
const CONTENT_FOLDERS = [
  { pattern: /^(.*)\/wp-content(?=\/|$)/, marks: ['wp-settings.php', 'wp-config.php'] },
  { pattern: /^(.*)\/web\/app(?=\/|$)/, marks: ['config/application.php'] },
];

export interface SiteRoot {
  readonly root: string;
  /** Whether the folder stands for the whole site, as `wp-content` does, and not for one part of it. */
  readonly isWhole: boolean;
}

const has = (folder: string, name: string) => fs.existsSync(path.join(folder, name));

/**
 * The root of the site that an absolute folder is in: the nearest with a `signpost.json`, else WordPress's. A single
 * plugin or theme is taken as part of a site only for the first.
 */
export function siteRootOf(folder: string): SiteRoot {
  const slashed = folder.replaceAll(path.sep, '/');
  for (const { pattern, marks } of has(folder, CONFIG_FILE) ? [] : CONTENT_FOLDERS) {
    const [content, above] = pattern.exec(slashed) ?? [];
    if (content === undefined) continue;
    const root = path.resolve(`${above}/`);
    const isMarked = marks.some((mark) => has(root, mark));
    const depth = slashed.slice(content.length).split('/').length - 1;
    const between = Array.from({ length: depth }, (_, up) => path.resolve(folder, '../'.repeat(up + 1)));
    // WordPress is often one folder down in its project, in `public` or `web`.
    const configured = [...between, root, ...(isMarked ? [path.dirname(root)] : [])].find((each) =>
      has(each, CONFIG_FILE),
    );
    const found = configured ?? (isMarked && depth <= 1 ? root : undefined);
    if (found) return { root: found, isWhole: depth === 0 };
  }
  return { root: folder, isWhole: true };
}
