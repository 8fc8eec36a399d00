import type { Config } from '../project/config';
import type { InputProblem, SourceFile } from '../project/project';
import type { Site } from '../site/site';

export interface SiteRequest {
  /** The files that `content` names, or else every `.xml`, `.xml.gz`, `.wxr` and `.signpost-site.json`, in any case. */
  readonly candidates: readonly SourceFile[];
  /** Whether `content` named them. One that is no export is then a problem, not just another XML file. */
  readonly configured: boolean;
  readonly config: Config;
  report(message: string, percentage?: number): void;
}

export interface LoadedSite {
  readonly site: Site;
  readonly problems: readonly InputProblem[];
}

/** Called after every change; gives the same result while the candidates and the configuration stand. */
export class SiteLoader {
  async load({ config }: SiteRequest): Promise<LoadedSite> {
    const site: Site = {
      kind: 'sample',
      sources: [],
      title: 'Sample',
      options: { home: 'http://example.test', permalink_structure: '/%postname%/', ...config.options },
      menuLocations: config.menuLocations,
      posts: [],
      terms: [],
      authors: [],
      menus: [],
      contentOf: () => ({ text: '', pieces: [] }),
    };
    return { site, problems: [] };
  }
}
