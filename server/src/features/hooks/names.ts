import { firingsOf } from '../../project/hooks/firings';
import { placeOf } from '../../project/hooks/listener';
import { listenedHooksMatching, readListenersOf } from '../../project/hooks/listeners';
import type { Project } from '../../project/project';
import { FIRED, LISTENED } from '../../registry/hooks/api';
import { hookCallsIn, hookCallsNaming, nameLocationOf } from '../../registry/hooks/calls';
import { isInside } from '../../registry/hooks/hooking';
import { isPattern } from '../../registry/hooks/names';
import type { Location } from '../../text/location';
import type { NameKind } from '../names/name-kind';
import { hookAt } from './at-cursor';
import { renameObstacle, renaming } from './rename';

/** A hook is declared where it is fired, and used by all who listen. */
export const hookNames: NameKind = {
  label: 'hook',
  nameAt: hookAt,
  declarations: (project, name) =>
    name === undefined ? [] : firingPlacesOf(project, name).map((location) => ({ name, location })),
  uses: (project, name) =>
    (isPattern(name) ? listenedHooksMatching(project, name) : [name]).flatMap((each) => usesOf(project, each)),
  renameObstacle,
  renaming,
};

/** The documented firing comes first. */
function firingPlacesOf(project: Project, name: string): Location[] {
  const { code, core } = project;
  if (isPattern(name)) {
    const calls = code.filesNaming(FIRED, name).flatMap((uri) => hookCallsIn(code.file(uri)!));
    const own = calls.filter(({ role, shape }) => role === 'fire' && shape === name).map(nameLocationOf);
    return [...core.hooks.firingsOf(name).flatMap(({ location }) => location ?? []), ...own];
  }
  const firings = firingsOf(project, name).toSorted((a, b) => Number(!a.doc) - Number(!b.doc));
  return firings.flatMap(({ location }) => location ?? []);
}

/** The name in each call that spells it out, and for any other listener, the place that adds it. */
function usesOf(project: Project, name: string): Location[] {
  const { code } = project;
  const calls = code.filesNaming(LISTENED, name).flatMap((uri) => hookCallsNaming(code.file(uri)!, name));
  const spelled = calls.filter(({ role }) => role !== 'fire');
  const wholes = spelled.map(({ file, node }) => file.locationOf(node));
  const others = readListenersOf(project, name).filter(
    ({ location, hookAt: at }) => !wholes.some((call) => isInside(call, location) || isInside(call, at)),
  );
  return [...spelled.map(nameLocationOf), ...others.flatMap((each) => placeOf(each) ?? [])];
}
