// A `[cmwizard]` replaced by what WordPress itself has.
import { UserError } from '../../base/user-error';
import { blocksAround, parseBlocks } from '../../blocks/markup';
import type { Plan } from '../../menu-wizard/settings';
import { type Offer, offerFor } from '../../project/menu-wizard/replacement';
import { isComputed, placeEdits, type WizardUse } from '../../project/menu-wizard/uses';
import type { Project } from '../../project/project';
import { knownTags } from '../../project/shortcodes/known';
import type { Conversion } from '../../protocol';
import type { Span } from '../../shortcodes';
import type { Subject } from '../menu-wizard/source';
import { wordsOf } from '../routers/scaffold/names';
import { isFunctionTaken, targetFor } from '../routers/scaffold/target';
import { filterCode } from './filter-code';
import { navigationMarkup } from './navigation-markup';

export function offerOn(project: Project, { written }: Subject): Offer {
  if (isComputed(written)) return { obstacle: 'A part of this shortcode is computed.' };
  const offer = offerFor(project, written.call);
  const shown = 'replacement' in offer && offer.replacement.kind === 'navigation' ? offer.replacement.shown : [];
  const blank = shown.find(({ node }) => node.item.title === '');
  return blank
    ? { obstacle: `Item ${blank.node.item.id} has no label, so a Navigation block would leave it out.` }
    : offer;
}

export function replaceWizard(project: Project, subject: Subject, root: string | undefined): Conversion {
  const offer = offerOn(project, subject);
  if ('obstacle' in offer) throw new UserError(offer.obstacle);
  const { plan, replacement } = offer;
  const { use } = subject;
  const same = `shows the same items for every current item of “${plan.menu.name}”`;

  if (replacement.kind === 'navigation') {
    const markup = navigationMarkup(replacement.shown, plan.look);
    const edits = editsPutting(use, use && shortcodeBlockOf(use), markup);
    const message = `The Navigation block ${same}. It holds a copy of them, and will not follow changes to that menu. ${lossesOf(plan)}`;
    return { kind: 'navigation', markup, isPlaced: edits.length > 0, files: [], edits, message, comparisons: [] };
  }

  const isTaken = (name: string) =>
    knownTags(project).has(name) || ['shortcode', 'items'].some((end) => isFunctionTaken(project, `${name}_${end}`));
  const target = targetFor(project, root, [...wordsOf(plan.menu.slug), 'section'], isTaken);
  const markup = `[${target.prefix}]`;
  const code = filterCode(target.prefix, plan, replacement.section);
  const { files, edits } = target.write('The part of a menu that is around the current page.', code);
  const placed = editsPutting(use, use?.shortcode, markup);
  const message = [`${markup} ${same}.`, lossesOf(plan), target.activation].filter(Boolean).join(' ');
  return {
    kind: 'filter',
    markup,
    isPlaced: placed.length > 0,
    files,
    edits: [...edits, ...placed],
    message,
    comparisons: [],
  };
}

/** A block can only stand for a Shortcode block. In classic content it would switch off the paragraphs around it. */
function shortcodeBlockOf({ passage, shortcode }: WizardUse): Span | undefined {
  const { text } = passage.source;
  const block = blocksAround(parseBlocks(text), shortcode.start).at(-1);
  if (block?.name !== 'core/shortcode' || !block.closer) return undefined;
  const others = text.slice(block.opener.end, shortcode.start) + text.slice(shortcode.end, block.closer.start);
  return others.trim() === '' ? block : undefined;
}

function editsPutting(use: WizardUse | undefined, span: Span | undefined, text: string): Conversion['edits'] {
  const placed = use && span && placeEdits(use, [{ start: span.start, end: span.end, text }]);
  return (placed ?? []).map(({ location: { uri, range }, newText }) => ({ uri, edit: { range, newText } }));
}

function lossesOf({ filters }: Plan): string {
  const fromItem =
    filters.titleFromCurrent || (filters.version === 3 ? filters.titleFromBranch : filters.titleFromParent);
  return `The markup and classes are WordPress's own, so check your CSS.${fromItem ? ' The heading that came from a menu item is not carried over.' : ''}`;
}
