import { findMenu, defaultMenu } from '../../menus/find-menu';
import { isTruthy } from '../../menus/formatting/php-strings';
import { type Call, NULL, textOf, toText, truthOf } from '../../php';
import { namedArguments } from '../../project/menus/arguments';
import { menusOf } from '../../project/menus/menus';
import type { Project } from '../../project/project';
import { plainText } from '../../site/titles';
import { nearest } from '../../text/nearest';
import { locate } from '../../text/sourced-text';
import type { Check, Finding } from '../check';
import { fixOf } from '../fixing/edit';
import { stringEdit } from '../fixing/strings';
import { knowsMenus, unknownMenuInWizard } from '../menu-wizard/unknown-menu';
import { unknownNavigationRefs } from './navigation-ref';

export const unknownMenu: Check = {
  ...unknownMenuInWizard,
  *run(project, file) {
    yield* unknownMenuInWizard.run(project, file);
    yield* unknownNavigationRefs(project, file);
    const { code, site, layout } = project;
    if (file.kind !== 'php' || !code.mentions(file.uri, 'wp_nav_menu') || !knowsMenus(site)) return;
    if (layout.unitOf(file.uri)?.active === false) return;
    for (const call of code.callsIn(file.uri, ['wp_nav_menu'])) yield* inCall(project, call);
  },
};

function* inCall(project: Project, call: Call): Iterable<Finding> {
  const args = namedArguments(call.argument(0, 'args'));
  const menu = args.find(({ key }) => key.text === 'menu');
  const name = textOf(menu?.value && toText(menu.value));
  // WordPress goes on to the location, which is then what was meant.
  const hasLocation = args.some(
    ({ key, value }) => key.text === 'theme_location' && (!value || truthOf(value) !== false),
  );
  const menus = menusOf(project);
  if (!menu || !isTruthy(name) || hasLocation || findMenu(menus, name)) return;
  if (/wp_get_nav_menu_object|is_nav_menu|wp_create_nav_menu/.test(call.file.text)) return;

  const placeOf = (value = NULL) => {
    const location = value.kind === 'string' ? locate(value.sourced) : undefined;
    return location?.uri === call.file.uri ? location : undefined;
  };
  const isLocation = project.registry.menuLocations.some((location) => location.name.text === name);
  const meant = nearest(
    name,
    menus.flatMap((each) => [each.slug, plainText(each.name)]),
  );
  const shown = defaultMenu(menus);
  const [advice, fixes] = isLocation
    ? [
        'That is a theme location.',
        fixOf('Change menu to theme_location', stringEdit(project, placeOf(menu.key), 'theme_location')),
      ]
    : meant
      ? [`Did you mean “${meant}”?`, fixOf(`Change to “${meant}”`, stringEdit(project, placeOf(menu.value), meant))]
      : ['Name a theme_location instead, which outlives a renamed menu.', []];
  yield {
    range: (placeOf(menu.value) ?? placeOf(menu.key) ?? call.locationOf(0, 'args')).range,
    message: `The site has no menu “${name}”, so WordPress prints ${shown ? `its first menu with items, “${plainText(shown.name)}”` : 'the fallback'}. ${advice}`,
    fixes,
  };
}
