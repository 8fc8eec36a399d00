import type { Project } from '../../project/project';
import { placeOf, type WrittenRule } from '../../project/rewrite/written-rules';
import { type DeadEnd, deadEndsOf } from '../../rewrite/analysis/dead-ends';
import { compileRule } from '../../rewrite/pcre';
import type { Location } from '../../text/location';
import type { Fix } from '../check';
import { replacing } from '../fixing/strings';
import { type Fault, ruleCheck } from './rule-check';

const QUERY_ADVICE = 'Match the path alone, and read the parameter as a query var.';

const MESSAGES: Readonly<Record<DeadEnd['cause'], (text: string) => string>> = {
  'leading-slash': () => 'The path is matched without its leading slash, so this rule never matches. Remove the slash.',
  'trailing-slash': () =>
    'WordPress trims the trailing slash from the path before matching, so this rule never matches. Write /? instead.',
  delimiters: () =>
    'WordPress adds the delimiters itself, so these are taken as text and the rule never matches. Remove them.',
  host: (text) => `Rules see only the path below the home URL, so ${text} never matches. Remove it.`,
  query: () => `Rules never see the query string, so this one never matches. ${QUERY_ADVICE}`,
  'unescaped-query': () =>
    `Rules never see the query string, and this ? only makes the character before it optional. ${QUERY_ADVICE}`,
  tag: (text) =>
    `Tags are expanded in permalink structures, not in rules, so this matches only the very text ${text}. Write a group such as ([^/]+), or use add_permastruct().`,
  dash: (text) =>
    `${text} is a typographic dash, so this is no range: the class takes its two ends and nothing between them. Write a hyphen.`,
  empty: () =>
    "This matches only the empty path, for which WordPress tries no pattern: it takes the rule whose pattern is exactly '$'.",
  contradiction: () =>
    'No path can meet all of this pattern, so the rule never matches. Look for a ^ or $ in the middle.',
};

/** Apache keeps the trailing slash and does match the empty path. */
const FINE_IN_APACHE: readonly DeadEnd['cause'][] = ['trailing-slash', 'empty'];

export const neverMatches = ruleCheck(
  {
    id: 'rewrite/never-matches',
    severity: 'warning',
    summary: 'A pattern that cannot match the URLs it is meant for.',
  },
  ({ regex, location, external }, project) => {
    const { pattern } = compileRule(regex.text);
    if (!pattern || regex.text === '$') return [];
    if (deadEndsOf(pattern).length === 0) return external ? [] : slashAfterGroup(project, regex, location);
    return deadEndsOf(pattern)
      .filter(({ cause }) => !external || !FINE_IN_APACHE.includes(cause))
      .filter(
        (deadEnd) => deadEnd.cause !== 'leading-slash' || !followsVariable(project, placeOf(regex, location, deadEnd)),
      )
      .map((deadEnd) => ({
        location: placeOf(regex, location, deadEnd),
        message: MESSAGES[deadEnd.cause](regex.text.slice(deadEnd.start, deadEnd.end)),
        fixes: fixesFor(project, regex, deadEnd),
      }));
  },
);

/** In `$base . '/page'` the slash leads only while the base is empty, which on the real site it may not be. */
function followsVariable({ files }: Project, { uri, range: { start } }: Location): boolean {
  const before = files.get(uri)?.lines.lineText(start.line).slice(0, start.character) ?? '';
  return /(?:(?:\$\w+|->\w+|[)\]])\s*\.\s*['"]|\$\w+|\})\\*$/.test(before);
}

/** With no `$`, a final slash can match. After a group that repeats it is meant as the URL's own, which is trimmed off. */
function slashAfterGroup(project: Project, regex: WrittenRule['regex'], call: Location): Fault[] {
  if (!/[+*?}]\)\/$/.test(regex.text)) return [];
  const slash = { start: regex.text.length - 1, end: regex.text.length };
  return [
    {
      location: placeOf(regex, call, slash),
      message:
        'WordPress trims the trailing slash from the path before matching, so this takes only URLs that go on past the slash, never one that ends there. End the pattern with /?$.',
      fixes: replacing(project, 'Make the slash optional, and end the pattern', regex, slash, '/?$'),
    },
  ];
}

function fixesFor(project: Project, regex: WrittenRule['regex'], deadEnd: DeadEnd): Fix[] {
  const isRepeated = /[+*{]/.test(regex.text.charAt(deadEnd.end));
  switch (deadEnd.cause) {
    case 'leading-slash':
      return isRepeated ? [] : replacing(project, 'Remove the leading slash', regex, deadEnd, '');
    case 'trailing-slash':
      return isRepeated ? [] : replacing(project, 'Make the slash optional', regex, deadEnd, '/?');
    case 'host':
      return replacing(project, 'Remove the host', regex, deadEnd, '');
    case 'dash':
      return replacing(project, 'Replace the dash with a hyphen', regex, deadEnd, '-');
    case 'empty':
      return replacing(project, "Change the pattern to '$'", regex, deadEnd, '$');
    default:
      return [];
  }
}
