// WordPress's own callbacks on `template_redirect`.
import { isAfterRouting } from '../../registry/boot/lifecycle';
import { isTruthy } from '../../rewrite/arguments';
import { canonicalUrlOf, mayRedirectCanonically } from '../../rewrite/query/canonical';
import type { Queried } from '../../rewrite/query/queried';
import { guessOf, movedPostOf, type Rescue, rescueOf } from '../../rewrite/query/rescue';
import { hrefOf } from '../../rewrite/request/address';
import type { ParsedRequest, Routing } from '../../rewrite/request/parse-request';
import { isAtLeast } from '../../rewrite/settings';
import { pathOfUrl } from '../../site/permalinks';
import type { Project } from '../project';
import type { Exchange } from './exchange';
import type { Reply } from './reply';

interface Asked {
  readonly queried: Queried;
  readonly request: ParsedRequest;
  readonly routing: Routing;
}

const ATTACHMENT_PAGES = 'wp_attachment_pages_enabled';
const SHORTCUTS = new Map([
  ['admin', 'wp-admin/'],
  ['dashboard', 'wp-admin/'],
  ['login', 'wp-login.php'],
  ['login.php', 'wp-login.php'],
]);

/** `wp_old_slug_redirect`, then `redirect_canonical`. */
export function redirectAsCore(project: Project, exchange: Exchange, asked: Asked): void {
  const { queried, routing } = asked;
  const { method, query } = exchange.state;
  // Where code has made a 404 of a page or a page of a 404, WordPress has nowhere else to send the visitor.
  if (exchange.hasEnded || query!.is.has('404') !== (queried.missing !== undefined && queried.missing.kind !== 'feed'))
    return;
  const moved = movedPostOf(queried, routing, exchange.links);
  if (moved && isHooked(project, exchange, 'wp_old_slug_redirect'))
    redirect(exchange, rescued(moved), 'old_slug_redirect_url');
  if (exchange.hasEnded || (method !== 'GET' && method !== 'HEAD') || !mayRedirectCanonically(queried)) return;
  const reply = canonicalReplyOf(exchange, asked);
  if (reply && isHooked(project, exchange, 'redirect_canonical')) redirect(exchange, reply, 'redirect_canonical');
}

export function redirectToDashboard(project: Project, exchange: Exchange, { settings }: Routing): void {
  const { address, path } = exchange.state;
  const shortcut = address.query === '' && settings.structure !== '' ? SHORTCUTS.get(path) : undefined;
  if (shortcut && isHooked(project, exchange, 'wp_redirect_admin_locations'))
    exchange.end({ cause: { kind: 'shortcut' }, status: 302, redirect: exchange.links.core(shortcut) });
}

function rescued(rescue: Rescue): Reply {
  return { cause: { kind: 'rescue', rescue }, status: 301, redirect: rescue.url };
}

function canonicalReplyOf(exchange: Exchange, asked: Asked): Reply | undefined {
  const { queried, request, routing } = asked;
  const { address } = request;
  const { links } = exchange;
  const rescue = rescueOf(queried, address.query, routing, links) ?? allowedGuessOf(exchange, asked);
  if (rescue) return rescue.url === hrefOf(address) ? undefined : rescued(rescue);
  if (queried.post?.type === 'attachment' && isAtLeast(routing.settings, '6.4')) {
    // A site that is older than the option has it on, and a newer one off.
    const option = routing.site.options[ATTACHMENT_PAGES];
    if (option === undefined && !routing.site.database) exchange.doubt({ kind: 'option', name: ATTACHMENT_PAGES });
    else if (!isTruthy(option))
      return { cause: { kind: 'attachment' }, status: 301, redirect: pathOfUrl(links.file(queried.post)) };
  }
  const url = canonicalUrlOf(queried, request, routing, links);
  return url === undefined ? undefined : { cause: { kind: 'canonical' }, status: 301, redirect: url };
}

/** The filters are asked only when there is a guess for them to rule out. */
function allowedGuessOf(exchange: Exchange, { queried, request, routing }: Asked): Rescue | undefined {
  const guess = (strict: boolean) => guessOf(queried, request.address.query, routing, exchange.links, strict);
  const loose = guess(false);
  if (!loose || exchange.filter('do_redirect_guess_404_permalink')?.value === false) return undefined;
  const instead = exchange.filter('pre_redirect_guess_404_permalink')?.value;
  if (instead !== undefined) return typeof instead === 'string' && instead ? { by: 'guess', url: instead } : undefined;
  return isTruthy(exchange.filter('strict_redirect_guess_404_permalink')?.value) ? guess(true) : loose;
}

function redirect(exchange: Exchange, reply: Reply, filter: 'old_slug_redirect_url' | 'redirect_canonical'): void {
  const changed = exchange.filter(filter);
  if (!changed) exchange.end(reply);
  else if (typeof changed.value === 'string' && changed.value !== '')
    exchange.end({ cause: { kind: 'callback', effect: changed }, status: 301, redirect: changed.value });
}

/** A removal that is not certain leaves the callback there, as a doubt. */
function isHooked(project: Project, exchange: Exchange, callback: string): boolean {
  const atStart = project.registry.coreHookRemovals.filter(
    ({ hook, dormant }) => hook === 'template_redirect' && !dormant,
  );
  // Those that are made while a request is served are made only if this one gets there.
  const removals = [
    ...atStart.filter(({ timing }) => timing.kind !== 'hook' || !isAfterRouting(timing.during)),
    ...exchange.removals,
  ].filter((each) => each.callback === callback);
  if (removals.some(({ certain }) => certain)) return false;
  for (const { location } of removals) exchange.doubt({ kind: 'removal', callback, location });
  return true;
}
