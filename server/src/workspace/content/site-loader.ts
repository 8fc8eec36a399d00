import { isDeepStrictEqual } from 'node:util';
import { sameItems } from '../../base/collections';
import { derived } from '../../base/derived';
import type { Config } from '../../project/config';
import type { InputProblem, SourceFile } from '../../project/project';
import { configured, joinSources } from '../../site/join';
import { repeatedPostProblems } from '../../site/repeated-posts';
import { sampleSite } from '../../site/sample';
import type { Site, SiteChoice } from '../../site/site';
import type { SiteSource } from '../../site/source';
import { plainText } from '../../site/titles';
import { startOfLine } from '../../text/location';
import { passedOverProblem } from './candidates';
import { type ContentFile, isContent, type ReadContext, type Refusal, type SiteGroup } from './content-file';
import { inspect } from './readers';
import { groupBySite, isTie } from './site-groups';

export interface SiteRequest {
  /** The files that `content` names, or else those that have the name of a dump, an export or a snapshot. */
  readonly candidates: readonly SourceFile[];
  /** Whether `content` named them. One that holds no site is then a problem, not just another XML or SQL file. */
  readonly configured: boolean;
  /** The files that would be candidates without `content`. The user may choose one of them instead. */
  readonly found?: readonly SourceFile[];
  /** Those of them of which to say that they were passed over, unless they are candidates. */
  readonly passedOver?: readonly SourceFile[];
  readonly config: Config;
  /** The workspace's `$table_prefix`. */
  readonly prefix?: string;
  report(message: string, percentage?: number): void;
}

export interface LoadedSite {
  readonly site: Site;
  readonly problems: readonly InputProblem[];
}

/** Called after every change; gives the same result while the candidates and the configuration stand. */
export class SiteLoader {
  private readonly inspect = derived(inspect);
  /** A file that has not changed is the same object, so these are done once for each set of files. */
  private readonly readGroup = derived((first: ContentFile, prefix: string | undefined, ...rest: ContentFile[]) =>
    first.read([first, ...rest], { cache: this.cache, prefix, onProgress: this.progress() }),
  );
  private readonly join = derived((first: SiteSource, ...rest: SiteSource[]) => joinSources([first, ...rest]));
  private readonly sample = sampleSite();
  private last?: { readonly request: SiteRequest; readonly loaded: LoadedSite };
  private report: SiteRequest['report'] = () => {};

  constructor(private readonly cache?: ReadContext['cache']) {}

  async load(request: SiteRequest): Promise<LoadedSite> {
    this.report = request.report;
    if (!this.last || !isSameRequest(this.last.request, request))
      this.last = { request, loaded: await this.read(request) };
    return this.last.loaded;
  }

  private async read(request: SiteRequest): Promise<LoadedSite> {
    const { candidates, configured: named, found = [], passedOver = [], config } = request;
    const inspected = await this.inspectAll(candidates);
    const refusals = inspected.filter((file): file is Refusal => !isContent(file));
    // Only all of a dump tells whether it is a site.
    const groups = groupBySite(inspected.filter(isContent));
    let sources: readonly SiteSource[] = [];
    const unusable: ContentFile[] = [];
    while (groups[0] && sources.length === 0) {
      const [first, ...rest] = groups[0];
      const result = await this.readGroup(first, request.prefix, ...rest);
      if (Array.isArray(result)) sources = result;
      else {
        refusals.push(result);
        unusable.push(...groups.shift()!);
      }
    }
    const everything = await this.inspectAll([...new Set([...candidates, ...found])]);
    const samples = await this.inspectAll(passedOver.filter((file) => !candidates.includes(file)));
    const content = sources[0] ? this.join(sources[0], ...sources.slice(1)) : this.sample;
    const site = {
      ...configured(content, config.options, config.menuLocations),
      partial: content.partial || isTie(groups),
      choices: groupBySite(everything.filter(isContent).filter((file) => !unusable.includes(file))).map((group) =>
        choiceOf(group, sources),
      ),
    };
    const problems = [
      ...refusals.filter(({ foreign }) => named || !foreign).map(refusalProblem),
      ...[...sources.flatMap((source) => source.problems), ...repeatedPostProblems(sources)].map((problem) => ({
        code: 'input/damaged' as const,
        ...problem,
      })),
      ...groups.slice(1).flatMap((group) => otherSiteProblems(group, sources[0]!)),
      ...(sources.length > 0 ? [] : samples.filter(isContent).filter(({ home }) => home)).map(passedOverProblem),
    ];
    return { site: reusing(this.last?.loaded.site, site), problems };
  }

  private progress(): ReadContext['onProgress'] {
    let reported = -1;
    return (uri, fraction) => {
      const percentage = Math.floor(100 * fraction);
      if (percentage > reported) this.report(`Reading ${fileName({ uri })}`, (reported = percentage));
    };
  }

  /** In turn, since a large workspace has more XML files than a process may open. */
  private async inspectAll(files: readonly SourceFile[]): Promise<(ContentFile | Refusal)[]> {
    const inspected = [];
    for (const file of files) inspected.push(await this.inspect(file));
    return inspected;
  }
}

function isSameRequest(a: SiteRequest, b: SiteRequest): boolean {
  const isSameChoice = a.config === b.config && a.configured === b.configured && a.prefix === b.prefix;
  return isSameChoice && sameItems(a.candidates, b.candidates) && sameItems(a.found ?? [], b.found ?? []);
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

/** One for each part of an export, and one for all the files of a dump. */
function otherSiteProblems(group: SiteGroup, inUse: SiteSource): InputProblem[] {
  const describe = ({ kind, home }: ContentFile | SiteSource): string => (home ? `${kind} of ${home}` : kind);
  // Beside a dump in use, SQL that has not shown itself to be a site is most likely none.
  const files = group[0].kind === 'dump' ? group.filter(({ home }) => home).slice(0, 1) : group;
  return files.map((file) => ({
    code: 'input/several-sites',
    message:
      `This ${describe(file)} is not in use: Signpost reads one site, and took the ${describe(inUse)} in ` +
      `${fileName(inUse)}. To pick, run "Signpost: Choose Site Content" or set "content" in signpost.json.`,
    location: startOfLine(file.uri, 0),
  }));
}

function choiceOf(group: SiteGroup, inUse: readonly SiteSource[]): SiteChoice {
  const sources = group.map(({ uri }) => uri);
  const known = [...inUse.filter(({ uri }) => sources.includes(uri)), ...group];
  const { title, home } = known.find((file) => file.home) ?? group[0];
  return { kind: group[0].kind, title: plainText(title), home, sources };
}

function fileName({ uri }: { uri: string }): string {
  return decodeURIComponent(uri.slice(uri.lastIndexOf('/') + 1));
}
