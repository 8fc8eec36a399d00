import { UserError } from '../../base/user-error';
import { defaultMenu, findMenu } from '../../menus/find-menu';
import { isTruthy } from '../../menus/formatting/php-strings';
import type { NavMenu } from '../../menus/nav-menu';
import { formatShortcode, setAttribute } from '../../menu-wizard/edit';
import { optionOf } from '../../menu-wizard/options/catalogue';
import { outlineOf } from '../../menu-wizard/outline';
import { TAG, type WizardRequest } from '../../menu-wizard/request';
import { afterClick } from '../../menu-wizard/ticks';
import { formatPicks, parsePicks } from '../../menu-wizard/values';
import type { Written } from '../../menu-wizard/written';
import { wizardRequestOf } from '../../project/menu-wizard/requests';
import { isComputed, placeEdits, quoteAround } from '../../project/menu-wizard/uses';
import { menusOf } from '../../project/menus/menus';
import type { Project } from '../../project/project';
import { locationIn } from '../../project/shortcodes/uses';
import type { Params, Result, WizardChange, WizardScope, WizardSource } from '../../protocol';
import { type Edit, splice } from '../../shortcodes/spans';
import { conversionOf } from './conversion';
import { attributesIn } from './form';
import { requireSubject } from './source';

export function editWizard(
  project: Project,
  source: WizardSource,
  change: WizardChange,
): Result<'signpost/menuWizardEdit'> {
  const { written, use } = requireSubject(project, source);
  const edits = isComputed(written) ? undefined : editsFor(project, written, change, use && quoteAround(use));
  const placed = edits && (use ? placeEdits(use, edits) : []);
  if (!edits || !placed)
    throw new UserError('This shortcode is put together by code, so it has to be changed in the editor.');

  const { start, end } = written.shortcode;
  const own = edits
    .filter((edit) => edit.start >= start)
    .map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }));
  return {
    content: splice(written.text.slice(start, end), own, ({ text }) => text),
    edits: placed.map(({ location, newText }) => ({ range: location.range, newText })),
    range: use && locationIn(use.passage, written.shortcode)?.range,
  };
}

export function newShortcode(
  project: Project,
  { menu: name, item }: Params<'signpost/newMenuShortcode'>,
): { content: string } {
  const menus = menusOf(project);
  const menu =
    name === undefined ? defaultMenu(menus) : (menus.find(({ slug }) => slug === name) ?? findMenu(menus, name));
  if (!menu)
    throw new UserError(name === undefined ? 'The site has no menu with items.' : `The site has no menu “${name}”.`);
  if (item !== undefined && !outlineOf(menu).get(item)) {
    throw new UserError(
      `Item ${item} cannot head a branch: it is not in the menu, or it is broken or has a broken parent.`,
    );
  }
  return {
    content: formatShortcode(TAG, {
      menu: referenceTo(menus, menu),
      ...(item !== undefined && { branch: String(item) }),
    }),
  };
}

/** A slug that starts with a digit may be taken for another menu's id. */
function referenceTo(menus: readonly NavMenu[], menu: NavMenu): string {
  return findMenu(menus, menu.slug) === menu ? menu.slug : String(menu.id);
}

function editsFor(project: Project, written: Written, change: WizardChange, avoid?: string): Edit[] {
  if (change.kind === 'convert') {
    const conversion = conversionOf(project, written, avoid);
    if (!conversion) throw new UserError('No [cmwizard] shortcode shows the same items for every current item.');
    return [conversion.edit];
  }
  const request = wizardRequestOf(project, written.call);
  const { name, value } = change.kind === 'set' ? change : { name: change.list, value: tickedList(request, change) };
  const option = optionOf(request.tag, name);
  if (!option) throw new UserError(`[${request.tag}] has no attribute “${name}”.`);

  const inherited = inheritedIn(request, change.scope)[name] ?? option.usual ?? '';
  const isNeeded = value !== inherited && (isTruthy(value) || isTruthy(inherited));
  const inAlternative = change.scope === 'alternative';
  if (inAlternative && request.content !== written.call.content) {
    throw new UserError(
      'The alternative is that of the saved widget. To replace it, write one between the shortcode’s tags.',
    );
  }
  return setAttribute(written, inAlternative, name, isNeeded ? value : undefined, avoid);
}

function inheritedIn({ widget }: WizardRequest, scope: WizardScope): Readonly<Record<string, string>> {
  return scope === 'main' && widget?.found ? widget.attributes : {};
}

function tickedList(request: WizardRequest, { scope, list, item }: Extract<WizardChange, { kind: 'tick' }>): string {
  const outline = request.kind === 'menu' ? outlineOf(request.plan.menu) : undefined;
  const node = outline?.get(item);
  if (!outline || !node) throw new UserError(`The menu has no item ${item}.`);
  return formatPicks(afterClick(outline, parsePicks(attributesIn(request, scope)[list]), node, request.tag === TAG));
}
