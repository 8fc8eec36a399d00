import { compileRule, fromBytes, toBytes } from '../pcre';
import type { Address } from '../request/address';
import { captured } from '../request/match';
import { rawUrlDecode } from '../request/query-string';
import type { Settings } from '../settings';
import type { MadeRule } from './rule';

/** A rule whose target is not `index.php`. WordPress only writes it to `.htaccess`, where Apache applies it first. */
export interface ExternalRule extends MadeRule {
  /** The pattern as Apache gets it, less the leading `^`. */
  readonly apacheRegex: string;
  /** From the host's root. */
  readonly target: string;
  readonly htaccess: string;
}

export function externalRuleOf(rule: MadeRule, { homePath }: Settings): ExternalRule {
  const apacheRegex = rule.regex.text.replaceAll('.+?', '.+');
  const target = `/${homePath && `${homePath}/`}${rule.query.text}`;
  return { ...rule, apacheRegex, target, htaccess: `RewriteRule ^${apacheRegex} ${target} [QSA,L]` };
}

export interface ExternalMatch {
  readonly rule: ExternalRule;
  /** With `$1` and its like filled in. */
  readonly target: string;
}

/** Apache matches the decoded path below the folder of `.htaccess`, with its trailing slash. */
export function matchExternal(
  rules: readonly ExternalRule[],
  address: Address,
  { homePath }: Settings,
): ExternalMatch | undefined {
  const folder = toBytes(`/${homePath && `${homePath}/`}`);
  const path = rawUrlDecode(address.path).replace(/\/{2,}/g, '/');
  const subject = path.slice(folder.length);
  if (!path.startsWith(folder) || subject === 'index.php') return undefined;
  for (const rule of rules) {
    const result = compileRule(rule.apacheRegex).pattern?.match(subject);
    if (result?.kind !== 'match') continue;
    const fill = (_: string, group: string) =>
      fromBytes(captured({ subject, captures: result.captures }, Number(group)));
    return { rule, target: rule.target.replace(/\$(\d)/g, fill) };
  }
  return undefined;
}
