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
