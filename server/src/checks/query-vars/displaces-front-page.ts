import { permalinksOf } from '../../project/pages/links';
import type { Project } from '../../project/project';
import { declarationsIn, type VarDeclaration } from '../../project/query-vars/declarations';
import { usesIn, type VarUse } from '../../project/query-vars/reads';
import { filesUsingVars } from '../../project/query-vars/files';
import { targetsSetting } from '../../project/query-vars/targets';
import { urlOfPath } from '../../project/rewrite/reach';
import { outcomeOf } from '../../project/urls/outcome';
import { ALL_CORE_VARS } from '../../rewrite/analysis/core-vars';
import { PLACES } from '../../rewrite/table/places';
import { frontPageOf } from '../../site/lookup';
import { pathOfUrl } from '../../site/permalinks';
import { displayTitle } from '../../site/titles';
import { frontPageCodeOf } from '../queries/front-page-number';
import { type Fault, phpCheck } from '../rewrite/rule-check';
import { pathTo } from '../rewrite/statements';

const HOOK_OF_EVERY_PAGE = String.raw`add_(?:action|filter)\s*\(\s*['"](?:wp_head|wp_footer|wp_body_open|body_class|wp_enqueue_scripts|the_content)['"]\s*,`;
const PART_OF_EVERY_PAGE = /\/(?:header|footer)\.php$/;

export const displacesFrontPage = phpCheck(
  {
    id: 'query-var/displaces-front-page',
    severity: 'hint',
    slow: true,
    summary: 'A public var or endpoint that is used on a static front page, which it replaces with the latest posts.',
  },
  (project, uri) =>
    project.site.kind !== 'sample' && frontPageOf(project.site)
      ? declarationsIn(project, uri).flatMap((declaration) => displacementBy(project, declaration) ?? [])
      : [],
);

function displacementBy(project: Project, { name, via, owner, call, spelling }: VarDeclaration): Fault | undefined {
  if (!call.certain || via === 'post-type' || via === 'taxonomy' || ALL_CORE_VARS.has(name)) return undefined;
  // A var that a rule fills has URLs of its own.
  if (targetsSetting(project, name).length > 0) return undefined;
  // An endpoint of the root alone is a page of its own. One of pages too is a view of each.
  const both = PLACES.root | PLACES.pages;
  const isView = call.kind === 'endpoint' && (call.places & both) === both;
  const isAtRoot = call.kind === 'endpoint' && (call.places & PLACES.root) !== 0;
  const use = usesNear(project, name, call.location.uri).find((each) =>
    each.role === 'read' ? runsOnFrontPage(project, each) : each.role === 'link' && linksToFrontPage(project, each),
  );
  if (!use && !isView) return undefined;
  const url = isAtRoot ? urlOfPath(project, `${owner}/1`) : pathOfUrl(permalinksOf(project).home(`/?${name}=1`));
  const { queried, reply, doubts } = outcomeOf(project, url);
  if (!queried.isHome || reply.cause.kind !== 'query' || doubts.length > 0) return undefined;
  return {
    location: spelling ?? call.location,
    message: `WordPress shows the static front page only when the URL has no public var, so ${url} lists the latest posts in place of "${displayTitle(frontPageOf(project.site)!)}". ${isAtRoot ? 'Set page_id for that URL in a request filter.' : 'Read it from $_GET, and do not make it public.'}`,
    related: use && [{ location: use.location, message: 'It is used on the front page here.' }],
  };
}

/** Where it is spelled out, in the plugin that declares it or in the site's own code. */
function usesNear(project: Project, name: string, declaring: string): VarUse[] {
  const { layout } = project;
  return filesUsingVars(project)
    .filter(({ uri }) => layout.unitOf(uri) === layout.unitOf(declaring) || layout.unitOf(uri)?.kind !== 'plugin')
    .filter(({ text }) => text.includes(`'${name}'`) || text.includes(`"${name}"`))
    .flatMap((file) => usesIn(project, file).filter((use) => use.name === name));
}

function linksToFrontPage(project: Project, { location }: VarUse): boolean {
  const { file, path } = pathTo(project, location);
  const url = path.findLast((node) => node.kind === 'call')?.args.at(-1);
  return url !== undefined && /^(?:home|site)_url\(\s*(?:['"]\/?['"]\s*)?\)$/.test(file.textOf(url));
}

function runsOnFrontPage(project: Project, { location }: VarUse): boolean {
  const { file, path, span } = pathTo(project, location);
  const fn = path.findLast((node) => node.kind === 'function');
  const isHere = ({ uri, span: code }: ReturnType<typeof frontPageCodeOf>[number]) =>
    uri === file.uri && (!code || (code.start <= span.start && span.end <= code.end));
  if (frontPageCodeOf(project).some(isHere)) return true;
  if (!fn) return PART_OF_EVERY_PAGE.test(file.uri) && project.layout.unitOf(file.uri)?.kind === 'theme';
  return fn.form === 'closure' || fn.form === 'arrow'
    ? new RegExp(String.raw`${HOOK_OF_EVERY_PAGE}\s*(?:static\s*)?$`).test(
        file.text.slice(Math.max(0, fn.start - 100), fn.start),
      )
    : new RegExp(String.raw`${HOOK_OF_EVERY_PAGE}[^;]{0,100}\b${fn.name.replace(/^.*\\/, '')}['"]`).test(file.text);
}
