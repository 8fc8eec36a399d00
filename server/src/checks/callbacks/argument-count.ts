import type { DeclaredFunction, FunctionNode } from '../../php';
import { type CallbackUse, callbacksNamedIn, placeOfCallback } from '../../project/callbacks/uses';
import { isAlwaysFiredSo } from '../../project/hooks/firings';
import type { Project } from '../../project/project';
import type { Callback } from '../../registry/registry';
import type { Location } from '../../text/location';
import { plural } from '../../text/plural';
import type { Fix } from '../check';
import { type Fault, phpCheck } from '../rewrite/rule-check';
import { pathTo } from '../rewrite/statements';

const SHORTCODE_ARGUMENTS = 3;

export const argumentCount = phpCheck(
  {
    id: 'callback/argument-count',
    severity: 'error',
    summary: 'A callback that needs more arguments than it is given.',
    slow: true,
  },
  (project, uri) => callbacksNamedIn(project, uri).flatMap((use) => faultOf(project, use) ?? []),
);

/** An optional parameter before a required one has to be passed too. */
export function requiredCount({ parameters }: FunctionNode): number {
  return parameters.findLastIndex((parameter) => !parameter.default && !parameter.variadic) + 1;
}

/** A closure is marked at its parameters, and anything else where it is named. */
export function blameFor(
  callback: Callback,
  { node, file, label }: DeclaredFunction,
): { subject: string; location: Location } {
  const place = placeOfCallback(callback);
  if (node.form !== 'closure' && node.form !== 'arrow') return { subject: `${label}()`, location: place };
  return { subject: 'This function', location: file.uri === place.uri ? file.locationOf(node.parametersSpan) : place };
}

function faultOf(project: Project, use: CallbackUse): Fault | undefined {
  const declared = use.kind === 'route' ? undefined : project.code.functionOf(use.callback.declaration);
  if (!declared) return undefined;
  const needed = requiredCount(declared.node);
  const { subject, location } = blameFor(use.callback, declared);
  const fault = (cause: string, advice: string, fixes?: Fix[]): Fault => ({
    location,
    message: `${subject} needs ${plural(needed, 'argument')} but ${cause}, so PHP stops with a fatal error. ${advice}`,
    related: [{ location: declared.location, message: 'Declared here.' }],
    fixes,
  });
  const giveDefaults = 'Remove the other parameters, or give them defaults.';
  if (use.kind === 'rest') return needed > 1 ? fault('the REST API passes only the request', giveDefaults) : undefined;
  if (use.kind !== 'hook') {
    return needed > SHORTCODE_ARGUMENTS ? fault(`a shortcode passes ${SHORTCODE_ARGUMENTS}`, giveDefaults) : undefined;
  }
  const { hook, acceptedArguments: accepted, location: call } = use.listener;
  const passed = needed > 1 ? fewerPassedBy(project, hook, needed) : undefined;
  if (passed !== undefined) return fault(`${hook} passes ${passed}`, giveDefaults);
  if (accepted === undefined || needed <= accepted) return undefined;
  const advice = `Set the fourth argument to ${needed}.`;
  return fault(`is hooked to receive ${accepted}`, advice, accepting(project, call!, needed));
}

/** The most that a hook passes, if that is surely too few. An action that passes nothing still hands over an empty string. */
function fewerPassedBy(project: Project, hook: string, needed: number): number | undefined {
  let most = 1;
  const isShort = isAlwaysFiredSo(
    project,
    hook,
    ({ passes }) => (most = Math.max(most, passes?.length ?? Infinity)) < needed,
  );
  return isShort ? most : undefined;
}

/** Sets the number of arguments in the `add_filter` call at a location. */
export function accepting(project: Project, location: Location, count: number): Fix[] {
  const { file, path } = pathTo(project, location);
  const call = path.findLast(({ kind }) => kind === 'call');
  if (call?.kind !== 'call' || !/^\\?add_(?:action|filter)$/i.test(file.textOf(call.callee))) return [];
  const { args } = call;
  const last = args.at(-1);
  if (!last || args.some(({ name, spread }) => name || spread) || (args[3] && args[3].value.kind !== 'number'))
    return [];
  const span = args[3] ?? { start: last.end, end: last.end };
  const newText = args[3] ? `${count}` : args[2] ? `, ${count}` : `, 10, ${count}`;
  return [{ title: `Accept ${plural(count, 'argument')}`, edits: [{ location: file.locationOf(span), newText }] }];
}
