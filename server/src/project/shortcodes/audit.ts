// Every use of a shortcode on the site: in its content and stored values, and in the files of its active code.
import { derived, lasting } from '../../base/derived';
import { detached } from '../../base/detached';
import { isTestCode } from '../../php';
import { isSwitchedOff } from '../../registry/unit';
import { isPlausibleTag } from '../../shortcodes/unregistered';
import { isPostUri } from '../../site/post-uri';
import type { Project, SourceFile } from '../project';
import { phpFilesOfTheme } from '../templates/php-templates';
import { filesRunningShortcodes } from './expansion';
import { type Situation, situationOf } from './fate';
import { knownTags } from './known';
import { isPhpWithoutTags, mayBeTag } from './passages';
import { fileValues, ownFilesNaming, storedValues } from './places';
import { usesInValue, type WrittenUse } from './written-uses';

/** The uses that share a situation. Their places are not kept, since a large site has very many. */
export interface Tally {
  readonly situation: Situation;
  readonly count: number;
}

/** One at a time: the site's, then the files'. */
export function* allUses(project: Project): Iterable<WrittenUse> {
  yield* storedUses(project);
  for (const file of filesWithUses(project)) yield* usesInFile(project, file);
}

export function* usesOfTag(project: Project, tag: string): Iterable<WrittenUse> {
  const isIt = (use: WrittenUse) => use.tag === tag;
  for (const value of storedValues(project, (word) => word === tag)) yield* usesInValue(project, value).filter(isIt);
  for (const file of ownFilesNaming(project, tag)) yield* usesInFile(project, file).filter(isIt);
}

export function useCount(project: Project, tag: string): number {
  const tallies = [
    ...storedTallies(project),
    ...ownFilesNaming(project, tag).flatMap((file) => talliesIn(project, file)),
  ];
  return countOf(tallies.filter(({ situation }) => situation.tag === tag));
}

export const allTallies = derived((project: Project): readonly Tally[] => [
  ...storedTallies(project),
  ...filesWithUses(project).flatMap((file) => talliesIn(project, file)),
]);

export function countOf(tallies: readonly Tally[]): number {
  return tallies.reduce((sum, { count }) => sum + count, 0);
}

function* storedUses(project: Project): Iterable<WrittenUse> {
  const tags = knownTags(project);
  for (const value of storedValues(project, (word) => tags.has(word) || isPlausibleTag(word)))
    yield* usesInValue(project, value);
}

function usesInFile(project: Project, file: SourceFile): WrittenUse[] {
  const { layout } = project;
  const unit = layout.unitOf(file.uri);
  const isTest = unit !== undefined && unit.kind !== 'loose' && isTestCode(file.uri.slice(unit.root.length));
  if (isTest || isSwitchedOff(layout, unit) || isPhpWithoutTags(project, file)) return [];
  const tags = knownTags(project);
  const wanted =
    unit?.kind === 'theme' ? (word: string) => tags.has(word) || isPlausibleTag(word) : mayBeTag(file, tags);
  return [...fileValues(project, file, wanted)].flatMap((value) => usesInValue(project, value));
}

function filesWithUses(project: Project): SourceFile[] {
  const { code, files } = project;
  const uris = [
    ...[...knownTags(project)].flatMap((tag) => code.filesWithBracketed(tag)),
    ...filesRunningShortcodes(project),
  ];
  const found = new Set([
    ...files.ofKind('content').filter(({ uri }) => !isPostUri(uri)),
    ...uris.flatMap((uri) => files.get(uri) ?? []),
    ...phpFilesOfTheme(project).filter((file) => !isPhpWithoutTags(project, file)),
  ]);
  return [...found].sort((a, b) => (a.uri < b.uri ? -1 : 1));
}

const storedTallies = lasting((project: Project) => tallied(storedUses(project)));
const talliesIn = lasting((project: Project, file: SourceFile) => tallied(usesInFile(project, file)));

function tallied(uses: Iterable<WrittenUse>): Tally[] {
  const tallies = new Map<string, { situation: Situation; count: number }>();
  for (const use of uses) {
    const situation = situationOf(use, use.shortcode);
    const key = JSON.stringify(situation);
    if (!tallies.has(key)) tallies.set(key, { situation: detached(situation), count: 0 });
    tallies.get(key)!.count++;
  }
  return [...tallies.values()];
}
