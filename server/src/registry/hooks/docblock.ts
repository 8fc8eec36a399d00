export interface HookParameter {
  /** Without its `$`. */
  readonly name: string;
  readonly type?: string;
  readonly description?: string;
}

/** What the docblock above a firing says. */
export interface HookDoc {
  readonly summary?: string;
  /** The paragraphs after the summary. */
  readonly details: readonly string[];
  readonly parameters: readonly HookParameter[];
  readonly since?: string;
  readonly deprecated?: string;
}

const POINTS_ELSEWHERE = /^This (?:action|filter|hook) is (?:documented|defined)/i;
const PARAMETER = /^@param\s+(?:([^$]*?)\s+)?&?(?:\.\.\.)?\$(\w+)\s*(.*)/;

/** Undefined for one that says nothing of the hook. */
export function hookDocIn(docblock: string | undefined): HookDoc | undefined {
  const entries = (docblock ?? '')
    .slice(3, -2)
    .replace(/^[ \t]*\*?[ \t]*|[ \t\r]+$/gm, '')
    .split(/\n(?=[@}\n])/)
    .map((entry) => withoutInlineTags(entry.replace(/\s+/g, ' ').trim()))
    .filter(Boolean);
  const firstTag = entries.findIndex((entry) => entry.startsWith('@'));
  const [summary, ...details] = firstTag < 0 ? entries : entries.slice(0, firstTag);
  const tag = (name: string) => entries.find((entry) => entry.startsWith(`@${name} `))?.slice(name.length + 2);
  const parameters = entries.flatMap((entry) => {
    const [, type, name, description = ''] = PARAMETER.exec(entry) ?? [];
    return name ? { name, type, description: description.replace(/^[{-]\s*/, '') || undefined } : [];
  });
  if (summary ? POINTS_ELSEWHERE.test(summary) : parameters.length === 0) return undefined;
  return { summary, details, parameters, since: tag('since')?.split(' ')[0], deprecated: tag('deprecated') };
}

function withoutInlineTags(text: string): string {
  return text.replace(/\{@(?:see|link) '?([^}]*?)'?\}/g, '`$1`');
}
