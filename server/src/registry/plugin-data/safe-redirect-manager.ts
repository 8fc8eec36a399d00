// Safe Redirect Manager keeps each redirect in a post's meta. It ignores case and closing slashes.
import { rowLocation } from '../../site/dump/documents';
import { postsOfType } from '../../site/lookup';
import { isFilled } from '../../site/option-values';
import { pathOfUrl } from '../../site/permalinks';
import type { Post } from '../../site/site';
import type { PluginAdapter, RedirectFinder } from './adapter';
import { RedirectPattern } from './redirect-pattern';

const MOST_REDIRECTS = 1000;
const WITHOUT_A_TARGET = [403, 404, 410];
const REDIRECTING = [301, 302, 303, 307];

interface Rule {
  readonly id: number;
  readonly from: string;
  readonly to: string;
  readonly status: number;
  readonly pattern: RedirectPattern | undefined;
  readonly forcesHttps: boolean;
}

export const safeRedirectManager: PluginAdapter = {
  name: 'Safe Redirect Manager',
  plugin: /(?:^|\/)safe-redirect-manager\.php$/,
  redirects(site): RedirectFinder | undefined {
    if (!site.database) return undefined;
    const rules = postsOfType(site, 'redirect_rule')
      .filter(({ status }) => status === 'publish')
      .sort((a, b) => a.menuOrder - b.menuOrder || a.id - b.id)
      .slice(0, MOST_REDIRECTS)
      .map(ruleOf)
      .filter(({ to, status }) => to !== '' || WITHOUT_A_TARGET.includes(status));
    return function* ({ path, query }, links) {
      const below = path.slice(pathOfUrl(links.home('/')).length - 1);
      const url = unslashed(query === '' ? below : `${below}?${query}`);
      for (const rule of rules) {
        const { id, from, status, pattern, forcesHttps } = rule;
        const target = pattern ? byPattern(pattern, rule, url) : byText(rule, url);
        if (target === undefined) continue;
        const keepsQuery = query !== '' && (pattern || !from.includes('?')) && !target.includes('?');
        const to = keepsQuery ? `${target}?${query.toLowerCase()}` : target;
        const secure = () => (to.startsWith('http') ? to : links.home(to)).replace(/^http:/, 'https:');
        yield {
          source: from,
          isRegex: pattern !== undefined,
          when: 'always',
          status,
          to: WITHOUT_A_TARGET.includes(status) ? undefined : forcesHttps ? secure() : to,
          location: rowLocation('posts', id),
        };
      }
    };
  },
};

const unslashed = (url: string) => url.replace(/\/+$/, '') || '/';

function ruleOf({ id, meta }: Post): Rule {
  const field = (key: string) => meta.find(([name]) => name === key)?.[1] ?? '';
  const from = unslashed(field('_redirect_rule_from'));
  const status = Number(field('_redirect_rule_status_code'));
  return {
    id,
    from,
    to: field('_redirect_rule_to'),
    status: [...REDIRECTING, ...WITHOUT_A_TARGET].includes(status) ? status : 302,
    pattern: isFilled(field('_redirect_rule_from_regex')) ? new RedirectPattern(from, true) : undefined,
    forcesHttps: isFilled(field('_force_https')),
  };
}

function byPattern(pattern: RedirectPattern, { to }: Rule, url: string): string | undefined {
  if (!pattern.matches(url)) return undefined;
  const target = pattern.replace(url, to);
  return URL.canParse(target) ? target : target.replace(/^\/*/, '/');
}

/** A closing `*` takes the rest of the URL, and one in the target puts it back. */
function byText({ from, to }: Rule, url: string): string | undefined {
  const [wanted, given] = [from.toLowerCase(), url.toLowerCase()];
  if (wanted === (wanted.includes('?') ? given : unslashed(given.split('?')[0]!))) return to;
  const start = wanted.slice(0, -1);
  if (!wanted.endsWith('*') || !`${given}/`.startsWith(start)) return undefined;
  return to.endsWith('*') ? to.replace(/\*+$/, '') + url.slice(start.length).replace(/^\/+/, '') : to;
}
