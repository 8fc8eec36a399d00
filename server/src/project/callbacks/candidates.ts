import { shortName } from '../../php';
import type { Project } from '../project';

/** Each of these may cost the parsing of a file. */
const MAX_FROM_OTHER_FILES = 40;

/** The full names of a file's functions, and of those in the rest of its plugin or theme that start as `start` does. */
export function functionsNear({ code, files, layout }: Project, uri: string, start: string): string[] {
  const own = code.file(uri)?.functions.map(({ name }) => name) ?? [];
  const [wanted, unit] = [start.toLowerCase(), layout.unitOf(uri)];
  const others = files
    .ofKind('php')
    .filter((file) => file.uri !== uri && file.uri.startsWith(unit?.root ?? uri))
    .flatMap((file) => code.namesIn(file.uri, 'function'))
    .filter((name) => name.startsWith(wanted) || shortName(name).startsWith(wanted))
    .slice(0, MAX_FROM_OTHER_FILES);
  return [...new Set([...own, ...others.flatMap((name) => code.findFunction(name, uri)?.node.name ?? [])])];
}
