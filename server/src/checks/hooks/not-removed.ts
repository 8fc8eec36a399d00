import { listenersCalling } from '../../project/hooks/declared';
import { type Listener, placeOf } from '../../project/hooks/listener';
import { isSameCallback } from '../../project/hooks/listeners';
import { byMoment, type Logged, loggedRemovalsOf, startsWith } from '../../project/hooks/logged';
import type { Project } from '../../project/project';
import { functionsOn } from '../../registry/boot/callers';
import { LISTENED } from '../../registry/hooks/api';
import { labelOf } from '../../registry/hooks/callable';
import { argumentOf, type HookCall, hookCallsIn, makesItsCallback } from '../../registry/hooks/calls';
import { type Hooking, isInside } from '../../registry/hooks/hooking';
import { hookingsOf } from '../../registry/hooks/written';
import type { Fix } from '../check';
import { fixOf, insertion, replacement } from '../fixing/edit';
import { type Fault, phpCheck } from '../rewrite/rule-check';

export const notRemoved = phpCheck(
  { id: 'hook/not-removed', severity: 'warning', summary: 'A removal that leaves the listener in place.', slow: true },
  (project, uri) => removalsIn(project, uri).flatMap((call) => faultOf(project, call) ?? []),
);

const HOW = 'The hook’s hover has code that removes it.';

function removalsIn({ code }: Project, uri: string): HookCall[] {
  const file = code.namesIn(uri, LISTENED[0]!).length > 0 ? code.file(uri) : undefined;
  if (!file || !/remove_(?:action|filter)/i.test(file.text)) return [];
  return hookCallsIn(file).filter(({ role, isWrapper }) => role === 'remove' && !isWrapper);
}

function faultOf(project: Project, call: HookCall): Fault | undefined {
  const callback = argumentOf(call, 1, 'callback');
  if (!callback) return undefined;
  const location = call.file.locationOf(callback);
  if (makesItsCallback(call.node)) {
    const made = callback.kind === 'array' || callback.kind === 'new' ? 'object' : 'closure';
    return {
      location,
      message: `This ${made} is made here, so it is not the one that was added, and nothing is removed. ${HOW}`,
    };
  }
  const [removal, ...others] = call.name.kind === 'string' ? hookingsOf(project.code, call) : [];
  if (removal?.priority === undefined || others.length > 0 || removal.callable.name === '') return undefined;
  const isMatch = ({ priority }: Listener) => (priority ?? removal.priority) === removal.priority;
  const namesakes = listenersCalling(project, removal.hook, removal.callable.name, call.file.uri);
  const named = namesakes.filter((each) => !isAddedAfter(call, each));
  if (namesakes.some((each) => isAddedAfter(call, each) && isMatch(each))) return undefined;
  const same = named.filter(({ callable }) => isSameCallback(callable, removal.callable));
  const matching = named.filter(isMatch);
  const fault =
    same.length === 0
      ? byClassName(removal, named)
      : matching.length === 0
        ? atOtherPriority(project, call, removal, same)
        : tooEarly(project, call, removal, matching);
  return fault && { location, ...fault };
}

/** Code removes a listener and then adds it to move it, or to keep it from being there twice. */
function isAddedAfter({ file, node, path }: HookCall, { location }: Listener): boolean {
  const end = functionsOn(path).at(-1)?.end ?? file.text.length;
  return isInside(file.locationOf({ start: node.end, end }), location);
}

type Cause = Omit<Fault, 'location'> | undefined;

function addedHere(listener: Listener): Fault['related'] {
  const location = placeOf(listener);
  return location && [{ location, message: 'Added here.' }];
}

function atOtherPriority(project: Project, call: HookCall, removal: Hooking, same: readonly Listener[]): Cause {
  const listener = same.find(({ standing }) => standing === 'certain') ?? same[0]!;
  // Code that has to work with several versions removes it at each priority that it has had.
  const isHedged = hookCallsIn(call.file)
    .filter((other) => other !== call && other.role === 'remove' && other.shape === removal.hook)
    .flatMap((other) => hookingsOf(project.code, other))
    .some(({ callable, priority }) => isSameCallback(callable, removal.callable) && priority !== removal.priority);
  if (isHedged) return undefined;
  return {
    message: `${labelOf(removal.callable)} is on ${removal.hook} at priority ${listener.priority}, not ${removal.priority}, so nothing is removed.`,
    related: addedHere(listener),
    fixes: withPriority(call, listener.priority!),
  };
}

function withPriority(call: HookCall, priority: number): Fix[] {
  const { file, node } = call;
  const written = argumentOf(call, 2, 'priority');
  if (!Number.isSafeInteger(priority) || node.args.some(({ name }) => name) || (written && written.kind !== 'number'))
    return [];
  const edit = written
    ? replacement(file, written, String(priority))
    : insertion(file, node.args[1]!.end, `, ${priority}`);
  return fixOf(`Remove it at priority ${priority}`, edit);
}

/** A class's name where the listener has an object of it, or the other way round. */
function byClassName({ callable, hook }: Hooking, named: readonly Listener[]): Cause {
  const isOtherForm = ({ callable: added }: Listener) =>
    added.className !== undefined && added.className === callable.className;
  const [listener] = named;
  if (!listener || !named.every(isOtherForm)) return undefined;
  const [added, given] =
    callable.form === 'static' ? ['an object', 'the name of its class'] : ['the name of its class', 'an object'];
  return {
    message: `${labelOf(callable)} is added to ${hook} with ${added} and removed with ${given}, so nothing is removed. ${HOW}`,
    related: addedHere(listener),
  };
}

function tooEarly(project: Project, call: HookCall, removal: Hooking, matching: readonly Listener[]): Cause {
  const runs = loggedRemovalsOf(project, removal.hook).filter(({ location }) => startsWith(location, removal.location));
  const isLater = (listener: Listener | Logged) =>
    listener.standing === 'certain' &&
    'order' in listener &&
    runs.every((run) => run.standing === 'certain' && !run.found && byMoment(run, listener) <= 0);
  if (runs.length === 0 || !matching.every(isLater)) return undefined;
  // A function that start-up calls may be called again later.
  if (project.registry.timingsAt(removal.location).length > 1) return undefined;
  const [listener] = matching as [Listener];
  const { timing } = listener;
  const when =
    timing?.kind === 'hook'
      ? `on ${timing.hook} at priority ${timing.priority}`
      : `as its ${timing?.kind === 'load' && timing.unit === 'theme' ? 'theme' : 'plugin'} loads`;
  return {
    message: `${labelOf(removal.callable)} is added to ${removal.hook} only later, ${when}, so nothing is removed. ${HOW}`,
    related: addedHere(listener),
  };
}
