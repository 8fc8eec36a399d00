import type { Project } from '../../project/project';
import { knownTags } from '../../project/shortcodes/known';
import { signatureOf } from '../../project/shortcodes/signature';
import { locationIn, type ShortcodeUse, useAt, writtenText } from '../../project/shortcodes/uses';
import { parseAttributes } from '../../shortcodes';
import { escapeMarkdown, inlineCode } from '../../text/markdown';
import type { Cursor, MarkdownHover } from '../feature';
import { settingOf } from '../preview/blocks/target';
import { hoverPreview } from '../preview/hover-preview';
import { attributeTable, provenance, sampleOf } from './describe';
import { tagInCode } from './tag-names';

export async function hover(cursor: Cursor): Promise<MarkdownHover | undefined> {
  const { project, file, position } = cursor;
  const use = useAt(project, file, position);
  if (use) {
    const { tag, shortcode, passage, offset } = use;
    const written = parseAttributes(passage.text, shortcode.attributeSpan).map(({ name }) => name);
    const hovered = offset < shortcode.opener.end ? shortcode.opener : shortcode.closer!;
    return {
      markdown: page(project, tag, await previewOf(cursor, use), written),
      range: locationIn(passage, hovered)?.range,
    };
  }
  const named = tagInCode(cursor);
  if (!named || !knownTags(project).has(named.name)) return undefined;
  const preview = await hoverPreview(project, { content: sampleOf(named.name, signatureOf(project, named.name)) });
  return { markdown: page(project, named.name, preview), range: named.range };
}

async function previewOf({ project, file }: Cursor, use: ShortcodeUse): Promise<string> {
  if (use.shortcode.escaped) return '_Escaped by its double brackets: WordPress prints it and does not run it._';
  const content = writtenText(use);
  if (content === undefined) return '_No preview: a part of this shortcode is computed._';
  return hoverPreview(project, { content, post: use.post, setting: settingOf(project, file, use) });
}

/** The preview comes first, since a hover scrolls after a few lines. */
function page(project: Project, tag: string, preview: string, written?: readonly string[]): string {
  const signature = signatureOf(project, tag);
  const title = `**${inlineCode(`[${tag}]`)}** ${escapeMarkdown(signature.summary ?? '')}`.trimEnd();
  return [preview, '---', title, attributeTable(signature, written), provenance(project, tag)]
    .filter(Boolean)
    .join('\n\n');
}
