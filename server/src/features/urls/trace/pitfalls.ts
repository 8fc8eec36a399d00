// The mistakes that the diagnostics report, where they bear on the URL that is traced.
import { borrowedInTarget } from '../../../checks/query-vars/borrowed-core-vars';
import { pagedOnFrontPage, frontPageCodeOf } from '../../../checks/queries/front-page-number';
import { templateFilesOf } from '../../../checks/queries/code-of-page';
import { absenceFrom } from '../../../checks/queries/hidden-from-archive';
import { otherPageSizes } from '../../../checks/queries/page-size';
import { lostPaginationOf } from '../../../checks/rewrite/lost-pagination';
import type { Fault } from '../../../checks/rewrite/rule-check';
import { hidingFault, shadowingFault } from '../../../checks/rewrite/slug-clashes';
import { unfilledInArchive } from '../../../checks/rewrite/unfilled-tag';
import { addressGroupsOf } from '../../../project/content-types/addresses';
import { lossOf, makerOfRule } from '../../../project/content-types/clashes';
import { writtenRulesOf } from '../../../project/rewrite/written-rules';
import type { Remark } from '../../../protocol';
import { fromBytes } from '../../../rewrite/pcre';
import { trimSlashes } from '../../../rewrite/settings';
import { frontPageOf } from '../../../site/lookup';
import type { Facts } from './facts';
import { namePost } from './wording';

/** Those that take the URL from what it is meant for. The first is the cause of a 404. */
export function causesOf(facts: Facts): Remark[] {
  if (!facts.rulesRun || (facts.reply.cause.kind === 'callback' && facts.reply.status !== 404)) return [];
  return remarksOf(slugClashOf(facts) ?? pageSizeOf(facts) ?? unfilledTagOf(facts) ?? borrowedVarOf(facts));
}

/** Those that leave the page there, and wrong. */
export function flawsOf(facts: Facts): Remark[] {
  const { project, routing, queried, idleVars } = facts;
  const taxonomy = routing.registered.taxonomies.get(queried.term?.taxonomy ?? '');
  const absent = taxonomy
    ? [...routing.registered.postTypes.values()].map((type) => absenceFrom(project, taxonomy, type))
    : [];
  const isLaterFrontPage = queried.isFrontPage && !queried.isHome && Number(facts.queryVars.paged) > 1;
  const stuck = isLaterFrontPage
    ? [...new Set(frontPageCodeOf(project).map(({ uri }) => uri))].flatMap((uri) => pagedOnFrontPage(project, uri))
    : [];
  const front = idleVars.length > 0 && project.site.kind !== 'sample' ? frontPageOf(project.site) : undefined;
  return [
    ...[...absent, ...stuck].flatMap(remarksOf),
    ...(front
      ? [{ message: `WordPress shows the static front page, ${namePost(front)}, only when the URL has no public var.` }]
      : []),
  ];
}

function remarksOf(fault: Fault | undefined): Remark[] {
  return fault ? [{ message: fault.message, location: fault.location }] : [];
}

function pathOf({ request }: Facts): string {
  return fromBytes(request.subject.path);
}

function slugClashOf(facts: Facts): Fault | undefined {
  const { project, request, attempts, queried } = facts;
  const winner = request.match?.rule;
  const maker = winner && makerOfRule(project, winner);
  if (!maker) return undefined;
  const path = pathOf(facts);
  const groups = project.site.kind === 'sample' ? [] : addressGroupsOf(project);
  const losses = groups.flatMap((group) =>
    group.filter((each) => each.path === path).flatMap((each) => lossOf(project, each) ?? []),
  );
  const [loss] = losses;
  if (loss) return shadowingFault(project, loss.address.kind, loss.address.type) ?? hidingFault(project, maker, loss);
  if (!queried.missing) return undefined;
  const passedOver = attempts.flatMap(({ kind, rule: { origin } }) =>
    kind === 'match' && (origin.kind === 'post-type' || origin.kind === 'taxonomy') && origin.name !== maker.name
      ? (shadowingFault(project, origin.kind, origin.name!) ?? [])
      : [],
  );
  const isLaterPage = new RegExp(
    `/${facts.routing.registered.properties.pagination_base.replace(/\W/g, '\\$&')}/\\d+$`,
  ).test(path);
  return (isLaterPage ? lostPaginationOf(project, maker) : undefined) ?? passedOver[0];
}

function pageSizeOf({ project, queried, request, routing }: Facts): Fault | undefined {
  if (queried.missing?.kind !== 'page-number' || queried.missing.post) return undefined;
  const { path, query } = request.address;
  const base = routing.registered.properties.pagination_base;
  const first = `${path.replace(/\d+\/?$/, '').replace(new RegExp(`${base.replace(/\W/g, '\\$&')}/$`), '')}?${query.replace(/(?:^|&)paged=\d+/, '')}`;
  return templateFilesOf(project, first.replace(/\?$/, ''))
    .flatMap((uri) => otherPageSizes(project, uri))
    .find(({ severity }) => !severity);
}

function unfilledTagOf(facts: Facts): Fault | undefined {
  const { project, routing, queried } = facts;
  const types = queried.missing ? [...routing.registered.postTypes.values()] : [];
  const meant = types.find(
    ({ archive }) =>
      archive?.path.includes('%') &&
      [archive.path, trimSlashes(archive.path.replace(/%.*/, ''))].includes(pathOf(facts)),
  );
  return meant && unfilledInArchive(project, meant);
}

function borrowedVarOf({ project, request, queried }: Facts): Fault | undefined {
  const winner = queried.missing && request.match?.rule;
  const written = winner?.location && writtenRulesOf(project).find(({ placed }) => placed === winner);
  return written ? borrowedInTarget(project, written)[0] : undefined;
}
