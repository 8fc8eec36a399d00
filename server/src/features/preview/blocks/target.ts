// What there is to preview in block markup, and in the PHP that renders a block.
import { type Block, blocksAround, parseBlocks } from '../../../blocks/markup';
import { blockMarkup } from '../../../blocks/serialise';
import { blockRenderedBy, renderCallbacksIn } from '../../../project/blocks/renderers';
import { blockTypesNamed } from '../../../project/blocks/types';
import type { Project, SourceFile } from '../../../project/project';
import type { ShortcodeUse } from '../../../project/shortcodes/uses';
import { type Template, templateIn } from '../../../project/templates/catalogue';
import { markupAt } from '../../../project/templates/markup';
import { themeFor } from '../../../project/templates/theme';
import type { PreviewSubject, PreviewTarget, Setting } from '../../../protocol';
import { HOLE } from '../../../shortcodes/prose';
import type { Post } from '../../../site/site';
import { contains } from '../../../text/location';
import type { Cursor } from '../../feature';

export type BlockSubject = Extract<PreviewSubject, { kind: 'block' }>;

/** The blocks that tell those inside them which post, comment or menu they are about. Any plugin's may. */
const GIVES_CONTEXT = /^(?!core\/)|query|-template$|\/(?:comments|navigation|social-links)/;

/** The template, part or pattern that a file or a post is. */
export function templateHeldBy(project: Project, uri: string, post?: Post): Template | undefined {
  const template = templateIn(project, themeFor(project, uri), post ?? uri);
  return template && ['template', 'part', 'pattern'].includes(template.kind) ? template : undefined;
}

/** The dynamic block whose opening comment the cursor is in, unless PHP prints some of it. */
export function blockAt({ project, file, position }: Cursor): BlockSubject | undefined {
  const { markup, offset = 0 } = markupAt(project, file, position) ?? {};
  const ancestors = markup ? blocksAround(markup.blocks, offset) : [];
  const block = ancestors.pop();
  if (!markup || !block || block.halfTyped || offset >= block.opener.end || block.name === 'core/shortcode')
    return undefined;
  const textOf = ({ start, end }: Block['opener']) => markup.text.slice(start, end);
  const [type] = blockTypesNamed(project, themeFor(project, file.uri), block.name);
  // A block that saves no HTML is dynamic, even if its callback is given where we do not see it.
  if (!type?.isDynamic && !textOf(block.opener).endsWith('/-->')) return undefined;

  const givers = ancestors.filter(({ name, closer }) => closer && GIVES_CONTEXT.test(name));
  const before = givers.map(({ opener }) => textOf(opener)).join('');
  const after = givers.reduce((closers, { closer }) => textOf(closer!) + closers, '');
  const content = textOf(block);
  if ((before + content).includes(HOLE)) return undefined;
  return { kind: 'block', content, setting: { before, after, template: templateUriOf(project, file, markup.post) } };
}

/** A template expands its shortcodes before its blocks, so a Shortcode block puts paragraphs into their output. */
export function settingOf(project: Project, file: SourceFile, use: ShortcodeUse): Setting | undefined {
  const template = templateUriOf(project, file, use.post);
  if (template === undefined) return undefined;
  const { text } = use.passage.source;
  const { start, end } = use.shortcode;
  const block = blocksAround(parseBlocks(text), start).findLast(({ name }) => name === 'core/shortcode');
  return { template, before: text.slice(block?.start ?? start, start), after: text.slice(end, block?.end ?? end) };
}

function templateUriOf(project: Project, { uri, kind }: SourceFile, post: Post | undefined): string | undefined {
  return kind !== 'php' && templateHeldBy(project, uri, post) ? uri : undefined;
}

/** Whoever goes from a block to its PHP wants to watch that block, with its attributes and on its page. */
export function blockRenderedAt(
  { project, file: { uri }, position }: Cursor,
  shown: readonly PreviewTarget[],
): PreviewTarget | undefined {
  const ofFile = blockRenderedBy(project, uri)?.name;
  const name =
    ofFile ?? renderCallbacksIn(project, uri).findLast(({ location }) => contains(location.range, position))?.block;
  if (name === undefined) return undefined;
  const isUse = ({ subject }: PreviewTarget) =>
    subject.kind === 'block' && parseBlocks(subject.content)[0]?.name === name;
  return shown.find(isUse) ?? { subject: bareBlock(name, ofFile && uri) };
}

export function bareBlock(name: string, renderFile?: string): BlockSubject {
  return { kind: 'block', content: blockMarkup(name), renderFile };
}
