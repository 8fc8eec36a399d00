import { bindingPageReferencesIn, idOf, type PageReference, referentOf } from '../../project/pages/references';
import type { Project, SourceFile } from '../../project/project';
import { functionName } from '../../shortcodes/php-runs';
import { hierarchyOf } from '../../site/hierarchy';
import { pageByPath, pageUri, postsOfType, postsWithSlug, slugsOfPath } from '../../site/lookup';
import type { Site } from '../../site/site';
import { readablePath } from '../../site/slugs';
import { displayTitle } from '../../site/titles';
import type { Location } from '../../text/location';
import { nearest } from '../../text/nearest';
import type { Check, Finding, Fix } from '../check';
import { returnsIn } from '../fixing/statements';
import { pathTo } from '../rewrite/statements';
import { mayBeSupplied } from './supplied';

const MAX_SUGGESTIONS = 5;

export const unknownPageCheck: Check = {
  id: 'page/unknown',
  severity: 'warning',
  summary: "An id or a path that names no page of the site's content.",
  appliesTo: ['php'],
  *run(project, file) {
    const { site } = project;
    if (site.kind === 'sample' || site.partial || postsOfType(site, 'page').length === 0) return;
    for (const reference of bindingPageReferencesIn(project, file)) {
      const { postType, parameter } = reference;
      if (postType === undefined || postsOfType(site, postType).length === 0) continue;
      const finding = (parameter.form === 'id' ? unknownId : unknownPath)(project, file, reference, postType);
      if (finding) yield finding;
    }
  },
};

function unknownId({ site }: Project, file: SourceFile, reference: PageReference, type: string): Finding | undefined {
  const { range, parameter } = reference;
  const id = idOf(reference);
  const post = referentOf(site, reference);
  if (id === undefined || post?.type === type) return undefined;
  const fact = post
    ? `${id} is the ${post.type} “${displayTitle(post)}”, not a ${type}`
    : `The site has no ${type} ${id}`;
  const message = `${fact}, so ${parameter.consequence}. Use an id from the Pages view.`;
  return { range, message, fixes: parameter.list ? removal(file, reference) : [] };
}

function unknownPath(project: Project, file: SourceFile, reference: PageReference, type: string): Finding | undefined {
  const { site } = project;
  const { text, range, parameter, spelling } = reference;
  if (text === '' || referentOf(site, reference) || mayBeSupplied(project, file, reference)) return undefined;
  const children = sameSlugPaths(site, text, type);
  const meant = children.length > 0 ? children : nearestPath(site, text, type);
  const advice =
    children.length > 0
      ? `WordPress finds a ${type} only by its whole path: ${children.map((path) => `"${path}"`).join(' or ')}.`
      : meant[0]
        ? `Did you mean "${meant[0]}"?`
        : 'Use a path from the Pages view.';
  const fixes = meant.map((path) => ({
    title: `Change to "${path}"`,
    edits: [{ location: { uri: file.uri, range }, newText: path }],
  }));
  const message = `The site has no ${type} at "${text}", so ${parameter.consequence}. ${advice}`;
  const severity = isFallback(project, { uri: file.uri, range }) ? 'hint' : undefined;
  return { range, message, severity, fixes: spelling === 'text' ? fixes : [] };
}

/** One of several results of a function, such as what it gives when no form was sent. */
function isFallback(project: Project, location: Location): boolean {
  const { path } = pathTo(project, location);
  const fn = path.findLast((node) => node.kind === 'function');
  const isLookedUpHere = path.some((node) => functionName(node) === 'get_page_by_path');
  return !isLookedUpHere && path.some(({ kind }) => kind === 'return') && returnsIn(fn?.body ?? []).length > 1;
}

function sameSlugPaths(site: Site, path: string, type: string): string[] {
  return postsWithSlug(site, slugsOfPath(path).at(-1) ?? '', type)
    .map((post) => pageUri(site, post))
    .filter((uri) => pageByPath(site, uri, type))
    .slice(0, MAX_SUGGESTIONS)
    .map(readablePath);
}

function nearestPath(site: Site, path: string, type: string): string[] {
  const hierarchy = hierarchyOf(site, type);
  const paths = hierarchy.posts.map((post) => readablePath(hierarchy.pathOf(post)).slice(1, -1));
  const meant = nearest(readablePath(slugsOfPath(path).join('/')), paths);
  return meant && pageByPath(site, meant, type) ? [meant] : [];
}

/** Only from a list that has others: an empty `include` would list every page. */
function removal({ uri, text, lines }: SourceFile, { range, spelling, text: id }: PageReference): Fix[] {
  const [start, end] = [lines.offsetAt(range.start), lines.offsetAt(range.end)];
  const after = /^\s*,\s*(?=\d+\b(?!\s*=>))/.exec(text.slice(end, end + 80))?.[0].length;
  const before = /(?<=\d)\s*,\s*$/.exec(text.slice(Math.max(0, start - 80), start))?.[0].length;
  if (spelling === 'computed' || !(after ?? before)) return [];
  const removed = after ? lines.rangeOf(start, end + after) : lines.rangeOf(start - before!, end);
  return [{ title: `Remove ${id} from the list`, edits: [{ location: { uri, range: removed }, newText: '' }] }];
}
