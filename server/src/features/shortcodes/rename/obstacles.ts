import { walk } from '../../../php';
import type { Project } from '../../../project/project';
import { knownShortcodes, partlyKnownAs } from '../../../project/shortcodes/known';
import { mentionsOf } from '../../../project/shortcodes/mentions';
import { simulatorOf } from '../../../project/simulated';
import type { ShortcodeRegistration } from '../../../registry/registry';
import { isValidTag } from '../../../shortcodes';
import { CORE_SHORTCODES } from '../../../shortcodes/core';
import { contains, type Location } from '../../../text/location';
import { shortLocation } from '../../../text/markdown';
import { ownerOf } from '../describe';
import { usesOfTag } from '../tag-spellings';
import { isListedTag } from './listed-tag';

/** Why a tag cannot be renamed by replacing its declarations and uses. */
export function renameObstacle(project: Project, tag: string, newTag?: string): string | undefined {
  const reason = obstacleOf(project, tag);
  if (reason) return `[${tag}] cannot be renamed: ${reason}.`;
  if (newTag === undefined || newTag === tag) return undefined;
  if (!isValidTag(newTag) || /["'\\$]/.test(newTag)) {
    return `"${newTag}" cannot be a tag: leave out spaces, quotes and & / < > [ ] = \\ $.`;
  }
  const rival = knownShortcodes(project).get(newTag);
  return rival && `[${newTag}] is registered already, by ${ownerOf(project, rival)}.`;
}

function obstacleOf(project: Project, tag: string): string | undefined {
  const known = knownShortcodes(project).get(tag);
  if (CORE_SHORTCODES.has(tag)) return 'WordPress registers it';
  if (known?.source === 'simulated') return `${simulatorOf(tag)!.plugin} registers it`;
  if (known?.source !== 'read') {
    const computed = known?.location ?? partlyKnownAs(project, tag)?.location;
    return computed ? `its name is computed at ${shortLocation(computed)}` : 'nothing in this workspace registers it';
  }
  const isPacked = (uri: string) => /\.gz$/i.test(uri);
  const packed = project.site.sources.some(isPacked) && usesOfTag(project, tag).find(({ uri }) => isPacked(uri));
  if (packed) return `it is used in ${project.files.displayPath(packed.uri)}, which is compressed`;
  for (const registration of project.registry.shortcodes) {
    if (registration.kind !== 'add' || registration.tag.text !== tag) continue;
    const reason = obstacleInName(project, registration) ?? obstacleInCallback(project, registration);
    if (reason) return reason;
  }
  return undefined;
}

function obstacleInName(project: Project, registration: ShortcodeRegistration): string | undefined {
  const { tag, location } = registration;
  const [piece, ...others] = tag.pieces;
  if (!piece || others.length > 0 || piece.length !== tag.text.length)
    return `its name is computed at ${shortLocation(location)}`;
  const { uri, range } = piece.location;
  if (uri === location.uri && contains(location.range, range.start)) return undefined;
  // A value kept elsewhere may also name an option or a method, unless it is called a tag.
  const file = project.code.file(uri);
  const before = file?.lines.lineText(range.start.line).slice(0, range.start.character) ?? '';
  const isCalledTag = /(?:tag|shortcode)(?:_name)?['"]?\s*[=,]\s*['"]$/i.test(before);
  return isCalledTag || isListedTag(project, registration, piece.location)
    ? undefined
    : `its name is computed from a value at ${shortLocation(piece.location)}, which other code may depend on`;
}

/** A callback that takes the tag as its third argument may compare it with the old name. */
function obstacleInCallback(project: Project, { tag, callback }: ShortcodeRegistration): string | undefined {
  const declared = callback?.declaration && project.code.functionOf(callback.declaration);
  if (!declared || declared.node.parameters.length < 3) return undefined;
  const uses = mentionsOf(project, tag.text).map(({ location }) => location);
  let compared: Location | undefined;
  walk(declared.node.body, (node) => {
    if (node.kind !== 'string' || node.value !== tag.text) return;
    const location = declared.file.locationOf(node);
    if (!uses.some(({ uri, range }) => uri === location.uri && contains(location.range, range.start)))
      compared ??= location;
  });
  return compared && `its callback is given the tag and names it at ${shortLocation(compared)}`;
}
