import { groupBy } from '../../base/collections';
import { derived } from '../../base/derived';
import { destinationOf, isDead } from '../../project/links/destination';
import { isPublished, type Link, linksAroundContent, linksInPost } from '../../project/links/links';
import { isSuspect, publishedPaths, suspectsByPost } from '../../project/links/suspects';
import type { Project, SourceFile } from '../../project/project';
import { postsOfType } from '../../site/lookup';
import { postOfDocument } from '../../site/post-uri';
import { nearest } from '../../text/nearest';
import { verbatim } from '../../text/sourced-text';
import type { Check, Finding, Fix } from '../check';

/** Beyond this many posts, looking for a near address for each dead link takes too long. */
const MOST_CANDIDATES = 2000;

const linksByFile = derived((project: Project) =>
  groupBy(linksAroundContent(project), ({ location }) => location?.uri),
);

export const deadLink: Check = {
  id: 'link/dead',
  severity: 'warning',
  summary: 'An internal link in published content, a menu, navigation or an active template that ends in a 404.',
  appliesTo: ['php', 'content', 'site'],
  slow: true,
  *run(project, file) {
    const { site, layout } = project;
    if (site.kind === 'sample' || site.partial) return;
    if (file.kind === 'php' && layout.unitOf(file.uri)?.kind !== 'theme') return;
    for (const link of [...(linksByFile(project).get(file.uri) ?? []), ...linksOfPosts(project, file)]) {
      const { url, location } = link;
      if (location?.uri === file.uri && isSuspect(publishedPaths(project), url) && isDead(project, url))
        yield findingOn(project, file, link);
    }
  },
};

function linksOfPosts(project: Project, file: SourceFile): Link[] {
  const { site } = project;
  const opened = postOfDocument(site, file.uri);
  if (opened) return isPublished(project, opened) ? linksInPost(project, opened, verbatim(file.text, file.uri)) : [];
  // A dump's posts are checked in their documents.
  if (site.database || !site.sources.includes(file.uri)) return [];
  return [...suspectsByPost(project)].flatMap(([post, urls]) =>
    post.location?.uri === file.uri && urls.some((url) => isDead(project, url))
      ? linksInPost(project, post, site.contentOf(post))
      : [],
  );
}

function findingOn(project: Project, file: SourceFile, link: Link): Finding {
  const { url, location } = link;
  const { redirect } = destinationOf(project, url);
  const paths = publishedPaths(project);
  const meant = paths.size > MOST_CANDIDATES ? undefined : nearest(url, paths);
  const doubt = doubtAbout(project, file, link);
  return {
    range: location!.range,
    severity: doubt ? 'hint' : undefined,
    message:
      `${url} ${redirect ? `redirects to ${redirect}, which gives` : 'gives'} a 404${doubt ? `, ${doubt}` : ''}. ` +
      (meant ? `Did you mean ${meant}?` : 'Change the link, or redirect the URL.'),
    fixes: meant ? changeTo(file, link, meant) : [],
  };
}

function doubtAbout({ site, code }: Project, file: SourceFile, { location }: Link): string | undefined {
  if (!site.database && ['post', 'page'].some((type) => postsOfType(site, type).length === 0))
    return 'unless it leads to content that the export leaves out';
  const php = file.kind === 'php' ? code.file(file.uri) : undefined;
  const around = php?.pathAt(php.offsetAt(location!.range.start)) ?? [];
  const isConditional = around.some((node) => node.kind === 'if' && !php!.textOf(node.test).includes('have_posts'));
  return isConditional ? 'if this is ever printed' : undefined;
}

/** Only the path changes, so that the host and a fragment stay. */
function changeTo({ text, lines, uri }: SourceFile, { url, location, isSpelledOut }: Link, meant: string): Fix[] {
  const [start, end] = [lines.offsetAt(location!.range.start), lines.offsetAt(location!.range.end)];
  const at = isSpelledOut && /^[\w/%.~-]+$/.test(meant) ? text.slice(start, end).lastIndexOf(url) : -1;
  if (at < 0) return [];
  const range = lines.rangeOf(start + at, start + at + url.length);
  return [{ title: `Change to ${meant}`, edits: [{ location: { uri, range }, newText: meant }] }];
}
