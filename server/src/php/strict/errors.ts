import { compileErrorsIn } from './compile-errors';
import { parseStrictly, type PhpError } from './tree';

/** The newest that php-parser knows, and one in which `fn` and `enum` are names and `#[` starts a comment. */
const VERSIONS = ['8.5', '7.3'];

/** The first syntax error in a file, unless some version of PHP parses it. */
export function syntaxErrorIn(text: string): PhpError | undefined {
  return closestVersion((version) => parseStrictly(text, version).errors).errors[0];
}

/**
 * An error, of syntax or of compiling, that an edit brings into a file. Those that it had before do not count: they
 * may be half-typed code, or syntax that is newer than php-parser.
 */
export function errorAddedBy(before: string, after: string): PhpError | undefined {
  if (errorsIn(after, VERSIONS[0]!).length === 0) return undefined;
  const { version, errors: old } = closestVersion((each) => errorsIn(before, each));
  const errors = errorsIn(after, version);
  if (errors.length <= old.length) return undefined;
  return errors.find(({ message }, at) => message !== old[at]?.message);
}

function errorsIn(text: string, version: string): readonly PhpError[] {
  const { program, errors } = parseStrictly(text, version);
  return program ? [...errors, ...compileErrorsIn(program)] : errors;
}

function closestVersion(errorsAs: (version: string) => readonly PhpError[]): {
  version: string;
  errors: readonly PhpError[];
} {
  let closest: { version: string; errors: readonly PhpError[] } | undefined;
  for (const version of VERSIONS) {
    const errors = errorsAs(version);
    if (!closest || errors.length < closest.errors.length) closest = { version, errors };
    if (errors.length === 0) break;
  }
  return closest!;
}
