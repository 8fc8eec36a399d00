// Whether WordPress expands a use of a shortcode, and why not.
import { lasting } from '../../base/derived';
import { sameItems } from '../../base/collections';
import { isAfterTheQuery } from '../../registry/boot/lifecycle';
import type { Shortcode } from '../../shortcodes';
import type { Project } from '../project';
import { currentRegistrations } from '../running/registrations';
import { activeMarkupOf } from '../templates/active';
import { type Gap, isGap } from './expansion';
import { htmlOfTag } from './html';
import { describeInactive, inactiveProviderOf } from './inactive';
import { knownShortcodes, partlyKnownAs } from './known';
import type { PlacedValue } from './places';

/** All about a use that decides its fate. Many uses share one. */
export interface Situation {
  readonly tag: string;
  readonly field?: Exclude<Gap, 'pattern' | 'nested'> | 'php-template';
  /** What may be a pattern: a file's URI, or a synced pattern's id. */
  readonly holder?: string;
  /** The URI of the PHP file, for a use in a string. */
  readonly code?: string;
  /** The tag of the outermost shortcode around it. */
  readonly outer?: string;
}

export interface Fate {
  readonly dead: boolean;
  /** What keeps it from running, or may. */
  readonly cause?: 'tag' | 'field' | 'pattern' | 'nested';
  /** Sentences. */
  readonly reason?: string;
}

const CORE_TYPES = ['post', 'page'];
const FIELDS: Readonly<Record<NonNullable<Situation['field']>, string>> = {
  excerpt: 'an excerpt',
  title: 'a title',
  description: "a term's description",
  'html-widget': 'a Custom HTML widget',
  'php-template': "a PHP template's own HTML",
};

export function situationOf(value: PlacedValue, shortcode: Shortcode): Situation {
  const { place, passage } = value;
  let outer = shortcode.parent;
  while (outer?.parent) outer = outer.parent;
  const isMarkup = place.kind === 'file' && passage.origin === 'content';
  const isSynced = place.kind === 'content' && place.post.type === 'wp_block';
  const holder = isMarkup ? place.uri : isSynced ? String(place.post.id) : undefined;
  return { tag: shortcode.tag, field: fieldOf(value), holder, code: passage.php?.uri, outer: outer?.tag };
}

/** A plugin shows the fields of its own types in its own way, so only core's are known. */
function fieldOf({ place, passage }: PlacedValue): Situation['field'] {
  if (place.kind === 'file') return passage.origin === 'prose' ? 'php-template' : undefined;
  if (place.kind === 'widget') return place.widget.type === 'custom_html' ? 'html-widget' : undefined;
  if (place.kind === 'term') return ['category', 'post_tag'].includes(place.term.taxonomy) ? 'description' : undefined;
  return (place.kind === 'excerpt' || place.kind === 'title') && CORE_TYPES.includes(place.post.type)
    ? place.kind
    : undefined;
}

export function fateOf(project: Project, situation: Situation): Fate {
  return fateOfTag(project, situation) ?? fateByPlace(project, situation) ?? { dead: false };
}

/** Undefined for a tag that is there to run. */
export function fateOfTag(project: Project, { tag, code }: Situation): Fate | undefined {
  const known = knownShortcodes(project).get(tag);
  const { timing, dormant } = known?.registration ?? {};
  // One that is added while the page is being shown is in time for its content.
  const isLate = timing?.kind === 'hook' && !dormant && isAfterTheQuery(timing.during);
  if (known && (known.standing !== 'dormant' || isLate)) return undefined;
  const fate = (dead: boolean, reason: string): Fate => ({ dead, cause: 'tag', reason });
  if (known?.registration) {
    // A plugin may register a tag only for as long as it takes to run a text of its own.
    const { unitOf } = project.layout;
    if (code !== undefined && unitOf(code) === unitOf(known.registration.location.uri)) return undefined;
    return timing?.kind === 'unknown' && !dormant
      ? fate(false, `[${tag}] was not registered at the start of a page, and may be later.`)
      : fate(true, `[${tag}] is not registered for visitors. ${known.reason}`);
  }

  const provider = inactiveProviderOf(project, tag);
  if (provider) return fate(true, describeInactive(tag, provider));
  const run = currentRegistrations(project);
  if ((!run || run.leftOut.length > 0) && partlyKnownAs(project, tag))
    return fate(false, `A call whose tag is known only in part may register [${tag}].`);
  const { core, activation } = project.layout;
  return !core && activation?.plugins.absent.length
    ? fate(false, `Nothing here registers [${tag}], but the site has active plugins that the workspace lacks.`)
    : fate(true, `Nothing in this workspace registers [${tag}].${known ? ' Previews only simulate it.' : ''}`);
}

export function fateByPlace(project: Project, { tag, field, holder, outer }: Situation): Fate | undefined {
  const dead = (cause: Fate['cause'], reason: string): Fate => ({ dead: true, cause, reason });
  if (field && (field === 'php-template' || isGap(project, field)))
    return dead('field', `WordPress runs no shortcodes in ${FIELDS[field]}, so it prints [${tag}] as text.`);
  if (holder && patternsInTemplates(project).has(holder) && isGap(project, 'pattern'))
    return dead(
      'pattern',
      `A template brings this pattern in after its shortcodes have run, so WordPress prints [${tag}] as text.`,
    );
  // Of one further in nothing is said, since a callback around it may expand its result once more.

  return outer && htmlOfTag(project, outer).rawContent.length > 0 && isGap(project, 'nested')
    ? dead(
        'nested',
        `The callback of [${outer}] never calls do_shortcode() on what it encloses, so WordPress prints [${tag}] as text.`,
      )
    : undefined;
}

/** In a post or a widget, shortcodes run after the blocks, and so in its patterns too. */
const patternsInTemplates = lasting(
  (project: Project): ReadonlySet<string> =>
    new Set(
      activeMarkupOf(project).flatMap((active) => {
        let root = active;
        while (root.within) root = root.within;
        const { kind, uri, post } = active.template;
        const isPattern = kind === 'pattern' || kind === 'synced-pattern';
        return isPattern && root.template.kind === 'template' ? (uri ?? (post ? String(post.id) : [])) : [];
      }),
    ),
  (last, fresh) => sameItems([...last], [...fresh]),
);
