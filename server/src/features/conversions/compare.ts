// A shortcode beside its block, each rendered by WordPress as the content of a post.
import { decodeHTML } from 'entities';
import { blockMarkup } from '../../blocks/serialise';
import type { Project } from '../../project/project';
import { render, type RunOptions } from '../../project/running/render';
import type { BlockComparison } from '../../protocol';
import { plural } from '../../text/plural';

export type Sample = Pick<BlockComparison, 'shortcode' | 'block'>;

/** Each is rendered in a request of its own, so that a counter in the callback starts from the same number. */
export async function compare(
  project: Project,
  draft: Readonly<Record<string, string>>,
  sample: Sample,
  options: RunOptions,
): Promise<BlockComparison> {
  const asPost = (content: string) => render(project, { kind: 'post', content, draft }, options);
  const asShortcode = () => asPost(blockMarkup('shortcode', {}, sample.shortcode));
  const [old, made] = [await asShortcode(), await asPost(sample.block)];
  const [shortcodeHtml, blockHtml] = [old.html.trim(), made.html.trim()];
  const problem = [...old.problems, ...made.problems].find(({ severity }) => severity === 'error')?.message;
  const verdictOf = async (): Promise<BlockComparison['verdict']> => {
    if (problem) return 'failed';
    if (shortcodeHtml === blockHtml) return blockHtml === '' ? 'empty' : 'same';
    if (plainTypography(shortcodeHtml) === plainTypography(blockHtml)) return 'typography';
    return (await asShortcode()).html === old.html ? 'different' : 'varies';
  };
  return { ...sample, shortcodeHtml, blockHtml, verdict: await verdictOf(), problem };
}

/** `wptexturize()` runs after the blocks of a post and before its shortcodes. Markup that is escaped stays so. */
function plainTypography(html: string): string {
  return html
    .replace(/&#(?:82\d\d|215);|&quot;|&#0?39;/g, (entity) => decodeHTML(entity))
    .replace(/&(?:amp|#0?38);/g, '&')
    .replace(/[‘’′]/g, "'")
    .replace(/[“”″]/g, '"')
    .replace(/[–—]|-{2,3}/g, '-')
    .replaceAll('…', '...')
    .replaceAll('×', 'x');
}

export function summaryOf(comparisons: readonly BlockComparison[]): string {
  const first = (verdict: BlockComparison['verdict']) => comparisons.find((each) => each.verdict === verdict);
  const [failed, different, varying] = [first('failed'), first('different'), first('varies')];
  if (comparisons.length === 0) return 'The two were not compared, since that runs PHP.';
  if (different) return `They do not render the same for ${different.shortcode}.`;
  if (failed) return `${failed.shortcode} could not be compared: ${failed.problem}`;
  if (varying) return `${varying.shortcode} renders differently each time, so the two cannot be compared.`;
  if (comparisons.every(({ verdict }) => verdict === 'empty'))
    return 'Neither renders anything on this page, which proves little.';
  const except = first('typography') ? ', except that WordPress curls the quotes and dashes that a block prints' : '';
  return `Both render the same HTML in ${plural(comparisons.length, 'case')}${except}.`;
}
