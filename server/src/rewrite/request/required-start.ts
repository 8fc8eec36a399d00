/** A `|` that a `)` soon follows is inside a group. Any other may start a branch of the whole pattern. */
const MAY_BRANCH = /\|(?![\w|-]*\))/;
/** Without the last of them, which a quantifier may follow. */
const PLAIN_CHARACTERS = /^\^*([\w/%-]*)[\w/%-]/;

/** The bytes that every match of a rule starts with. They rule most of a table out with no pattern compiled or run. */
export function requiredStartOf(regex: string): string {
  return MAY_BRANCH.test(regex) ? '' : (PLAIN_CHARACTERS.exec(regex)?.[1] ?? '');
}

/** What WordPress puts after a structure to make a rule for one of its views. */
const VIEW = /\/(attachment|trackback|feed|embed|page|comment-page)(?=[/-])[^()]*(?:\([^()]*\)[^()]*)*$/;

/** For a rule that WordPress composed: a word that every match has, and that most paths lack. */
export function requiredWordOf(regex: string): string {
  return MAY_BRANCH.test(regex) || /\(\?[^:]/.test(regex) ? '' : (VIEW.exec(regex)?.[1] ?? '');
}
