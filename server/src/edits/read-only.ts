import type { Project } from '../project/project';
import { formatOf } from '../site/formats';
import { isPostUri } from '../site/post-uri';

/** Why a file, or the document of a post, is never written. */
export function readOnlyReason({ site, files }: Project, uri: string): string | undefined {
  if (isPostUri(uri) || site.sources.includes(uri)) {
    const format = formatOf(site);
    if (!format?.write) return format ? `a ${site.kind} is read-only` : 'the sample site is read-only';
  }
  return files.get(uri)?.kind === 'site' && /\.(?:gz|zip)$/i.test(uri) ? 'a compressed export is read-only' : undefined;
}
