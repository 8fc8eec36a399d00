// Edits inside PHP's strings. The new text is a value, and is escaped for the quotes that it lands in.
import { escapedAt, type Literal, literalAround, type Span } from '../../php';
import type { Project } from '../../project/project';
import { spellingOf } from '../../project/rewrite/written-rules';
import type { Location } from '../../text/location';
import type { SourcedText } from '../../text/sourced-text';
import type { Fix } from '../check';
import { pathTo } from '../rewrite/statements';
import { type Edit, fixOf } from './edit';

const SLUG_OR_FILE_NAME = /^[\w./-]*$/;

/** Undefined unless the location is inside one literal. */
export function stringEdit(project: Project, location: Location | undefined, value: string): Edit | undefined {
  if (!location || !project.code.has(location.uri)) return undefined;
  const { file, span } = pathTo(project, location);
  const newText = escapedAt(file, span, value);
  return newText === undefined ? undefined : { location, newText };
}

/** Undefined where the stretch of an evaluated string is not spelled out in one place, or other code may use it. */
export function valueEdit(project: Project, value: SourcedText, span: Span, newText: string): Edit | undefined {
  const edit = stringEdit(project, spellingOf(value, span), newText);
  if (!edit) return undefined;
  const place = pathTo(project, edit.location);
  return isNamedPart(literalAround(place.file, place.span)!, value) ? undefined : edit;
}

export function replacing(project: Project, title: string, value: SourcedText, span: Span, newText: string): Fix[] {
  return fixOf(title, valueEdit(project, value, span, newText));
}

export function emptySpanAt(offset: number): Span {
  return { start: offset, end: offset };
}

/** As `'events'` is, in `$base = 'events'; add_rewrite_rule( "^$base", … )`. Links are made of it too. */
function isNamedPart({ node, parent }: Literal, whole: SourcedText): boolean {
  const isJoined =
    parent?.kind === 'template' ||
    ((parent?.kind === 'binary' || parent?.kind === 'assign') && parent.operator[0] === '.');
  return node.value !== whole.text && !isJoined && SLUG_OR_FILE_NAME.test(node.value);
}
