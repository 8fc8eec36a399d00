import { labelOf, resolveCallable } from '../../registry/hooks/callable';
import type { HookCall } from '../../registry/hooks/calls';
import { callbackArgumentOf } from '../../registry/hooks/written';
import type { Callback } from '../../registry/registry';
import { contains, type Position } from '../../text/location';
import { hookCallAround } from '../hooks/at-position';
import { addCallsIn } from '../hooks/declared';
import { type Listener, placeOf } from '../hooks/listener';
import { loggedListenersIn } from '../hooks/logged';
import { listenersAddedBy } from '../hooks/written';
import type { Project } from '../project';

/** The listeners whose callbacks are named in a file, or only around a position in it. */
export function listenersNamedIn(project: Project, uri: string, position?: Position): Listener[] {
  const calls = position ? [callWithCallbackAt(project, uri, position)] : addCallsIn(project, uri);
  const written = calls.flatMap((call) => (call?.role === 'add' ? listenersAddedBy(call, project) : []));
  const listed = loggedListenersIn(project, uri).filter(
    ({ nameAt }) => nameAt && (!position || contains(nameAt.range, position)),
  );
  return [...new Set([...written, ...listed])].filter((each) => placeOf(each)?.uri === uri);
}

function callWithCallbackAt(project: Project, uri: string, position: Position): HookCall | undefined {
  const call = hookCallAround(project, uri, position);
  const argument = call && callbackArgumentOf(call);
  return argument && contains(call.file.locationOf(argument).range, position) ? call : undefined;
}

/** A listener's callback, described as those of shortcodes and routes are. */
export function callbackOf(project: Project, listener: Listener): Callback {
  const { callable, nameAt } = listener;
  const { uri, range } = listener.location!;
  const call = hookCallAround(project, uri, { ...range.end, character: range.end.character - 1 });
  const argument = call && callbackArgumentOf(call);
  const { declared, missing } = resolveCallable(project.code, callable, placeOf(listener)!.uri);
  return {
    label: labelOf(callable),
    location: argument ? call.file.locationOf(argument) : listener.location!,
    declaration: declared?.location,
    written: nameAt,
    className: callable.className,
    // A method that only goes by the name of `add_action` may do anything with a string.
    missing: call?.isWrapper && callable.form === 'function' ? undefined : missing,
  };
}
