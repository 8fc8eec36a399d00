import { type Edit, insertion } from '../../../checks/fixing/edit';
import { insertionAfter, returnsIn } from '../../../checks/fixing/statements';
import { Lexer, type PhpFile, type Statement } from '../../../php';

/** Tests that fail only when the file is requested directly. */
const DIRECT_ACCESS =
  /^[!\s(\\]*(?:defined|function_exists)\s*\(\s*['"](?:ABSPATH|WPINC|add_action|add_filter)['"][\s)]*$/;

/** Makes a file load another, from the last place at its top level that is PHP and that every request gets to. */
export function requireEdits(file: PhpFile, path: string): Edit[] {
  const line = `require_once __DIR__ . '/${path}';`;
  const startsWith = (keyword: string) => (statement: Statement) =>
    statement.kind === 'block' && file.textOf(statement).toLowerCase().startsWith(keyword);
  const [isNamespace, isDeclare] = [startsWith('namespace'), startsWith('declare')];
  const statements = file.statements.flatMap((each) => (each.kind === 'block' && isNamespace(each) ? each.body : each));
  const stop = statements.find((statement) => mayEndFile(file, statement));
  // A namespace has to follow `declare` directly.
  const reached = statements.filter(
    (each) => each.start < (stop?.start ?? Infinity) && !isDeclare(each) && !isHtml(each),
  );
  for (const statement of reached.toReversed()) {
    const edits = insertionAfter(file, statement, ['', line]);
    if (edits) return edits;
  }
  if (stop) return [insertion(file, stop.start, `${line}\n\n`)];
  const namespace = file.statements.find(isNamespace);
  const end = namespace ? namespace.end - 1 : endOfFirstCode(file);
  return [end === undefined ? insertion(file, 0, `<?php\n${line}\n?>\n`) : insertion(file, end, `\n${line}\n`)];
}

function mayEndFile(file: PhpFile, statement: Statement): boolean {
  if (statement.kind === 'expression') return statement.expression.kind === 'exit';
  const isGuard = statement.kind === 'if' && DIRECT_ACCESS.test(file.textOf(statement.test));
  return !isGuard && returnsIn(statement).length > 0;
}

function isHtml(statement: Statement): boolean {
  return (
    statement.kind === 'echo' && statement.values.some((value) => value.kind === 'string' && value.form === 'html')
  );
}

/** Undefined for a file that does not start in PHP. */
function endOfFirstCode({ text }: PhpFile): number | undefined {
  if (!/^\ufeff?<\?(?:php\b|\s)/i.test(text)) return undefined;
  const token = new Lexer(text, text.indexOf('<?'), text.length, true);
  while (!token.has('end') && !token.is('__halt_compiler') && !token.source.startsWith('?>')) token.next();
  return token.start;
}
