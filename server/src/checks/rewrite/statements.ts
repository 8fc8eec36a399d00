import type { Node, PhpFile, Span } from '../../php';
import type { Project } from '../../project/project';
import type { Location } from '../../text/location';
import type { Fix } from '../check';

export interface Place {
  readonly file: PhpFile;
  readonly span: Span;
  /** The nodes that hold the span, outermost first. */
  readonly path: readonly Node[];
}

/** `location` comes from the registry, so its file is one that was read. */
export function pathTo(project: Project, { uri, range }: Location): Place {
  const file = project.code.file(uri)!;
  const span = { start: file.offsetAt(range.start), end: file.offsetAt(range.end) };
  return {
    file,
    span,
    path: file.pathAt(span.start + 1).filter(({ start, end }) => start <= span.start && span.end <= end),
  };
}

/** The statement that consists of nothing but the call at this place. */
export function ownStatement({ file, path, span }: Place): Node | undefined {
  return path.find(
    (node) =>
      node.kind === 'expression' &&
      node.start === span.start &&
      node.expression.end === span.end &&
      file.text[node.end - 1] === ';',
  );
}

/** Lays out code, whose lines are indented with tabs, in the indentation and line endings around `statement`. */
export function laidOut({ text, lines }: PhpFile, statement: Span, code: readonly string[]): string {
  const [indent] = /^[ \t]*/.exec(lines.lineText(lines.positionAt(statement.start).line))!;
  const unit = /^(\t| {2}(?: {2})?)[^\s*]/m.exec(text)?.[1] ?? '\t';
  const lineEnd = text.includes('\r\n') ? '\r\n' : '\n';
  return code
    .map(
      (line, index) =>
        (index > 0 && line !== '' ? indent : '') + line.replace(/^\t+/, (tabs) => unit.repeat(tabs.length)),
    )
    .join(lineEnd);
}

/** Adds lines after a statement, past any comment that ends its line. */
export function insertionAfter(file: PhpFile, statement: Span, code: readonly string[]): Fix['edits'][number] {
  const comment = /^[ \t]*(?:\/\/|#(?!\[))(?:(?!\?>)[^\r\n])*/.exec(file.text.slice(statement.end))?.[0] ?? '';
  const end = statement.end + comment.length;
  return { location: file.locationOf({ start: end, end }), newText: laidOut(file, statement, ['', ...code]) };
}
