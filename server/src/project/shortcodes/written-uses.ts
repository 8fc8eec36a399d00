// Which brackets of a value are uses of shortcodes, and not prose, examples or another plugin's own tags.
import { findShortcodes, parseAttributes, type Shortcode } from '../../shortcodes';
import { htmlPassage } from '../../shortcodes/file-passages';
import { spanInValue, type Unpacked } from '../../shortcodes/packed';
import type { Passage } from '../../shortcodes/passage';
import { functionName } from '../../shortcodes/php-runs';
import { coverage } from '../../shortcodes/spans';
import { findUnregistered } from '../../shortcodes/unregistered';
import type { Location } from '../../text/location';
import { unsourced } from '../../text/sourced-text';
import { looksForAnotherPlugin } from '../integration';
import { shownTypesOf } from '../pages/shown';
import type { Project } from '../project';
import { isPhpTemplate } from '../templates/php-templates';
import { knownTags } from './known';
import { locationOfPlace, type Place, type PlacedValue, textsOf } from './places';
import { locationIn } from './uses';

export interface WrittenUse extends PlacedValue {
  readonly tag: string;
  /** Its spans are offsets into `within`. */
  readonly shortcode: Shortcode;
  readonly within: Unpacked;
}

/** How much it takes for brackets to count: a tag that is known, or also one that nothing registers and… */
type Demand =
  | 'nothing-counts'
  | 'known'
  /** …is written with named attributes, as no other kind of tag is. */
  | 'attributes'
  /** …is not a bare word. */
  | 'code-like'
  /** …looks like a shortcode. */
  | 'likely';

const BLOCK_TYPES = ['wp_template', 'wp_template_part', 'wp_block', 'wp_navigation'];
const CACHED_OPTION = /^_(?:site_)?transient_|^(?:rewrite_rules|cron)$/;
const TRANSLATES = /^(?:_|esc_html_|esc_attr_)(?:_|e|x|ex|n|nx)$/;

export function usesInValue(project: Project, value: PlacedValue): WrittenUse[] {
  const demand = demandAt(project, value);
  if (demand === 'nothing-counts') return [];
  const tags = knownTags(project);
  return textsOf(value).flatMap((within) => {
    const { text, path } = within;
    const passage = path.length === 0 ? { ...value.passage, text } : htmlPassage(unsourced(text));
    const known = findShortcodes(text, tags);
    const others = demand === 'known' ? [] : findUnregistered(passage, tags, known).map(({ shortcode }) => shortcode);
    const needed = path.length > 0 && demand === 'likely' ? 'code-like' : demand;
    // WordPress runs a shortcode in a post's `<code>` like any other.
    const isExample = coverage(value.place.kind === 'file' && passage.origin !== 'call' ? passage.examples() : []);
    return [...known, ...others.filter((shortcode) => meets(needed, text, shortcode))]
      .filter(({ escaped, start }) => !escaped && !isExample(start))
      .sort((a, b) => a.start - b.start)
      .map((shortcode) => ({ ...value, tag: shortcode.tag, shortcode, within }));
  });
}

/** Its tag, or else what holds it. */
export function locationOfUse(
  project: Project,
  { place, passage, shortcode, within }: WrittenUse,
): Location | undefined {
  return locationIn(passage, spanInValue(within, shortcode.nameSpan)) ?? locationOfPlace(project, place);
}

function demandAt(project: Project, { place, passage }: PlacedValue): Demand {
  if (place.kind === 'file') return demandInFile(project, place, passage);
  if (place.kind === 'option') return CACHED_OPTION.test(place.name) ? 'nothing-counts' : 'attributes';
  if (!('post' in place)) return 'likely';
  const { type, status } = place.post;
  if (status === 'trash' || status === 'auto-draft') return 'nothing-counts';
  // A post with no page of its own is a plugin's data, such as a form with tags for its fields.
  if (place.kind === 'title' || !(shownTypesOf(project).has(type) || BLOCK_TYPES.includes(type))) return 'attributes';
  return place.kind === 'meta' ? 'code-like' : 'likely';
}

function demandInFile(project: Project, { uri }: Extract<Place, { kind: 'file' }>, passage: Passage): Demand {
  const unit = project.layout.unitOf(uri);
  if (passage.origin === 'prose') return isPhpTemplate(project, uri) ? 'attributes' : 'nothing-counts';
  if (passage.origin === 'string') return isTranslated(passage) ? 'nothing-counts' : 'known';
  if (passage.origin === 'content') return unit?.kind === 'plugin' || unit?.kind === 'mu-plugin' ? 'known' : 'likely';
  const source = passage.php?.text ?? '';
  return source.includes('shortcode_exists') || looksForAnotherPlugin(project, source) ? 'known' : 'likely';
}

function isTranslated({ php, source: { pieces } }: Passage): boolean {
  const around = php && pieces[0] ? php.pathAt(php.offsetAt(pieces[0].location.range.start)) : [];
  return around.some((node) => TRANSLATES.test(functionName(node) ?? ''));
}

function meets(demand: Demand, text: string, { tag, attributeSpan, closer }: Shortcode): boolean {
  if (demand === 'likely') return true;
  const hasAttributes = parseAttributes(text, attributeSpan)[0]?.nameSpan !== undefined;
  const isCompound = /[_-]/.test(tag);
  return demand === 'attributes' ? hasAttributes && isCompound : hasAttributes || isCompound || closer !== undefined;
}
