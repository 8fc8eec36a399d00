// Redirection keeps a row for each redirect, and tries them on `init` in the order of their positions.
import { groupBy } from '../../base/collections';
import { fromBytes, toBytes } from '../../rewrite/pcre';
import { type Address, addressOf, hrefOf } from '../../rewrite/request/address';
import { rawUrlDecode, urlDecode } from '../../rewrite/request/query-string';
import { type Fields, rowsOf } from '../../site/database';
import { rowLocation } from '../../site/dump/documents';
import { postById } from '../../site/lookup';
import { fieldsOf, filledText } from '../../site/option-values';
import { pathOfUrl, type Permalinks } from '../../site/permalinks';
import type { Options, Site } from '../../site/site';
import { maybeUnserialize } from '../../site/unserialize';
import type { PluginAdapter, RedirectFinder, StoredRedirect } from './adapter';
import { RedirectPattern } from './redirect-pattern';

const TABLE = 'redirection_items';
const DEFAULT_FLAGS = { flag_query: 'exact', flag_case: true, flag_trailing: true };
/** The kinds of match that a URL alone does not settle. */
const CONDITIONS = new Map([
  ['referrer', 'the referrer'],
  ['agent', 'the user agent'],
  ['cookie', 'a cookie'],
  ['header', 'a header'],
  ['ip', 'the visitor’s IP address'],
  ['server', 'the server’s name'],
  ['language', 'the browser’s language'],
  ['custom', 'a filter'],
]);
const COMPUTED_TARGET = /\[(?:userid|userlogin|unixtime|md5|upper|lower|dashes|underscores)\]|%user(?:id|login|url)%/;

interface Item {
  readonly row: Fields;
  readonly order: number;
  /** The site's settings, with the redirect's own over them. */
  readonly flags: Options;
  readonly pattern?: RedirectPattern;
}

export const redirection: PluginAdapter = {
  name: 'Redirection',
  plugin: /^[^/]+\/redirection\.php$/,
  redirects(site): RedirectFinder | undefined {
    if (!site.database) return undefined;
    const items = itemsOf(site);
    const byPath = groupBy(items, ({ row, pattern }) => (pattern ? undefined : keyOf(addressOf(row.url!))));
    return function* (address, links) {
      if (address.path.startsWith(pathOfUrl(links.home('wp-json/')))) return;
      const candidates = [...(byPath.get(keyOf(address)) ?? []), ...(byPath.get(undefined) ?? [])];
      for (const item of candidates.sort((a, b) => a.order - b.order)) {
        const redirect = matches(item, address) ? redirectOf(item, address, site, links) : undefined;
        if (redirect && item.row.action_type === 'nothing' && !redirect.dependsOn) return;
        if (redirect && item.row.action_type !== 'nothing') yield redirect;
      }
    };
  },
};

function itemsOf({ database, options }: Site): Item[] {
  const defaults = { ...DEFAULT_FLAGS, ...fieldsOf(options.redirection_options) };
  return [...rowsOf(database, TABLE)]
    .filter(({ status, url }) => status === 'enabled' && url)
    .sort((a, b) => Number(a.position) - Number(b.position) || Number(a.id) - Number(b.id))
    .map((row, order) => {
      const flags: Options = { ...defaults, ...ownFlagsOf(row) };
      const pattern = row.regex === '1' ? new RedirectPattern(decoded(row.url!), flags.flag_case === true) : undefined;
      return { row, order, flags, pattern };
    });
}

function ownFlagsOf({ match_data: json }: Fields): Options {
  try {
    return fieldsOf(JSON.parse(json!).source);
  } catch {
    return {};
  }
}

const decoded = (text: string) => fromBytes(rawUrlDecode(toBytes(text)));
const pathOf = ({ path }: Address) => fromBytes(urlDecode(path));
const keyOf = (address: Address) =>
  pathOf(address)
    .replace(/(?<=.)\/$/, '')
    .toLowerCase();
const pairsOf = ({ query }: Address) => query.split('&').filter(Boolean);

function matches({ row, flags, pattern }: Item, address: Address): boolean {
  if (pattern) return pattern.matches(decoded(hrefOf(address)));
  const source = addressOf(row.url!);
  const folded = (text: string) => (flags.flag_case ? text.toLowerCase() : text);
  const plain = (each: Address) => folded(flags.flag_trailing ? pathOf(each).replace(/(?<=.)\/$/, '') : pathOf(each));
  const [wanted, given] = [source, address].map((each) => pairsOf(each).map((pair) => folded(urlDecode(pair))));
  if (plain(source) !== plain(address) || !wanted!.every((pair) => given!.includes(pair))) return false;
  if (flags.flag_query === 'ignore' || flags.flag_query === 'pass') return true;
  return flags.flag_query === 'exactorder' ? wanted!.join() === given!.join() : wanted!.length === given!.length;
}

/** Undefined when it does nothing for a visitor who is not logged in. */
function redirectOf(item: Item, address: Address, site: Site, links: Permalinks): StoredRedirect | undefined {
  const {
    id,
    url,
    match_type: match = 'url',
    action_type: action,
    action_code: code,
    action_data: data = '',
  } = item.row;
  const redirect = {
    source: url!,
    isRegex: item.pattern !== undefined,
    when: match === 'page' ? 'last-resort' : 'always',
    status: action === 'pass' ? undefined : Number(code),
    dependsOn: CONDITIONS.get(match),
    location: rowLocation(TABLE, id!),
  } as const;
  if (redirect.dependsOn) return redirect;
  if (action !== 'url' && action !== 'pass') return match === 'login' || match === 'role' ? undefined : redirect;
  const targets = fieldsOf(maybeUnserialize(data));
  const written = match === 'url' ? data : filledText(targets.logged_out ?? targets.url_notfrom ?? targets.url);
  if (written === '') return undefined;
  return action === 'pass' ? redirect : { ...redirect, to: targetOf(item, written, address, site, links) };
}

function targetOf(
  { flags, pattern }: Item,
  written: string,
  address: Address,
  site: Site,
  links: Permalinks,
): string | undefined {
  if (COMPUTED_TARGET.test(written)) return undefined;
  const asked = hrefOf({ ...address, path: decoded(address.path) });
  const filled = pattern ? pattern.replace(asked, written) : written;
  const post = /^\d+$/.test(filled) ? postById(site, Number(filled)) : undefined;
  const target = (post ? links.post(post) : filled).replace(/[^!-~]+/g, encodeURIComponent);
  if (pattern || flags.flag_query !== 'pass') return target;
  const nameOf = (pair: string) => pair.split('=')[0];
  const own = pairsOf(addressOf(target)).map(nameOf);
  const passed = pairsOf(address).filter((pair) => !own.includes(nameOf(pair)));
  return passed.length === 0
    ? target
    : target.replace(/#|$/, (mark) => `${own.length > 0 ? '&' : '?'}${passed.join('&')}${mark}`);
}
