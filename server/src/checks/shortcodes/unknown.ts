import type { Project, SourceFile } from '../../project/project';
import { currentRegistrations } from '../../project/running/registrations';
import { inactiveProviderOf } from '../../project/shortcodes/inactive';
import { unresolvedThatMayBe } from '../../project/unresolved';
import type { ShortcodeRegistration } from '../../registry/registry';
import type { Unit } from '../../registry/unit';
import { closerNameSpan } from '../../shortcodes/closers';
import type { Passage } from '../../shortcodes/passage';
import type { Unregistered } from '../../shortcodes/unregistered';
import { contains } from '../../text/location';
import { locate } from '../../text/sourced-text';
import type { Check } from '../check';
import { looksForAnotherPlugin } from '../../project/integration';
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
  const isInDoubt = mayBeRegisteredUnseen(project, file, tag);
  if (near) {
    const edits = [span, closerNameSpan(shortcode) ?? []].flat().map((name) => ({ ...name, text: near }));
    return {
      span,
      severity: isInDoubt ? 'hint' : undefined,
      message: `${isInDoubt ? `Nothing that Signpost can follow registers [${tag}]. Unless other code does,` : `No shortcode [${tag}] is registered, so`} WordPress prints it as text. Did you mean [${near}]?`,
      fixes: [{ title: `Change to [${near}]`, edits }],
    };
  }
  const isSure =
    passage.origin === 'call' &&
    !isInDoubt &&
    !mayBeAnotherPlugins(project, file, tag) &&
    !siblingsOf(project, file, tag).some(isComputed);
  return {
    span,
    severity: isSure ? undefined : 'hint',
    message:
      `Nothing in this workspace registers [${tag}]. Unless another plugin does, WordPress prints it as text.` +
      (passage.origin === 'call' ? ` Register it, or test shortcode_exists( '${tag}' ) first.` : ''),
  };
}

function prefixOf(name: string): string {
  return name.split(/[-_]/)[0]!;
}

/** The tags with the same prefix that the file's own plugin or theme registers. */
function siblingsOf({ registry, layout }: Project, file: SourceFile, tag: string): ShortcodeRegistration[] {
  return registry.shortcodes.filter(
    (each) => prefixOf(each.tag.text) === prefixOf(tag) && layout.unitOf(each.location.uri) === layout.unitOf(file.uri),
  );
}

/** Where tags come from a list or a class, reading may have missed a member of the family. */
function isComputed({ tag, location }: ShortcodeRegistration): boolean {
  const written = locate(tag);
  return written?.uri !== location.uri || !contains(location.range, written.range.start);
}

/** A plugin runs the tags of those that it works with. So does a theme, and only a whole site shows that they are absent. */
function mayBeAnotherPlugins(project: Project, file: SourceFile, tag: string): boolean {
  const { layout } = project;
  const unit = layout.unitOf(file.uri);
  if (looksForAnotherPlugin(project, file.text)) return true;
  if (unit?.kind !== 'plugin' && (unit?.kind !== 'theme' || layout.core)) return false;
  return prefixOf(unit.slug) !== prefixOf(tag) && siblingsOf(project, file, tag).length === 0;
}

/** Whether the file's plugin or theme is not read as active, or something that reading did not resolve may be this tag. */
function mayBeRegisteredUnseen(project: Project, file: SourceFile, tag: string): boolean {
  const unit = file.kind === 'php' ? project.layout.unitOf(file.uri) : undefined;
  if (unit?.active === false) return true;
  // A site's content and its theme use the tags of any plugin.
  const isNear = (other: Unit | undefined) => unit?.kind !== 'plugin' || other === unit;
  return !currentRegistrations(project) && unresolvedThatMayBe(project, ['shortcode'], tag, isNear) !== undefined;
}
