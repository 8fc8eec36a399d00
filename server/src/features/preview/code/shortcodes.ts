// The code behind a shortcode, which is previewed by rendering the shortcode.
import { liveRegistrations } from '../../../project/running/render';
import { addsIn, knownShortcodes } from '../../../project/shortcodes/known';
import { callbackOf } from '../../../registry/shortcode-callbacks/callback';
import { contains } from '../../../text/location';
import type { Cursor } from '../../feature';
import { tagInCode } from '../../shortcodes/tag-names';

/** The tag that the cursor is on, else those whose callback it is in, else those of the call that it is in. */
export function tagsDefinedAt(cursor: Cursor): string[] {
  const { project, file, position } = cursor;
  const named = tagInCode(cursor);
  const calls = addsIn(project, file.uri).filter(({ location }) => contains(location.range, position));
  const candidates = [named ? [named.name] : [], tagsCalling(cursor), calls.map(({ tag }) => tag.text)];
  const known = knownShortcodes(project);
  return candidates.map((tags) => tags.filter((tag) => known.has(tag))).find((tags) => tags.length > 0) ?? [];
}

function tagsCalling({ project, file: { uri }, position }: Cursor): string[] {
  const file = project.code.file(uri);
  if (!file) return [];
  const around = file.pathAt(file.offsetAt(position)).filter((node) => node.kind === 'function');
  const read = project.registry.shortcodes.filter((registration) => {
    const declared = registration.callback?.declaration?.uri === uri && callbackOf(project.code, registration);
    return declared && around.some(({ start }) => start === declared.node.start);
  });
  if (read.length > 0) return read.map(({ tag }) => tag.text);
  // Running tells only the line on which a callback starts.
  const lines = around.map(({ nameSpan }) => file.lines.positionAt(nameSpan.start).line);
  return (liveRegistrations(project)?.shortcodes ?? [])
    .filter(({ declaration }) => declaration?.uri === uri && lines.includes(declaration.range.start.line))
    .map(({ tag }) => tag);
}
