import { addCallsIn } from '../../project/hooks/declared';
import { declaredFunctionOf, type Listener } from '../../project/hooks/listener';
import { listenersAddedBy } from '../../project/hooks/written';
import type { Project } from '../../project/project';
import { phaseOf } from '../../registry/boot/lifecycle';
import { type HookCall, nameLocationOf } from '../../registry/hooks/calls';
import { firesOnce, hasPassed } from '../../registry/hooks/once-only';
import type { Timing } from '../../registry/registry';
import { type Fault, phpCheck } from '../rewrite/rule-check';

export const tooLate = phpCheck(
  {
    id: 'hook/too-late',
    severity: 'warning',
    summary: 'A listener that is added after its hook has fired.',
    slow: true,
  },
  (project, uri) =>
    addCallsIn(project, uri)
      .filter(({ shape }) => firesOnce(shape))
      .flatMap((call) => faultOf(project, call) ?? []),
);

function faultOf(project: Project, call: HookCall): Fault | undefined {
  const { shape: hook, file } = call;
  // Such code has another way for when the hook has passed.
  if (new RegExp(String.raw`\b(?:did|doing)_(?:action|filter)\s*\(\s*['"]${hook}['"]`).test(file.text))
    return undefined;
  if (project.layout.unitOf(file.uri)?.kind === 'loose') return undefined;
  const listeners = listenersAddedBy(call, project);
  const [first, ...others] = listeners.map((listener) => latenessOf(project, call, listener));
  if (!first || others.includes(undefined) || listeners.some((each) => isCalledOtherwise(project, each)))
    return undefined;
  const message = `${first}, so WordPress never calls this listener. ${adviceFor(first, hook)}`;
  return { location: nameLocationOf(call), message };
}

/** Why it is too late, if it surely is. */
function latenessOf(project: Project, call: HookCall, listener: Listener): string | undefined {
  const { hook, priority, timing, standing, moment } = listener;
  if (priority === undefined) return undefined;
  if (timing?.kind === 'load')
    return standing === 'certain' && hasPassed(hook, priority, timing)
      ? `${hook} has fired before a ${timing.unit === 'theme' ? 'theme' : 'plugin'} loads`
      : undefined;
  // What is read under doubt may have been lost sight of at an earlier moment.
  if (standing === 'uncertain' && moment && moment.phase < phaseOf('not known')) return undefined;
  if (timing?.kind === 'hook' && !hasPassed(hook, priority, outermostOf(timing, moment?.priority))) return undefined;
  const moments = [
    ...(timing ? [outermostOf(timing, moment?.priority)] : []),
    ...(standing === 'certain' ? [] : project.registry.timingsAt(call.file.locationOf(call.node))),
  ];
  const [when] = moments;
  if (when?.kind !== 'hook' || !moments.every((each) => hasPassed(hook, priority, each))) return undefined;
  return when.during === hook
    ? `This code runs on ${hook} at priority ${when.priority}, when it is too late for priority ${priority}`
    : `This code runs on ${when.during}, after ${hook} has fired`;
}

/** A hook that is fired inside another runs at the priority of the outer one's callback. */
function outermostOf(timing: Timing, priority: number | undefined): Timing {
  return timing.kind === 'hook' && priority !== undefined && timing.hook !== timing.during
    ? { ...timing, hook: timing.during, priority }
    : timing;
}

/** Whether its callback is also called outright, or hooked elsewhere, so that the work is done all the same. */
function isCalledOtherwise(project: Project, listener: Listener): boolean {
  const declared = declaredFunctionOf(project, listener);
  const timings =
    declared && declared.node.form !== 'closure' && declared.node.form !== 'arrow'
      ? project.registry.timingsAt(declared.location)
      : [];
  return timings.some((each) => each.kind !== 'hook' || each.hook !== listener.hook);
}

function adviceFor(lateness: string, hook: string): string {
  return lateness.includes('priority')
    ? 'Give it a later priority, or call it now.'
    : `Add it before ${hook}, use a later hook, or call it now.`;
}
