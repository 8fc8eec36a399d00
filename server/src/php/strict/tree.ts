import { Engine } from 'php-parser';

/** A node of php-parser's tree. The package's own types leave out most fields. */
export interface StrictNode {
  readonly kind: string;
  readonly loc: { readonly start: { readonly line: number } };
  readonly [field: string]: unknown;
}

export interface PhpError {
  readonly message: string;
  /** From 1, as PHP counts. */
  readonly line: number;
}

export interface StrictParse {
  /** Absent when php-parser gave up. */
  readonly program: StrictNode | undefined;
  readonly errors: readonly PhpError[];
}

/** php-parser reads on after an error, and on some text would report the same one for ever. */
const MAX_ERRORS = 1000;
/** Its lexer never leaves an attribute that the text ends in. It looks at a character a few times otherwise. */
const MAX_STEPS_PER_CHARACTER = 50;

interface Internals {
  readonly parser: { raiseError(message: string, ...rest: unknown[]): unknown };
  readonly lexer: { readonly yylloc: { readonly first_line: number }; input(): string };
}

/** Parses all of a file as the given version of PHP would. */
export function parseStrictly(text: string, version: string): StrictParse {
  const engine = new Engine({
    parser: { version, suppressErrors: true },
    lexer: { short_tags: /<\?\s/.test(text) },
    ast: { withPositions: true },
  });
  const { parser, lexer } = engine as unknown as Internals;
  const errors: PhpError[] = [];
  const note = (message: string) => errors.push({ message: plainly(message), line: lexer.yylloc.first_line });
  const raise = parser.raiseError.bind(parser);
  parser.raiseError = (message, ...rest) => {
    if (note(message) >= MAX_ERRORS) throw new Error('too many errors');
    return raise(message, ...rest);
  };
  const input = lexer.input.bind(lexer);
  let steps = (text.length + 1) * MAX_STEPS_PER_CHARACTER;
  lexer.input = () => {
    if (steps-- === 0) throw new Error('syntax error, unexpected end of file');
    return input();
  };
  try {
    return { program: engine.parseCode(text, '') as unknown as StrictNode, errors };
  } catch (error) {
    // Its lexer throws, and so does the stack when code is nested very deeply.
    note((error as Error).message);
    return { program: undefined, errors };
  }
}

function plainly(message: string): string {
  return message.replace(/^(?:Parse|Fatal) Error ?: /i, '').replace(/ \(T_\w+\)/, '');
}

export function isNode(value: unknown): value is StrictNode {
  return typeof value === 'object' && value !== null && 'kind' in value;
}

/** The nodes that a field holds: one, a list or none. */
export function nodesIn(field: unknown): StrictNode[] {
  return Array.isArray(field) ? field.flat().filter(isNode) : isNode(field) ? [field] : [];
}
