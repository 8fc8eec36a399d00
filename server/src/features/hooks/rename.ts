import { sourcedOf } from '../../php';
import { computedFiringsIn, firingsOf } from '../../project/hooks/firings';
import { loggedListenersOf } from '../../project/hooks/logged';
import { filesComputing } from '../../project/hooks/scanned';
import { spellingsOutside } from '../../project/hooks/strings';
import type { Project } from '../../project/project';
import { FIRED, LISTENED } from '../../registry/hooks/api';
import { type HookCall, hookCallsIn, hookCallsNaming, nameLocationOf } from '../../registry/hooks/calls';
import { isPattern, matches, shownName } from '../../registry/hooks/names';
import { hooksNamedBy } from '../../registry/hooks/written';
import { type Location, locationKey } from '../../text/location';
import { shortLocation } from '../../text/markdown';
import { locate } from '../../text/sourced-text';
import type { Renaming } from '../names/name-kind';

const NAMING = [...FIRED, ...LISTENED];

export function renameObstacle(project: Project, name: string, newName?: string): string | undefined {
  const reason =
    obstacleIn(project, name) ?? (newName === undefined || newName === name ? undefined : obstacleTo(project, newName));
  return reason && `The hook "${shownName(name)}" cannot be renamed: ${reason}.`;
}

/** Any other string with the name, as one that is given to cron, may mean something else. It is listed, and stays. */
export function renaming(project: Project, name: string, newName: string): Renaming {
  const spellings = spellingsOf(project, name);
  const renamed = new Set(spellings.map(locationKey));
  const roots = new Set(spellings.map(({ uri }) => project.layout.unitOf(uri)?.root ?? uri));
  const left = [...roots]
    .flatMap((root) => spellingsOutside(project, name, root))
    .filter((each) => !renamed.has(locationKey(each)));
  return {
    replacements: spellings.map((location) => ({ location, newText: newName })),
    left: {
      places: left.map((location) => ({
        place: `${project.files.displayPath(location.uri)}:${location.range.start.line + 1}`,
        reason: 'a string that may be the hook',
        location,
      })),
    },
  };
}

function obstacleIn(project: Project, name: string): string | undefined {
  if (isPattern(name)) return 'its name is computed';
  if (project.core.hooks.names.has(name)) return 'WordPress fires it';
  const firings = firingsOf(project, name);
  const [first] = firings;
  if (!first) return 'nothing in this workspace fires it';
  const { layout } = project;
  const unit = first.location && layout.unitOf(first.location.uri);
  if (first.hook !== name)
    return unit ? `its name is computed at ${shortLocation(first.location!)}` : 'WordPress fires it';
  const places = firings.map(({ location }) => location!);
  if (places.some(({ uri }) => /\/vendor\//.test(uri.slice(unit?.root.length)))) return 'a library fires it';
  const other = places.map(({ uri }) => layout.unitOf(uri)).find((each) => each !== unit);
  return unit && other && `both ${unit.name} and ${other.name} fire it`;
}

function obstacleTo(project: Project, newName: string): string | undefined {
  if (!/^[\w./:-]+$/.test(newName)) return 'a name holds only letters, digits and _ - . / :';
  const isFired =
    project.core.hooks.names.has(newName) ||
    project.code.filesNaming(FIRED, newName).length > 0 ||
    filesComputing(project, FIRED, newName).some((uri) =>
      computedFiringsIn(project, uri).some(({ hook }) => hook === newName),
    );
  return isFired ? `"${newName}" is fired already` : undefined;
}

/** Where the name is written. Where it is put together, the place of that, which the rename then refuses. */
function spellingsOf(project: Project, name: string): Location[] {
  const { code } = project;
  const plain = code.filesNaming(NAMING, name).flatMap((uri) => hookCallsNaming(code.file(uri)!, name));
  const computed = [...new Set([FIRED, LISTENED].flatMap((kinds) => filesComputing(project, kinds, name)))]
    .flatMap((uri) => hookCallsIn(code.file(uri)!))
    .filter(
      (call) => call.name.kind !== 'string' && matches(call.shape, name) && hooksNamedBy(code, call).includes(name),
    );
  const logged = loggedListenersOf(project, name);
  const isLogged = ({ file, node }: HookCall) =>
    logged.some(({ location, hookAt }) => hookAt && locationKey(location) === locationKey(file.locationOf(node)));
  const originOf = (call: HookCall) => {
    const text = sourcedOf(code.evaluate(call.file, call.name));
    return (text && locate(text)) ?? nameLocationOf(call);
  };
  return [
    ...plain.map(nameLocationOf),
    ...computed.filter((call) => !isLogged(call)).map(originOf),
    ...logged.flatMap(({ hookAt }) => hookAt ?? []),
  ];
}
