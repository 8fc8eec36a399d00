import { callSitesIn, type Span } from '../../php';
import { permalinksOf } from '../../project/pages/links';
import type { Project } from '../../project/project';
import { outcomeOf } from '../../project/urls/outcome';
import { frontPageOf } from '../../site/lookup';
import { pathOfUrl } from '../../site/permalinks';
import { derived } from '../../base/derived';
import { fixOf, replacement } from '../fixing/edit';
import type { Fault } from '../rewrite/rule-check';
import { shortcodeCodeOn, templateFilesOf } from './code-of-page';

const READS_PAGED = /get_query_var\s*\(\s*['"]paged['"]/;
const PAGES_A_QUERY = /['"&]paged['"]?\s*=/;
/** It reads `page` too, tells the front page from others, or fills `paged` itself. */
const KNOWS_THE_FRONT_PAGE = /['"]page['"]\s*[,)\]]|is_front_page|set_query_var|\$page\b(?!\s*=)/;

/** The code that shows a static front page: its template with the parts of that, and its shortcodes. A whole file has no span. */
export const frontPageCodeOf = derived((project: Project): readonly { uri: string; span?: Span }[] => {
  const page = project.site.kind === 'sample' ? undefined : frontPageOf(project.site);
  if (!page) return [];
  const templates = templateFilesOf(project, pathOfUrl(permalinksOf(project).home('/')));
  const shortcodes = shortcodeCodeOn(project, page).map(({ file, node }) => ({ uri: file.uri, span: node }));
  return [...templates.map((uri) => ({ uri })), ...shortcodes];
});

/** On a static front page, WordPress moves the number in `/page/2/` from `paged` to `page`. */
export function pagedOnFrontPage(project: Project, uri: string): Fault[] {
  const { code, site, files } = project;
  if (!frontPageOf(site) || !code.mentions(uri, 'get_query_var') || !READS_PAGED.test(files.get(uri)!.text)) return [];
  const file = code.file(uri)!;
  const isFrame = /\/(?:header|footer|sidebar)[\w-]*\.php$/.test(uri);
  return frontPageCodeOf(project).flatMap(({ uri: own, span = { start: 0, end: file.text.length } }): Fault[] => {
    if (own !== uri || KNOWS_THE_FRONT_PAGE.test(file.textOf(span))) return [];
    const reads = callSitesIn(file, ['get_query_var'])
      .map(({ node }) => node)
      .filter((node) => span.start <= node.start && node.end <= span.end && READS_PAGED.test(file.textOf(node)));
    // A header asks for the page number of any list, for a title or a class.
    if (reads.length === 0 || (isFrame && !PAGES_A_QUERY.test(file.text)) || isPagedFilledIn(project)) return [];
    const edits = reads.map((node) => replacement(file, node, `( get_query_var( 'page' ) ?: ${file.textOf(node)} )`));
    return [
      {
        location: file.locationOf(reads[0]!),
        message: `This runs on the static front page, where WordPress puts the page number into "page" and leaves "paged" empty, so every page of the list shows the first. Read get_query_var( 'page' ) too.`,
        fixes: fixOf('Read "page" too', edits),
      },
    ];
  });
}

function isPagedFilledIn(project: Project): boolean {
  const { effects, doubts } = outcomeOf(project, pathOfUrl(permalinksOf(project).home('/?paged=2')));
  const all = [...effects, ...doubts.flatMap((doubt) => (doubt.kind === 'callback' ? doubt.effect : []))];
  return all.some((effect) => effect.kind === 'var' && effect.name === 'paged');
}
