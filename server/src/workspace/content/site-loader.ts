import { isDeepStrictEqual } from 'node:util';
import { sameItems } from '../../base/collections';
import { derived } from '../../base/derived';
import type { Config } from '../../project/config';
import type { InputProblem, SourceFile } from '../../project/project';
import { configured, joinSources } from '../../site/join';
import { sampleSite } from '../../site/sample';
import type { Site, SiteChoice } from '../../site/site';
import type { SiteSource } from '../../site/source';
import { plainText } from '../../site/titles';
import { startOfLine } from '../../text/location';
import { type ContentFile, inspect, type Refusal } from './content-file';
import { groupBySite, isTie, type SiteGroup } from './site-groups';

export interface SiteRequest {
  /** The files that `content` names, or else every `.xml`, `.xml.gz`, `.wxr` and `.signpost-site.json`, in any case. */
  readonly candidates: readonly SourceFile[];
  /** Whether `content` named them. One that is no export is then a problem, not just another XML file. */
  readonly configured: boolean;
  /** The files that would be candidates without `content`. The user may choose one of them instead. */
  readonly found?: readonly SourceFile[];
  readonly config: Config;
  report(message: string, percentage?: number): void;
}

export interface LoadedSite {
  readonly site: Site;
  readonly problems: readonly InputProblem[];
}

/** Called after every change; gives the same result while the candidates and the configuration stand. */
export class SiteLoader {
  private readonly inspect = derived(inspect);
  private joined?: { readonly sources: readonly SiteSource[]; readonly site: Site };
  private last?: { readonly basis: readonly unknown[]; readonly loaded: LoadedSite };

  async load(request: SiteRequest): Promise<LoadedSite> {
    const basis = [request.config, request.configured, ...request.candidates, ...(request.found ?? [])];
    if (!this.last || !sameItems(this.last.basis, basis)) this.last = { basis, loaded: await this.read(request) };
    return this.last.loaded;
  }

  private async read({ candidates, configured: named, found = [], config, report }: SiteRequest): Promise<LoadedSite> {
    const inspected = await this.inspectAll(candidates);
    const groups = groupBySite(inspected.filter(isContent));
    const [chosen, ...others] = groups;
    const sources = await readAll(chosen ?? [], report);
    const everything = await this.inspectAll([...new Set([...candidates, ...found])]);
    const content = this.join(sources);
    const site = {
      ...configured(content, config.options, config.menuLocations),
      partial: content.partial || isTie(groups),
      choices: groupBySite(everything.filter(isContent)).map(choiceOf),
    };
    const problems = [
      ...inspected.flatMap((file) => (isContent(file) || (file.foreign && !named) ? [] : refusalProblem(file))),
      ...sources.flatMap((source) =>
        source.problems.map((problem) => ({ code: 'input/damaged' as const, ...problem })),
      ),
      ...others.flat().map((file) => otherSiteProblem(file, chosen![0])),
    ];
    return { site: reusing(this.last?.loaded.site, site), problems };
  }

  /** In turn, since a large workspace has more XML files than a process may open. */
  private async inspectAll(files: readonly SourceFile[]): Promise<(ContentFile | Refusal)[]> {
    const inspected = [];
    for (const file of files) inspected.push(await this.inspect(file));
    return inspected;
  }

  private join(sources: readonly SiteSource[]): Site {
    if (!this.joined || !sameItems(this.joined.sources, sources)) {
      const [first, ...rest] = sources;
      this.joined = { sources, site: first ? joinSources([first, ...rest]) : sampleSite() };
    }
    return this.joined.site;
  }
}

async function readAll(files: readonly ContentFile[], report: SiteRequest['report']): Promise<SiteSource[]> {
  const sources: SiteSource[] = [];
  let reported = -1;
  for (const file of files) {
    const source = await file.read((fraction) => {
      const percentage = Math.floor((100 * (sources.length + fraction)) / files.length);
      if (percentage > reported) report(`Reading ${fileName(file)}`, (reported = percentage));
    });
    sources.push(source);
  }
  return sources;
}

/** Keeps the identity of what did not change, so that the views built on it stand. */
function reusing(before: Site | undefined, site: Site): Site {
  if (!before || !isDeepStrictEqual(before.options, site.options)) return site;
  const settings = ({ menuLocations, partial, choices }: Site): unknown => [menuLocations, partial, choices];
  const same = before.posts === site.posts && isDeepStrictEqual(settings(before), settings(site));
  return same ? before : { ...site, options: before.options };
}

function refusalProblem({ uri, reason }: Refusal): InputProblem {
  return { code: 'input/damaged', message: `This file was not read: ${reason}.`, location: startOfLine(uri, 0) };
}

function otherSiteProblem(file: ContentFile, inUse: ContentFile): InputProblem {
  const describe = ({ kind, home }: ContentFile): string => `${kind} of ${home || 'an unnamed site'}`;
  return {
    code: 'input/several-sites',
    message:
      `This ${describe(file)} is not in use: Signpost reads one site, and took the ${describe(inUse)} in ` +
      `${fileName(inUse)}. To pick, run "Signpost: Choose Site Content" or set "content" in signpost.json.`,
    location: startOfLine(file.uri, 0),
  };
}

function choiceOf(group: SiteGroup): SiteChoice {
  const [{ kind, title, home }] = group;
  return { kind, title: plainText(title), home, sources: group.map(({ uri }) => uri) };
}

function isContent(file: ContentFile | Refusal): file is ContentFile {
  return 'kind' in file;
}

function fileName({ uri }: ContentFile): string {
  return decodeURIComponent(uri.slice(uri.lastIndexOf('/') + 1));
}
