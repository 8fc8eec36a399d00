import { derived } from '../../base/derived';
import { CORE_BLOCKS, isCoreBlock } from '../../blocks/core';
import { isNamedByScript } from '../../project/blocks/scripts';
import { blockTypeIn, blockTypesNamed, blockTypesOf, namespaceOf } from '../../project/blocks/types';
import type { Project, SourceFile } from '../../project/project';
import { locationIn } from '../../project/templates/markup';
import { isWholeSite } from '../../project/templates/missing';
import { couldBe, registeredBlocks } from '../../project/templates/registrations';
import { type Theme, themeFor } from '../../project/templates/theme';
import type { Unit } from '../../registry/unit';
import { nearest } from '../../text/nearest';
import type { Check, Finding, Fix } from '../check';
import { checkedMentions, didYouMean, type MarkupMention } from './written';

export const unknownBlock: Check = {
  id: 'block/unknown',
  severity: 'warning',
  summary: 'A block that nothing registers.',
  appliesTo: ['php', 'content', 'site'],
  // The first block that is not core's has the plugins' registrations read.
  slow: true,
  *run(project, file) {
    const theme = themeFor(project, file.uri);
    const isUnknown = (name: string) => !isCoreBlock(name) && verdictOn(project, theme, name) !== undefined;
    for (const mention of checkedMentions(project, file, isUnknown))
      if (mention.kind === 'block') yield* findingOf(project, file, mention, verdictOn(project, theme, mention.name)!);
  },
};

interface Verdict {
  /** Whether no code that is absent, or that could not be read, may register it. */
  readonly isSure: boolean;
  /** Whether its namespace is one that the workspace has blocks in. */
  readonly isOwn: boolean;
  readonly meant?: string;
  readonly inactive?: Unit;
}

const verdictOn = derived((project: Project, theme: Theme, name: string): Verdict | undefined => {
  const { files, layout } = project;
  if (blockTypesNamed(project, theme, name).length > 0) return undefined;
  const namespace = namespaceOf(name);
  // A newer WordPress, or the Gutenberg plugin, has blocks that the list lacks.
  if (namespace === 'core') {
    const meant = nearest(
      name.slice('core/'.length),
      Array.from(CORE_BLOCKS.keys(), (each) => each.slice('core/'.length)),
    );
    return meant === undefined ? undefined : { isSure: isWholeSite(project, theme), isOwn: true, meant };
  }
  const known = blockTypesOf(project, theme).map((type) => type.name);
  // A plugin that makes blocks of others' `block.json` files may put its own namespace before their names.
  if (known.includes(name.slice(namespace.length + 1))) return undefined;
  const isOwn =
    known.some((each) => namespaceOf(each) === namespace) || theme.units.some(({ slug }) => slug === namespace);
  if (!isOwn && !isWholeSite(project, theme)) return undefined;

  const { computed } = registeredBlocks(project, theme);
  const isLikely = ({ name: partly, unit, location }: (typeof computed)[number]) =>
    couldBe(name, partly) &&
    (/^[^…]/.test(partly) ||
      [unit?.slug, unit?.headers['Text Domain']].some((own) => own?.includes(namespace)) ||
      new RegExp(`['"]${namespace}['"/]`).test(files.get(location.uri)?.text ?? ''));
  if (computed.some(isLikely) || isNamedByScript(project, theme, name)) return undefined;
  const declaring = files.ofKind('metadata').find((file) => blockTypeIn(file)?.name === name);
  const inactive = declaring && layout.unitOf(declaring.uri);
  const meant = inactive ? undefined : nearest(name, known);
  return { isSure: isWholeSite(project, theme), isOwn, meant, inactive };
});

function* findingOf(project: Project, file: SourceFile, mention: MarkupMention, verdict: Verdict): Iterable<Finding> {
  const { name, location, written } = mention;
  const { isSure, isOwn, meant, inactive } = verdict;
  const unit = project.layout.unitOf(file.uri);
  // Patterns and plugins' templates are offers, and often hold the blocks of plugins that a site may add.
  const isOffer = !written.markup.post && (file.kind === 'php' || unit?.kind !== 'theme');
  if (isOffer && !isOwn) return;
  const fault = inactive
    ? `The block “${name}” is of ${inactive.name}, which is not active.`
    : `Nothing ${isSure ? 'on this site' : 'in this workspace'} registers the block “${name}”.`;
  const effect = written.block.closer
    ? 'prints only its saved HTML, and the editor cannot edit it'
    : 'prints nothing for it';
  yield {
    range: location.range,
    severity: isSure ? undefined : 'hint',
    message: `${fault} ${isSure ? '' : 'Unless another plugin does, '}WordPress ${effect}.${didYouMean(meant)}`,
    fixes: meant === undefined ? [] : [renaming(mention, meant)],
  };
}

function renaming({ location, written: { markup, block } }: MarkupMention, newText: string): Fix {
  const { closer, nameSpan } = block;
  const old = markup.text.slice(nameSpan.start, nameSpan.end);
  const at = closer ? markup.text.slice(closer.start, closer.end).indexOf(`wp:${old}`) : -1;
  const start = closer && at >= 0 ? closer.start + at + 'wp:'.length : undefined;
  const inCloser = start === undefined ? undefined : locationIn(markup, { start, end: start + old.length });
  return {
    title: `Change to “${newText}”`,
    edits: [location, inCloser ?? []].flat().map((each) => ({ location: each, newText })),
  };
}
