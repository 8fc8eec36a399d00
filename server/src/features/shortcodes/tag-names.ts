import { SymbolKind } from 'vscode-languageserver-types';
import type { Project } from '../../project/project';
import { comparedTags } from '../../project/shortcodes/comparisons';
import { declarationOf, knownShortcodes, knownTags, partlyKnownAs } from '../../project/shortcodes/known';
import { mentionsIn } from '../../project/shortcodes/mentions';
import { passageAt } from '../../project/shortcodes/passages';
import { locationIn, useAt } from '../../project/shortcodes/uses';
import { findShortcodes, isValidTag } from '../../shortcodes';
import { closerNameSpan } from '../../shortcodes/closers';
import { findUnregistered } from '../../shortcodes/unregistered';
import { contains, type Location, type Range } from '../../text/location';
import type { Cursor } from '../feature';
import type { Declaration, NameKind } from '../names/name-kind';
import { renameObstacle, renameTag } from './rename';
import { usesOfTag } from './tag-spellings';

interface Named {
  readonly name: string;
  readonly range: Range;
}

export const tagNames: NameKind = {
  label: 'shortcode',
  symbolKind: SymbolKind.Function,
  nameAt: (cursor) => tagInContent(cursor) ?? tagInCode(cursor),
  declarations,
  uses: usesOfTag,
  renaming: (project, tag, newTag) =>
    renameTag(
      project,
      tag,
      newTag,
      declarations(project, tag).map(({ location }) => location),
    ),
  renameObstacle,
};

function tagInContent({ project, file, position }: Cursor): Named | undefined {
  const cursor = passageAt(project, file, position);
  if (!cursor) return undefined;
  const { passage, offset } = cursor;
  const tags = knownTags(project);
  const registered = findShortcodes(passage.text, tags);
  const shortcodes = [
    ...registered,
    ...findUnregistered(passage, tags, registered).map(({ shortcode }) => shortcode),
    ...[useAt(project, file, position)?.shortcode ?? []].flat(),
  ];
  for (const shortcode of shortcodes) {
    const span = [shortcode.nameSpan, closerNameSpan(shortcode)].find(
      (name) => name && name.start <= offset && offset <= name.end,
    );
    const range = span && locationIn(passage, span)?.range;
    if (range) return { name: shortcode.tag, range };
  }
  return undefined;
}

/** A tag without brackets: in `add_shortcode`, `has_shortcode` and their like. */
export function tagInCode({ project, file, position }: Cursor): Named | undefined {
  if (file.kind !== 'php') return undefined;
  const isHere = ({ uri, range }: Location) => uri === file.uri && contains(range, position);
  for (const { tag } of project.registry.shortcodes) {
    // Of a tag that is joined from parts, the last is its own and the others are shared.
    const written = tag.pieces.at(-1)?.location;
    if (written && isHere(written)) return { name: tag.text, range: written.range };
  }
  const mention = [...mentionsIn(project, file.uri), ...comparedTags(project)].find(({ location }) => isHere(location));
  return mention && { name: mention.tag, range: mention.location.range };
}

function declarations(project: Project, name?: string): Declaration[] {
  const read = project.registry.shortcodes
    .filter(({ kind, tag }) => kind === 'add' && isValidTag(tag.text))
    .map((registration) => ({ name: registration.tag.text, location: declarationOf(registration) }));
  const run = [...knownShortcodes(project).values()].flatMap(({ tag, source, location }) =>
    source === 'run' && location ? { name: tag, location } : [],
  );
  if (name === undefined) return [...read, ...run];
  const found = [...read, ...run].filter((declaration) => declaration.name === name);
  const partly = found.length === 0 && !knownTags(project).has(name) && partlyKnownAs(project, name);
  return partly ? [{ name, location: partly.location }] : found;
}
