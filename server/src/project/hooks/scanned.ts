// What the scan knows of hooks: their names, and the files that have each.
import { sameItems } from '../../base/collections';
import { derived, lasting } from '../../base/derived';
import type { EventKind } from '../../php';
import { HOOK_FUNCTIONS } from '../../registry/hooks/api';
import { isPattern, isTelling, matches } from '../../registry/hooks/names';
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
  const uris = patternsMatching(project, kinds, name).flatMap((pattern) =>
    project.code
      .filesNaming(kinds, pattern)
      .filter((uri) => uri.startsWith(within) && (isTelling(pattern) || mayHold(project, uri, name))),
  );
  return [...new Set(uris)];
}

const NAMED_BY_CONSTANT = new RegExp(
  String.raw`\b(?:${[...HOOK_FUNCTIONS.keys()].join('|')})\s*\(\s*(?:hook_name:|[\w\\:]+\s*[,.)])`,
);
const NAME_IN_QUOTES = /(?<=['"])[\w./:-]{2,120}(?=['"])/g;

/** A wholly computed name fits any, and to work all of them out takes seconds. Most come from a list in their file. */
function mayHold(project: Project, uri: string, name: string): boolean {
  const names = namesToHand(project, uri);
  return names === undefined || names.includes(`\n${name}\n`);
}

/** Undefined when a constant, which may be declared anywhere, names a hook. */
const namesToHand = lasting(({ files }: Project, uri: string) => {
  const text = files.get(uri)?.text ?? '';
  return NAMED_BY_CONSTANT.test(text) ? undefined : ['', ...new Set(text.match(NAME_IN_QUOTES)), ''].join('\n');
});
