import type { Span } from './bytes';

/** Worded as PHP logs them, so that a user can match one to the other. */
export const MESSAGES = {
  delimiter: 'Unknown modifier',
  'no-delimiter': "No ending delimiter '#' found",
  'trailing-backslash': '\\ at end of pattern',
  'trailing-control': '\\c at end of pattern',
  'bad-control': '\\c must be followed by a printable ASCII character',
  'unknown-escape': 'unrecognized character follows \\',
  'perl-escape': 'PCRE2 does not support \\F, \\L, \\l, \\N{name}, \\U, or \\u',
  'unicode-name': '\\N{U+dddd} is supported only in Unicode (UTF) mode',
  'octal-brace': 'missing opening brace after \\o',
  'octal-digit': 'non-octal character in \\o{} (closing brace missing?)',
  'octal-size': 'octal value is greater than \\377 in 8-bit non-UTF-8 mode',
  'hex-digit': 'non-hex character in \\x{} (closing brace missing?)',
  'no-digits': 'digits missing in \\x{} or \\o{} or \\N{U+}',
  'code-size': 'character code point value in \\x{} or \\o{} is too large',
  'bad-property': 'malformed \\P or \\p sequence',
  'unknown-property': 'unknown property after \\P or \\p',
  'bad-g': '\\g is not followed by a braced, angle-bracketed, or quoted name/number or by a plain number',
  'bad-k': '\\k is not followed by a braced, angle-bracketed, or quoted name',
  'nothing-to-repeat': 'quantifier does not follow a repeatable item',
  'count-order': 'numbers out of order in {} quantifier',
  'count-size': 'number too big in {} quantifier',
  'unclosed-class': 'missing terminating ] for character class',
  'class-escape': 'escape sequence is invalid in character class',
  'class-newline': '\\N is not supported in a class',
  'range-order': 'range out of order in character class',
  'bad-range': 'invalid range in character class',
  'posix-outside': 'POSIX named classes are supported only within a class',
  'posix-collating': 'POSIX collating elements are not supported',
  'posix-name': 'unknown POSIX class name',
  'unclosed-group': 'missing closing parenthesis',
  'unopened-group': 'unmatched closing parenthesis',
  'unclosed-comment': 'missing ) after (?# comment',
  'too-deep': 'parentheses are too deeply nested',
  'too-large': 'regular expression is too large',
  'unknown-option': 'unrecognized character after (? or (?-',
  'option-hyphen': 'invalid hyphen in option setting',
  'unknown-p': 'unrecognized character after (?P',
  'unknown-verb': '(*VERB) not recognized or malformed',
  'unknown-assertion': '(*alpha_assertion) not recognized',
  'mark-name': '(*MARK) must have an argument',
  'name-expected': 'subpattern name expected',
  'name-digit': 'subpattern name must start with a non-digit',
  'name-length': 'subpattern name is too long (maximum 32 code units)',
  'name-terminator': 'syntax error in subpattern name (missing terminator?)',
  'name-repeated': 'two named subpatterns have the same name (PCRE2_DUPNAMES not set)',
  'name-conflict': 'different names for subpatterns of the same number are not allowed',
  'no-such-group': 'reference to non-existent subpattern',
  'group-number': 'subpattern number is too big',
  'relative-zero': 'a relative value of zero is not allowed',
  'relative-digit': 'digit expected after (?+ or (?-',
  'bad-recursion': '(?R (recursive pattern call) must be followed by a closing parenthesis',
  'unclosed-condition': 'missing closing parenthesis for condition',
  'assertion-expected': 'assertion expected after (?( or (?(?C)',
  'atomic-expected': 'atomic assertion expected after (?( or (?(?C)',
  'condition-branches': 'conditional subpattern contains more than two branches',
  'define-branches': 'DEFINE subpattern contains more than one branch',
  'bad-version': 'syntax error or number too big in (?(VERSION condition',
  'callout-number': 'number after (?C is greater than 255',
  'callout-delimiter': 'unrecognized string delimiter follows (?C',
  'unclosed-callout': 'closing parenthesis for (?C expected',
  'unclosed-callout-text': 'missing terminating delimiter for callout with string argument',
  'lookbehind-length': 'lookbehind assertion is not fixed length',
  'lookbehind-size': 'lookbehind assertion is too long',
} as const;

export type ErrorCode = keyof typeof MESSAGES;

/** The span is the construct at fault, in the pattern as its author wrote it. */
export interface PatternError extends Span {
  readonly code: ErrorCode;
  readonly message: string;
  /** The "at offset" of PHP's warning: in bytes, and counting the `^` that WordPress adds. */
  readonly offset?: number;
}

/** Unwinds the parser. */
export class Rejection extends Error {
  constructor(readonly error: PatternError) {
    super(error.message);
  }
}

export function reject(code: ErrorCode, { start, end }: Span, offset?: number): never {
  throw new Rejection({ code, message: MESSAGES[code], start, end, offset });
}
