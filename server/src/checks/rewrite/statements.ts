import type { Node, PhpFile, Span } from '../../php';
import type { Project } from '../../project/project';
import type { Location } from '../../text/location';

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
