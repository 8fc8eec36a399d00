import { isTruthy } from '../../menus/formatting/php-strings';
import { alternativesOf, type Call, textOf, truthOf } from '../../php';
import { namedArguments } from '../../project/menus/arguments';
import { calledName } from '../../project/menus/called-name';
import { mentionsIn } from '../../project/menus/mentions';
import type { Project } from '../../project/project';
import { unresolvedThatMayBe } from '../../project/unresolved';
import type { Unit } from '../../registry/unit';
import { nearest } from '../../text/nearest';
import { locate } from '../../text/sourced-text';
import type { Check, Finding } from '../check';
import { fixOf } from '../fixing/edit';
import { stringEdit } from '../fixing/strings';

export const unknownLocation: Check = {
  id: 'menu/unknown-location',
  severity: 'warning',
  summary: 'A theme_location that the theme never registers.',
  appliesTo: ['php'],
  *run(project, { uri }) {
    if (!project.code.mentions(uri, 'wp_nav_menu')) return;
    const unit = project.layout.unitOf(uri);
    if (!unit || !isWhole(project, unit)) return;
    for (const call of project.code.callsIn(uri, ['wp_nav_menu'])) yield* inspect(project, unit, call);
  },
};

/** Whether all the code that could register the unit's locations is here and was read. */
function isWhole({ layout }: Project, unit: Unit): boolean {
  if (!unit.active || (unit.kind !== 'theme' && unit.kind !== 'loose')) return false;
  const parent = unit.headers.Template;
  return !parent || layout.units.some(({ kind, slug, active }) => kind === 'theme' && slug === parent && active);
}

function* inspect(project: Project, unit: Unit, call: Call): Iterable<Finding> {
  const args = namedArguments(call.argument(0, 'args'));
  // A menu that is named outright is shown whatever the location.
  if (args.some(({ key, value }) => key.text === 'menu' && (!value || truthOf(value) !== false))) return;
  const registered = project.registry.menuLocations.map(({ name }) => name.text);

  for (const value of args.flatMap(({ key, value }) =>
    key.text === 'theme_location' && value ? alternativesOf(value) : [],
  )) {
    const name = textOf(value);
    if (value.kind !== 'string' || !isTruthy(name) || registered.includes(name) || mayExist(project, name)) continue;
    const meant =
      nearest(name, registered) ??
      project.registry.menuLocations.find(({ label }) => label.toLowerCase() === name.toLowerCase())?.name.text;
    // Files with no header may be any part of anything.
    if (unit.kind === 'loose' && !meant) continue;
    const written = locate(value.sourced);
    const location = written?.uri === call.file.uri ? written : undefined;
    const advice = meant ? `Did you mean “${meant}”?` : 'Register it with register_nav_menu().';
    yield {
      range: (location ?? call.locationOf(0, 'args')).range,
      message: `The theme never registers the location “${name}”, so no menu can be assigned to it and WordPress shows the fallback. ${advice}`,
      severity: !meant && isTestedFor(project, call.file.uri, name) ? 'hint' : undefined,
      fixes: meant ? fixOf(`Change to “${meant}”`, stringEdit(project, location, meant)) : [],
    };
  }
}

/** The site has a menu there anyway, or a registration whose name could not be worked out may be this one. */
function mayExist(project: Project, name: string): boolean {
  return (
    Object.hasOwn(project.site.menuLocations, name) ||
    unresolvedThatMayBe(project, ['menu-location'], name, () => true) !== undefined
  );
}

/** A theme may serve a location that some plugin registers, and ask first whether it is there. */
function isTestedFor(project: Project, uri: string, name: string): boolean {
  return mentionsIn(project, uri).some(
    ({ holder, file, expression }) =>
      calledName(holder) === 'has_nav_menu' &&
      alternativesOf(project.code.evaluate(file, expression)).some((value) => textOf(value) === name),
  );
}
