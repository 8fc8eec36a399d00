import fc from 'fast-check';

const words = (text) => fc.constantFrom(...text.split(' '));
const joined = (part, maxLength, minLength = 0) =>
  fc.array(part, { minLength, maxLength }).map((parts) => parts.join(''));

const ATOMS = String.raw`a a b b / / 1 A - é . . [ab] [^/] [^a] [a-c1] [[:alpha:]] [[:^digit:]] [\d/-] []a] [é] \d \w \W \s \h \N \R \x61 \141 \. \Qa.\E \pL \P{Lu} \C`;
const ANCHORS = String.raw`^ $ $ \b \B \A \z \Z (?i) (?-i) (?s) (?m) (?U) (?x) (?n) (?^) [[:<:]] [[:>:]] (?<=a) (?<!/) (?<=ab|1)`;
const REFERENCES = String.raw`\1 \2 \g{-1} \k<n> (?P=n) (?1) (?&n) \K`;
const VERBS = '(*FAIL) (*ACCEPT) (*PRUNE) (*COMMIT) (*SKIP) (*THEN)';
const OPENERS = '( ( ( ( (?: (?: (?> (?| (?= (?! (?i: (?<n> (?(1) (?(?=a) (?(?!b) (*atomic:';
const COUNTS = '* + ? ? {2} {1,2} {0,2} {2,} {0}';

/** Patterns that are mostly well formed, over a small alphabet so that they often match. */
export function grammarPatterns({ verbs = false } = {}) {
  const { pattern } = fc.letrec((tie) => ({
    atom: fc.oneof(
      { maxDepth: 3, depthIdentifier: 'pattern' },
      { weight: 8, arbitrary: words(ATOMS) },
      { weight: 5, arbitrary: fc.tuple(words(OPENERS), tie('pattern')).map(([open, body]) => `${open}${body})`) },
    ),
    item: fc.oneof(
      { weight: 10, arbitrary: tie('atom') },
      { weight: 10, arbitrary: fc.tuple(tie('atom'), words(COUNTS), words('  ? +')).map((parts) => parts.join('')) },
      { weight: 2, arbitrary: words(ANCHORS) },
      { weight: 1, arbitrary: words(REFERENCES) },
      { weight: verbs ? 2 : 0, arbitrary: words(VERBS) },
    ),
    pattern: fc.array(joined(tie('item'), 3), { minLength: 1, maxLength: 2 }).map((branches) => branches.join('|')),
  }));
  return pattern;
}

const FRAGMENTS = String.raw`( ( ) ) ) [ [ ] ] [^ { } {1} {2,1} {,2} {99999} * + ? | ^ $ . - - , : < > ' = ! & # \# \ \\ a b z é 0 1 9 R P i x n (? (?: (?< (?<a> (?P (?P< (?P= (?' (?<= (?<! (?( (?(1) (?(?= (?(DEFINE) (?(R (?| (?- (?+ (?& (?C (?J) (?x) (?xx) (* (*F) (*pla: (*MARK (*UTF) [: :] [:alpha:] [:nope:] [.a.] \Q \E \d \b \B \K \N \R \g \g{ \g< \k \k< \p \p{ L} Greek} \x \x{ \o \o{ \c \1 \8 \12 \400 \0 \u \y \z`;

/** Fragments of syntax in any order: mostly not patterns at all. */
export const scrambledPatterns = joined(fc.oneof({ weight: 40, arbitrary: words(FRAGMENTS) }, fc.constant(' ')), 6, 1);

export const subjects = joined(fc.constantFrom(...'aaabb//1A-.é \n'), 6);
