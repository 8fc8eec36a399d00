import { halfTypedParts, type PhpFile } from '../php';
import type { Project, SourceFile } from '../project/project';
import { type Location, overlaps } from '../text/location';
import type { Finding } from './check';

const NAME = /^[\w-]+$/;

/**
 * Whether a finding may come only of code that is still being typed: it or its related place is in such code, or it is
 * about a name that such code spells, in its own file or an open one.
 */
export function comesOfHalfTypedCode(project: Project, file: SourceFile, { range, related = [] }: Finding): boolean {
  const places = [{ uri: file.uri, range }, ...related.map(({ location }) => location)];
  if (places.some((place) => isHalfTyped(project, place))) return true;
  const name =
    file.kind === 'site' ? '' : file.text.slice(file.lines.offsetAt(range.start), file.lines.offsetAt(range.end));
  return NAME.test(name) && [file, ...project.files.opened()].some(({ uri }) => spells(project.code.file(uri), name));
}

function isHalfTyped({ code }: Project, { uri, range }: Location): boolean {
  const php = code.file(uri);
  return php !== undefined && halfTypedParts(php).some((part) => overlaps(php.locationOf(part).range, range));
}

function spells(php: PhpFile | undefined, name: string): boolean {
  return (
    php !== undefined &&
    halfTypedParts(php).some((part) =>
      php
        .textOf(part)
        .split(/[^\w-]+/)
        .includes(name),
    )
  );
}
