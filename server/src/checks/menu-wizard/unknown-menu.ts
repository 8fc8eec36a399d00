import { findMenu, inNameOrder } from '../../menus/find-menu';
import { isTruthy } from '../../menus/formatting/php-strings';
import { menuAssignmentOf, menusOf } from '../../project/menus/menus';
import type { Site } from '../../site/site';
import { plainText } from '../../site/titles';
import { nearest } from '../../text/nearest';
import { changeTo, knownAttributes, wizardCheck } from './wizard-check';

const MOST_NAMED = 6;

/** An export of only the posts or only the pages has no menus at all, and says nothing about them. */
export function knowsMenus({ kind, partial, menus }: Site): boolean {
  return kind !== 'sample' && !partial && menus.length > 0;
}

export const unknownMenuInWizard = wizardCheck(
  {
    id: 'menu/unknown-menu',
    severity: 'warning',
    summary: 'A call, a wizard shortcode or a Navigation block that names a menu that the site lacks.',
  },
  function* (use, project) {
    const attribute = knownAttributes(use, use.attributes).find(({ name }) => name === 'menu');
    if (!attribute || !isTruthy(attribute.value) || !knowsMenus(project.site)) return;
    const { value } = attribute;
    const menus = inNameOrder(menusOf(project));
    if (findMenu(menus, value)) return;

    const slugs = menus.map(({ slug }) => slug);
    const atLocation = menuAssignmentOf(project).get(value)?.menu.slug;
    const meant = atLocation ?? nearest(value, [...slugs, ...menus.map(({ name }) => plainText(name))]);
    const advice = atLocation
      ? `That is a theme location; the menu there is “${atLocation}”.`
      : meant
        ? `Did you mean “${meant}”?`
        : `It has ${slugs.slice(0, MOST_NAMED).join(', ')}${slugs.length > MOST_NAMED ? ' and more' : ''}.`;
    yield {
      span: attribute.valueSpan,
      message: `The site has no menu “${value}”, so this prints nothing. ${advice}`,
      fix: changeTo(use, attribute, meant),
    };
  },
);
