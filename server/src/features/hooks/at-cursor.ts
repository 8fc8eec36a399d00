import { hookCallAround } from '../../project/hooks/at-position';
import { loggedListenersIn } from '../../project/hooks/logged';
import { type HookCall, nameLocationOf } from '../../registry/hooks/calls';
import { hooksNamedBy } from '../../registry/hooks/written';
import { contains, type Range } from '../../text/location';
import type { Cursor } from '../feature';

export interface NamedHook {
  /** A name, or a pattern. */
  readonly name: string;
  readonly range: Range;
  /** Absent for a name in a table, from which start-up took it. */
  readonly call?: HookCall;
}

/** The hook whose name the cursor is in. On a variable or a constant there is none: those are the PHP extension's. */
export function hookAt({ project, file, position }: Cursor): NamedHook | undefined {
  const php = file.kind === 'php' ? project.code.file(file.uri) : undefined;
  const string = php?.pathAt(php.offsetAt(position)).at(-1);
  if (!php || string?.kind !== 'string' || !contains(php.locationOf(string.content).range, position)) return undefined;
  const call = hookCallAround(project, file.uri, position);
  if (call && call.name.start <= string.start && string.end <= call.name.end && call.shape !== '*') {
    const [name, ...others] = hooksNamedBy(project.code, call);
    return name ? { name: others.length > 0 ? call.shape : name, range: nameLocationOf(call).range, call } : undefined;
  }
  const listed = loggedListenersIn(project, file.uri).find(
    ({ hook, hookAt: at }) => hook === string.value && at?.uri === file.uri && contains(at.range, position),
  );
  return listed && { name: listed.hook, range: listed.hookAt!.range };
}
