import { lasting } from '../../base/derived';
import { detached } from '../../base/detached';
import type { DeclaredFunction } from '../../php';
import type { ShortcodeRegistration } from '../../registry/registry';
import { attributesOf, type CallbackAttributes } from '../../registry/shortcode-callbacks/attributes';
import { usesContent } from '../../registry/shortcode-callbacks/callback';
import { summaryIn } from '../../registry/shortcode-callbacks/docblock';
import { CORE_SHORTCODES } from '../../shortcodes/core';
import { type Signature, type Sketch, UNKNOWN_SIGNATURE } from '../../shortcodes/signature';
import type { Location } from '../../text/location';
import type { Project, SourceFile } from '../project';
import { simulatorOf } from '../simulated';
import { alwaysRuns, knownShortcodes } from './known';
import { ATTRIBUTES_HOOK } from './mentions';

/** What a tag takes. For the workspace's own, this evaluates the callback, again only when code that it ran has changed. */
export function signatureOf(project: Project, tag: string): Signature {
  const simulator = simulatorOf(tag);
  if (simulator) return simulator.signatureOf(tag);
  const known = knownShortcodes(project).get(tag);
  if (known?.source === 'core') return CORE_SHORTCODES.get(tag)!;
  const found = known?.registration && attributesOfCallback(project, known.registration);
  if (!found) return UNKNOWN_SIGNATURE;
  const isDropped =
    found.dropsOthers && !isFiltered(project, known.registration!, found) && !hasRival(project, known.registration!);
  return {
    ...sketchOf(project, tag),
    attributes: found.attributes,
    others: !isDropped ? 'unknown' : found.extensible ? 'filtered' : 'dropped',
  };
}

/** Takes no evaluation, and so suits lists of every tag. */
export function sketchOf(project: Project, tag: string): Sketch {
  const simulator = simulatorOf(tag);
  if (simulator) return simulator.signatureOf(tag);
  const known = knownShortcodes(project).get(tag);
  if (known?.source === 'core') return CORE_SHORTCODES.get(tag)!;
  const declaration = known?.registration?.callback?.declaration;
  const file = declaration && project.files.get(declaration.uri);
  return file ? sketchAt(project, file, ...placeOf(declaration)) : UNKNOWN_SIGNATURE;
}

/** Reading a plugin again makes its registrations anew, so a callback is known by its place. */
export const placeOf = ({ range: { start } }: Location) => [start.line, start.character] as const;

export function declaredAt(
  { code }: Project,
  { uri }: SourceFile,
  line: number,
  character: number,
): DeclaredFunction | undefined {
  return code.functionOf({ uri, range: { start: { line, character }, end: { line, character } } });
}

const sketchAt = lasting((project: Project, file: SourceFile, line: number, character: number): Sketch => {
  const declared = declaredAt(project, file, line, character);
  if (!declared) return UNKNOWN_SIGNATURE;
  return detached({ summary: summaryIn(declared.file.docOf(declared.node)), encloses: usesContent(declared) });
});

export const attributesAt = lasting(
  (project: Project, file: SourceFile, line: number, character: number, className: string | undefined, tag: string) => {
    const declared = declaredAt(project, file, line, character);
    return declared && detached(attributesOf(project.code, { tag, className }, declared));
  },
);

export function attributesOfCallback(
  project: Project,
  { callback, tag }: ShortcodeRegistration,
): CallbackAttributes | undefined {
  const declaration = callback?.declaration;
  const file = declaration && project.files.get(declaration.uri);
  return file && attributesAt(project, file, ...placeOf(declaration), callback.className, tag.text);
}

/** Whether a hook may pick up what the callback drops. Hooks on every shortcode count only in the callback's own plugin. */
function isFiltered(
  { code, layout }: Project,
  { location }: ShortcodeRegistration,
  { filters }: CallbackAttributes,
): boolean {
  const isInUnit = (uri: string) => layout.unitOf(uri) === layout.unitOf(location.uri);
  return (
    filters.some((name) => code.filesMentioning(ATTRIBUTES_HOOK + name).length > 0) ||
    (filters.length > 0 && code.filesMentioning(ATTRIBUTES_HOOK).some(isInUnit)) ||
    code.filesMentioning('pre_do_shortcode_tag').some(isInUnit)
  );
}

/** Whether another callback may have the tag instead, as one in the other arm of a condition does. */
export function hasRival({ registry }: Project, winner: ShortcodeRegistration): boolean {
  if (alwaysRuns(winner) && registry.shortcodes.findLast(({ tag }) => tag.text === winner.tag.text) === winner)
    return false;
  return registry.shortcodes.some(
    ({ kind, tag, callback }) =>
      kind === 'add' && tag.text === winner.tag.text && callback?.label !== winner.callback?.label,
  );
}
