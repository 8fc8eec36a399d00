import { derived, lasting } from '../../base/derived';
import { allBlocks, type Block, hasBlocks, parseBlocks } from '../../blocks/markup';
import type { Project, SourceFile } from '../../project/project';
import { censusOf } from '../../project/shortcodes/census';
import { htmlOfTag } from '../../project/shortcodes/html';
import { knownTags } from '../../project/shortcodes/known';
import { templateIn } from '../../project/templates/catalogue';
import { phpFilesOfTheme } from '../../project/templates/php-templates';
import { themeFor } from '../../project/templates/theme';
import { findShortcodes, type Shortcode, type Span } from '../../shortcodes';
import { BLOCK_ELEMENTS, bracketedMarkup } from '../../shortcodes/html';
import type { Passage } from '../../shortcodes/passage';
import { coverage } from '../../shortcodes/spans';
import type { Check } from '../check';
import { checkedPassages, type Remark, toFindings } from './written';

const BLOCK_TAG = `</?(?:${BLOCK_ELEMENTS})\\b[^<>]*>`;
const BREAK = String.raw`\n[ \t\r]*\n`;
const ENDS_A_PARAGRAPH = new RegExp(`(?:^|${BREAK}|${BLOCK_TAG})\\s*$`, 'i');
const STARTS_A_PARAGRAPH = new RegExp(`^\\s*?(?:$|${BREAK}|${BLOCK_TAG})`, 'i');
const HAS_PARAGRAPHS = new RegExp(`${BREAK}|${BLOCK_TAG}`, 'i');
const CONTEXT = 300;
/** Code that takes `wpautop` off the content, or takes its tags from around shortcodes. */
const TAMES_AUTOP = /remove_filter\s*\(\s*['"]the_content['"]\s*,\s*['"]wpautop|['"]\]<\\?\/p>|<p>\\?\[['"]/;

export const autop: Check = {
  id: 'shortcode/autop',
  severity: 'hint',
  summary: 'Paragraph tags that wpautop will break around or inside a shortcode.',
  appliesTo: ['content', 'site'],
  slow: true,
  *run(project, file) {
    const { registered } = censusOf(project, file);
    if (registered.size === 0) return;
    for (const passage of checkedPassages(project, file, (word) => registered.has(word))) {
      const isMarkup = coverage([...passage.examples(), ...bracketedMarkup(passage.text)]);
      const shortcodes = findShortcodes(passage.text, knownTags(project)).filter(
        ({ escaped, parent, start }) => !escaped && !parent && !isMarkup(start),
      );
      for (const remark of remarksOn(project, file, passage, shortcodes)) yield* toFindings(file, passage, remark);
    }
  },
};

function remarksOn(
  project: Project,
  file: SourceFile,
  { text, post }: Passage,
  shortcodes: readonly Shortcode[],
): Remark[] {
  if (!hasBlocks(text))
    return post && !isTamed(project) ? shortcodes.flatMap((each) => inClassicContent(project, text, each) ?? []) : [];
  const { kind } = templateIn(project, themeFor(project, file.uri), post ?? file.uri) ?? {};
  if (kind !== 'template' && kind !== 'part') return [];
  const blocks = allBlocks(parseBlocks(text)).filter(({ name }) => name === 'core/shortcode');
  return shortcodes.flatMap((shortcode) => {
    const block = blocks.find(({ start, end }) => start < shortcode.start && shortcode.end < end);
    return (block && inShortcodeBlock(project, text, block, shortcode)) ?? [];
  });
}

/** A template runs its shortcodes before its blocks, so the block gets their output. */
function inShortcodeBlock(
  project: Project,
  text: string,
  block: Block,
  { tag, nameSpan }: Shortcode,
): Remark | undefined {
  if (!htmlOfTag(project, tag).hasLineBreaks) return undefined;
  const renamed = ({ start, end }: Span) => ({ start, end, text: text.slice(start, end).replace('shortcode', 'html') });
  const edits = block.closer && !block.json ? [renamed(block.opener), renamed(block.closer)] : [];
  return {
    span: nameSpan,
    message: `In a template, the Shortcode block runs wpautop() on the output of [${tag}], whose line breaks become stray <p> and <br> tags. Use a Custom HTML block.`,
    fixes: [{ title: 'Change to a Custom HTML block', edits }],
  };
}

function inClassicContent(project: Project, text: string, shortcode: Shortcode): Remark | undefined {
  const { tag, nameSpan: span, start, end, opener, closer } = shortcode;
  const [before, after] = [text.slice(Math.max(0, start - CONTEXT), start), text.slice(end, end + CONTEXT)];
  const isAlone = ENDS_A_PARAGRAPH.test(before) && STARTS_A_PARAGRAPH.test(after);
  const enclosesParagraphs = closer !== undefined && HAS_PARAGRAPHS.test(text.slice(opener.end, closer.start));
  if (isAlone && !enclosesParagraphs) return undefined;
  const { isBlock, wrapsContent } = htmlOfTag(project, tag);
  if (!isBlock) return undefined;
  if (!isAlone)
    return {
      span,
      message: `wpautop() puts [${tag}] into a paragraph with the text beside it, and a paragraph cannot hold its HTML, so the page gets a stray </p>. Leave a blank line on each side of it.`,
    };
  return wrapsContent
    ? {
        span,
        message: `wpautop() runs before [${tag}] does, so its content comes with a </p> and a <p> that have no partner. Take them out in the callback, or keep the content to one paragraph.`,
      }
    : undefined;
}

const tamesAutop = derived(({ text }: SourceFile) => TAMES_AUTOP.test(text));

const isTamed = lasting((project: Project): boolean => {
  const { code, files, layout } = project;
  const registering = code.filesMentioning('add_shortcode').filter((uri) => layout.unitOf(uri)?.active !== false);
  return [...registering.flatMap((uri) => files.get(uri) ?? []), ...phpFilesOfTheme(project)].some((file) =>
    tamesAutop(file),
  );
});
