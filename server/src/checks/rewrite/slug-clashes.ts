// The part of `rewrite/hides-content` and `rewrite/shadowed` that is about the rules which WordPress composes.
import { derived } from '../../base/derived';
import type { Address } from '../../project/content-types/addresses';
import {
  type Loss,
  lossesTo,
  makerOfRule,
  type RuleMaker,
  ruleMakersIn,
  wholeLossOf,
} from '../../project/content-types/clashes';
import { TYPE_NOUNS, type TypeKind, typeNamed } from '../../project/content-types/registrations';
import type { Project } from '../../project/project';
import { contentTypesOf, ruleTableOf } from '../../project/rewrite/table';
import { metaValue } from '../../site/lookup';
import type { Post } from '../../site/site';
import { readablePath } from '../../site/slugs';
import { displayTitle, plainText } from '../../site/titles';
import { type Location, locationKey } from '../../text/location';
import type { Fix } from '../check';
import { insertionAfterCall } from '../fixing/beside';
import { fixOf, replacement } from '../fixing/edit';
import { reachableText } from '../reachable-code';
import { lostPaginationOf } from './lost-pagination';
import type { Fault } from './rule-check';
import { registersIn } from './rule-sources';
import { ownStatement, pathTo } from './statements';
import { placeOfArgument, writtenArgument } from './written-argument';

const LOOKS_UP_A_SLUG = /get_page_uri|get_page_by_path|post_name|page_id|get_option/;

export function hiddenByComposedRules(project: Project, uri: string): Fault[] {
  if (!registersIn(project.registry, uri)) return [];
  return ruleMakersIn(ruleTableOf(project))
    .filter(({ location }) => location.uri === uri)
    .flatMap((maker) => {
      const losses = lossesTo(project, maker).filter(({ address }) => !isReportedAsShadowed(project, address));
      const faults = losses.map((loss) => hidingFault(project, maker, loss, losses.length));
      const [worst] = [...faults.filter(({ severity }) => !severity), ...faults];
      const paging = worst && !worst.severity ? undefined : lostPaginationOf(project, maker);
      return paging ?? worst ?? [];
    });
}

export function shadowedTypesIn(project: Project, uri: string): Fault[] {
  if (!registersIn(project.registry, uri)) return [];
  const { postTypes, taxonomies } = contentTypesOf(project);
  const kinds = [['post-type', postTypes] as const, ['taxonomy', taxonomies] as const];
  return kinds.flatMap(([kind, types]) =>
    [...types.values()].flatMap(
      ({ name, location }) => (location?.uri === uri && shadowingFault(project, kind, name)) || [],
    ),
  );
}

/** A type that is kept in a dump has no line to mark, and then its rival gets the finding. */
function isReportedAsShadowed(project: Project, { kind, type, post, term }: Address): boolean {
  const uri = typeNamed(project, kind, type)?.location?.uri;
  const isArchive = !post && !term;
  return !isArchive && uri?.startsWith('file:') === true && wholeLossOf(project, kind, type) !== undefined;
}

export const shadowingFault = derived((project: Project, kind: TypeKind, name: string): Fault | undefined => {
  const loss = wholeLossOf(project, kind, name);
  if (!loss) return undefined;
  const { location, permastruct } = typeNamed(project, kind, name)!;
  const taker = loss.winner.location && makerOfRule(project, loss.winner);
  const isBelow = taker !== undefined && isBelowSlugOf(project, taker, permastruct!.structure);
  const rival = taker ? nameOf(taker) : `one of core's taxonomies`;
  const remedy = isBelow
    ? `Register "${name}" before "${taker.name}", or give it another slug.`
    : `Give ${taker ? 'one of them' : 'it'} another slug.`;
  return {
    location: placeOfArgument(project, location!, 'slug'),
    message: `No URL reaches the ${kind === 'taxonomy' ? 'terms' : 'posts'} of the ${TYPE_NOUNS[kind]} "${name}": ${readablePath(loss.url)} goes to ${rival}, whose rules come first. ${remedy}`,
    severity: loss.isInDoubt ? 'hint' : undefined,
    related: taker && [{ location: placeOfSlug(project, taker, loss), message: 'Its rules come first.' }],
    fixes: isBelow ? registeringFirst(project, name, location!, taker) : [],
  };
});

function isBelowSlugOf(project: Project, { kind, name }: RuleMaker, structure: string): boolean {
  const baseOf = (text = '') => text.replace(/^\/+|%.*/g, '');
  const theirs = baseOf(typeNamed(project, kind === 'taxonomy' ? kind : 'post-type', name)?.permastruct?.structure);
  return theirs !== '' && baseOf(structure) !== theirs && baseOf(structure).startsWith(theirs);
}

