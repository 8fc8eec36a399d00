import type { PhpFile, Span } from '../../php';
import type { Fix } from '../check';

export type Edit = Fix['edits'][number];

export function replacement(file: PhpFile, span: Span, newText: string): Edit {
  return { location: file.locationOf(span), newText };
}

export function insertion(file: PhpFile, offset: number, newText: string): Edit {
  return replacement(file, { start: offset, end: offset }, newText);
}

/** All or nothing: there is no fix when one of its edits cannot be made. */
export function fixOf(title: string, ...parts: readonly (Edit | readonly Edit[] | undefined)[]): Fix[] {
  const edits = parts.flat();
  return edits.length > 0 && edits.every((edit) => edit !== undefined) ? [{ title, edits }] : [];
}
