// Rank Math's Redirections module keeps a row for each target, with a list of sources, and tries the newest first.
import { fromBytes } from '../../rewrite/pcre';
import { urlDecode } from '../../rewrite/request/query-string';
import { type Fields, rowsOf } from '../../site/database';
import { optionLocation, rowLocation } from '../../site/dump/documents';
import { fieldsOf, filledText, itemsOf } from '../../site/option-values';
import { pathOfUrl, type Permalinks } from '../../site/permalinks';
import type { Site } from '../../site/site';
import { maybeUnserialize } from '../../site/unserialize';
import type { PluginAdapter, RedirectFinder, StoredRedirect } from './adapter';
import { RedirectPattern } from './redirect-pattern';

const TABLE = 'rank_math_redirections';
const SETTINGS = 'rank-math-options-general';
const WITHOUT_A_TARGET = [410, 451];
const LEFT_TO_WORDPRESS = ['', 'login', 'admin', 'dashboard'];

interface Source {
  readonly row: Fields;
  readonly text: string;
  readonly pattern?: RedirectPattern;
  /** Takes a path below the home URL, with no outer slashes. */
  matches(path: string): boolean;
}

export const rankMath: PluginAdapter = {
  name: 'Rank Math',
  plugin: /^[^/]+\/rank-math\.php$/,
  redirects(site): RedirectFinder | undefined {
    if (!site.database) return undefined;
    if (!itemsOf(site.options.rank_math_modules).includes('redirections')) return () => [];
    const sources = [...rowsOf(site.database, TABLE)]
      .filter(({ status }) => status === 'active')
      .sort((a, b) => b.updated!.localeCompare(a.updated!))
      .flatMap(sourcesOf);
    return function* ({ path: whole, query }, links) {
      const path = trimmed(fromBytes(urlDecode(whole.slice(pathOfUrl(links.home('/')).length))));
      const withQuery = (url: string) => (query === '' ? url : `${url}?${query}`);
      const source = path === '' ? undefined : sources.find(({ matches }) => matches(path));
      if (source) {
        const { row, text, pattern } = source;
        const status = Number(row.header_code);
        const to = WITHOUT_A_TARGET.includes(status)
          ? undefined
          : withQuery(pattern?.replace(path, row.url_to!) ?? row.url_to!);
        yield {
          source: text,
          isRegex: pattern !== undefined,
          when: 'always',
          status,
          to,
          location: rowLocation(TABLE, row.id!),
        };
      }
      const fallback = LEFT_TO_WORDPRESS.includes(path) ? undefined : fallbackOf(site, links);
      if (fallback) yield { ...fallback, to: withQuery(fallback.to) };
    };
  },
};

const trimmed = (path: string) => path.replace(/^\/+|\/+$/g, '');

function sourcesOf(row: Fields): Source[] {
  return itemsOf(maybeUnserialize(row.sources ?? '')).map((each) => {
    const { pattern: written, comparison, ignore } = fieldsOf(each);
    const text = trimmed(filledText(written));
    const pattern = comparison === 'regex' ? new RedirectPattern(text.replace(/\\(.?)/gs, '$1')) : undefined;
    const matches = (path: string) => {
      if (pattern) return pattern.matches(path);
      if (comparison === 'contains') return path.includes(text);
      if (comparison === 'start') return path.startsWith(text);
      if (comparison === 'end') return path.endsWith(text);
      return ignore === 'case' ? path.toLowerCase() === text.toLowerCase() : path === text;
    };
    return { row, text, pattern, matches };
  });
}

/** The setting that sends every 404 to one place. */
function fallbackOf({ options }: Site, links: Permalinks): (StoredRedirect & { to: string }) | undefined {
  const {
    redirections_fallback: kind,
    redirections_custom_url: custom,
    redirections_header_code: code,
  } = fieldsOf(options[SETTINGS]);
  const to = kind === 'homepage' ? links.home() : kind === 'custom' ? filledText(custom) : '';
  if (to === '') return undefined;
  return {
    source: 'any URL',
    isRegex: false,
    when: 'not-found',
    status: Number(code ?? 301),
    to,
    location: optionLocation(SETTINGS),
  };
}