/** `lost` is how many were seen to be lost to the same rules. */
export function hidingFault(project: Project, maker: RuleMaker, loss: Loss, lost = 1): Fault {
  const { address, url, winner, isInDoubt } = loss;
  const location = placeOfSlug(project, maker, loss);
  const isArchive = winner.section === 'top';
  const takesAny = maker.kind !== 'endpoint' && /^\^?\/*\(/.test(winner.regex.text);
  const isStandIn = isArchive && address.post?.type === 'page' && isArchiveStandIn(project, address.post, maker);
  const subject = `${isArchive ? 'The archive' : 'A rule'} of ${nameOf(maker)}`;
  const victim = project.site.kind === 'sample' ? `every ${address.type}` : nameAddress(address);
  const hidden = address.post?.location ?? address.term?.location;
  const mayKeep = lost === 1 && !isArchive && !takesAny && address.post?.type === 'page';
  return {
    location,
    message:
      `${subject} takes ${readablePath(url)} and so hides ${victim}${lost > 1 && project.site.kind !== 'sample' ? ', among others' : ''}. ` +
      (isStandIn ? 'That is fine if the page only stands in for the archive.' : remedyFor(maker, isArchive, takesAny)),
    severity: isInDoubt || isStandIn ? 'hint' : undefined,
    related:
      hidden && project.site.kind !== 'sample' ? [{ location: hidden, message: 'Hidden by the rule.' }] : undefined,
    fixes: mayKeep ? keepingPage(project, maker, loss) : [],
  };
}

function remedyFor({ kind }: RuleMaker, isArchive: boolean, takesAny: boolean): string {
  if (kind === 'endpoint') return 'Rename the endpoint, or change the slug of what it hides.';
  if (isArchive) return "Give 'has_archive' another slug, or set it to false and list the posts on the page.";
  if (takesAny) return `Start the ${kind === 'permastruct' ? 'structure' : 'slug'} with a fixed word.`;
  return "Change one of the slugs, or add a rule for that URL with 'top'.";
}

function nameOf({ kind, name }: RuleMaker): string {
  return `the ${kind.replace('-', ' ')} "${name}"`;
}

function nameAddress({ type, post, term }: Address): string {
  if (post) return `the ${type} "${displayTitle(post)}"`;
  return term ? `the ${type} term "${plainText(term.name)}"` : `the archive of the post type "${type}"`;
}

function placeOfSlug(project: Project, { kind, location }: RuleMaker, { winner }: Loss): Location {
  const keys = kind === 'post-type' || kind === 'taxonomy' ? ['slug'] : [];
  return placeOfArgument(project, location, ...(winner.section === 'top' ? ['has_archive', ...keys] : keys));
}

/** A page with nothing of its own to show, one that a setting names, or one from which the archive may get its slug. */
function isArchiveStandIn(project: Project, page: Post, { location }: RuleMaker): boolean {
  const { site, code } = project;
  const isNamed = Object.entries(site.options).some(
    ([name, id]) => /page/.test(name) && String(id) === String(page.id),
  );
  const written = ['has_archive', 'slug'].map((key) => writtenArgument(project, location, key)?.item.value.kind);
  const declared =
    written.some((kind) => kind !== 'string' && kind !== 'constant' && kind) && code.functionOf(location);
  const isComputed = declared ? LOOKS_UP_A_SLUG.test(reachableText(code, declared)) : false;
  const hasTemplate = !['', 'default'].includes(metaValue(page, '_wp_page_template') ?? '');
  return isNamed || isComputed || (site.contentOf(page).text.trim() === '' && !hasTemplate);
}

function keepingPage(project: Project, { location }: RuleMaker, { address: { path }, url }: Loss): Fix[] {
  if (!/^[\w/-]+$/.test(path)) return [];
  const rule = `add_rewrite_rule( '^${path}/?$', 'index.php?pagename=${path}', 'top' );`;
  return fixOf(`Keep ${url} for the page`, insertionAfterCall(project, location, [rule]));
}

/** Only of two statements in a row, which cannot depend on anything between them. */
function registeringFirst(project: Project, name: string, call: Location, taker: RuleMaker): Fix[] {
  if (
    call.uri !== taker.location.uri ||
    !project.code.has(call.uri) ||
    locationKey(call) === locationKey(taker.location)
  )
    return [];
  const { file } = pathTo(project, call);
  const [first, second] = [taker.location, call].map((each) => ownStatement(pathTo(project, each)));
  if (!first || !second || first.end > second.start || file.text.slice(first.end, second.start).trim() !== '')
    return [];
  const siblings = [taker.location, call].map((each) => pathTo(project, each).path.at(-3));
  if (siblings[0] !== siblings[1]) return [];
  return fixOf(
    `Register "${name}" first`,
    replacement(file, first, file.textOf(second)),
    replacement(file, second, file.textOf(first)),
  );
}
