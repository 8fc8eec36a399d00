// What the scan knows of hooks: their names, and the files that have each.
import { sameItems } from '../../base/collections';
import { derived, lasting } from '../../base/derived';
import type { EventKind } from '../../php';
import { isPattern, matches } from '../../registry/hooks/names';
import type { Project } from '../project';

/** Patterns included. In no order. `kinds` has to be a constant, as it keys the result. */
export const scannedNames = lasting(
  ({ code }: Project, kinds: readonly EventKind[]) => kinds.flatMap((kind) => code.allNames(kind)),
  sameItems,
);

const patternsAmong = derived((names: readonly string[]) => [...new Set(names.filter(isPattern))].sort());

export function patternsMatching(project: Project, kinds: readonly EventKind[], name: string): string[] {
  return patternsAmong(scannedNames(project, kinds)).filter((pattern) => matches(pattern, name));
}

/** The files with a computed name that may come out as this one. `within` is a folder's URI. */
export function filesComputing(project: Project, kinds: readonly EventKind[], name: string, within = ''): string[] {
  const uris = patternsMatching(project, kinds, name).flatMap((pattern) => project.code.filesNaming(kinds, pattern));
  return [...new Set(uris)].filter((uri) => uri.startsWith(within));
}
