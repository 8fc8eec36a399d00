import type { Project, SourceFile } from '../../project/project';
import { inactiveProviderOf } from '../../project/shortcodes/inactive';
import { unresolvedShortcodes } from '../../project/shortcodes/known';
import { closerNameSpan } from '../../shortcodes/closers';
import type { Passage } from '../../shortcodes/passage';
import type { Unregistered } from '../../shortcodes/unregistered';
import { contains } from '../../text/location';
import { locate } from '../../text/sourced-text';
import type { Check } from '../check';
import { looksForAnotherPlugin } from '../integration';
import { unregisteredUses } from './unregistered-uses';
import { type Remark, toFindings, WHERE_CONTENT_SITS } from './written';

export const unknown: Check = {
  id: 'shortcode/unknown',
  severity: 'warning',
  summary: 'A shortcode whose tag nothing registers.',
  appliesTo: WHERE_CONTENT_SITS,
  *run(project, file) {
    for (const { passage, ...found } of unregisteredUses(project, file, (tag) => !inactiveProviderOf(project, tag)))
      yield* toFindings(file, passage, remarkOn(project, file, passage, found));
  },
};

function remarkOn(project: Project, file: SourceFile, passage: Passage, { shortcode, near }: Unregistered): Remark {
  const { tag, nameSpan: span } = shortcode;
  if (near) {
    const edits = [span, closerNameSpan(shortcode) ?? []].flat().map((name) => ({ ...name, text: near }));
    return {
      span,
      message: `No shortcode [${tag}] is registered, so WordPress prints it as text. Did you mean [${near}]?`,
      fixes: [{ title: `Change to [${near}]`, edits }],
    };
  }
  const isSure =
    passage.origin === 'call' &&
    !mayRegisterAnyTag(project, file) &&
    !looksForAnotherPlugin(project, file.text) &&
    !hasComputedSibling(project, file, tag);
  return {
    span,
    severity: isSure ? undefined : 'hint',
    message:
      `Nothing in this workspace registers [${tag}]. Unless another plugin does, WordPress prints it as text.` +
      (passage.origin === 'call' ? ` Register it, or test shortcode_exists( '${tag}' ) first.` : ''),
  };
}

/** Where tags with the same prefix come from a list or a class, reading may have missed a member of the family. */
function hasComputedSibling({ registry, layout }: Project, file: SourceFile, tag: string): boolean {
  const prefixOf = (name: string) => name.split(/[-_]/)[0];
  return registry.shortcodes.some(({ tag: sibling, location }) => {
    if (prefixOf(sibling.text) !== prefixOf(tag) || layout.unitOf(location.uri) !== layout.unitOf(file.uri))
      return false;
    const written = locate(sibling);
    return written?.uri !== location.uri || !contains(location.range, written.range.start);
  });
}

/** Whether the file's plugin or theme is not read as active, or registers a tag of which nothing is known. */
function mayRegisterAnyTag(project: Project, file: SourceFile): boolean {
  const unit = project.layout.unitOf(file.uri);
  if (unit?.active === false) return true;
  return unresolvedShortcodes(project).some(
    ({ known = '', location }) => known.replaceAll('…', '') === '' && project.layout.unitOf(location.uri) === unit,
  );
}
