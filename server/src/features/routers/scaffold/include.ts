import type { TextEdit } from 'vscode-languageserver-types';
import { insertionAfter } from '../../../checks/rewrite/statements';
import type { PhpFile, Statement } from '../../../php';

/** Makes a file load another, from the last place at its top level that is still PHP and still runs. */
export function requireEdit(file: PhpFile, path: string): TextEdit {
  const line = `require_once __DIR__ . '/${path}';`;
  const end = file.statements.findIndex(({ kind }) => kind === 'return');
  const last = file.statements.slice(0, end < 0 ? undefined : end).findLast((statement) => endsInPhp(file, statement));
  if (last) {
    const { location, newText } = insertionAfter(file, last, ['', line]);
    return { range: location.range, newText };
  }
  const lineEnd = file.text.includes('\r\n') ? '\r\n' : '\n';
  const closer = file.text.indexOf('?>');
  const offset = file.statements[end]?.start ?? (closer < 0 ? file.text.length : closer);
  const opener = file.text.includes('<?') ? '' : '<?php';
  return { range: file.lines.rangeOf(offset, offset), newText: `${opener}${lineEnd}${line}${lineEnd}` };
}

function endsInPhp(file: PhpFile, statement: Statement): boolean {
  const isHtml =
    statement.kind === 'echo' && statement.values.some((value) => value.kind === 'string' && value.form === 'html');
  return !isHtml && /[;}]$/.test(file.textOf(statement));
}
