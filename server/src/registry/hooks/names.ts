// A hook's name is a pattern when part of it is computed, with `*` for that part: `save_post_*`.

/** WordPress fires `{$status}_{$post_type}` and `{$old}_to_{$new}`, which as patterns would match any name. */
const STATUS = '(?:new|publish|future|draft|pending|private|trash|auto-draft|inherit)';
const STATUS_HOOKS = new Map([
  ['*_*', new RegExp(`^${STATUS}_`)],
  ['*_to_*', new RegExp(`^${STATUS}_to_|_to_${STATUS}$`)],
]);
const FEWEST_LETTERS = 3;

export function isPattern(name: string): boolean {
  return name.includes('*');
}

export function matches(pattern: string, name: string): boolean {
  // Thousands are tried for each name, and nearly all fail here.
  if (pattern[0] !== '*' && (pattern[0] !== name[0] || (pattern[1] !== '*' && pattern[1] !== name[1]))) return false;
  if (!pattern.endsWith('*') && pattern.at(-1) !== name.at(-1)) return false;
  const parts = pattern.split('*');
  if (parts.length === 1) return pattern === name;
  const [first, last] = [parts[0]!, parts.at(-1)!];
  if (!name.startsWith(first) || !name.endsWith(last)) return false;
  let at = first.length;
  for (const part of parts.slice(1, -1)) {
    at = name.indexOf(part, at);
    if (at < 0) return false;
    at += part.length;
  }
  return at <= name.length - last.length;
}

function lettersIn(pattern: string): number {
  return pattern.replace(/[^a-z\d]/gi, '').length;
}

/** How well a name that matches is told by a pattern. Its start counts twice, and if it has one, so does its end. */
export function weightOf(pattern: string): number {
  const parts = pattern.split('*');
  const [start, end] = [lettersIn(parts[0]!), lettersIn(parts.at(-1)!)];
  // `deleted_post_meta` is a `deleted_*_meta`, and no `deleted_post_*`.
  return lettersIn(pattern) + start + (start > 0 && end > 0 ? end + 1 : 0);
}

/** Whether a pattern fixes enough for a match to mean something. */
export function isTelling(pattern: string): boolean {
  return lettersIn(pattern) >= FEWEST_LETTERS;
}

/** Whether one of WordPress's own patterns stands for a name. */
export function coreMatches(pattern: string, name: string): boolean {
  return STATUS_HOOKS.get(pattern)?.test(name) ?? (isTelling(pattern) && matches(pattern, name));
}

/** The first word, by which plugins mark their hooks. In lower case. */
export function prefixOf(name: string): string {
  return /[a-z\d]+/i.exec(name)?.[0].toLowerCase() ?? '';
}

/** For display: `save_post_…`. */
export function shownName(name: string): string {
  return name.replaceAll('*', '…');
}
