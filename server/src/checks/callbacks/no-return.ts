import { type DeclaredFunction, type Node, walk } from '../../php';
import { listenersDeclaredIn } from '../../project/hooks/declared';
import { isAlwaysFiredSo } from '../../project/hooks/firings';
import { declaredFunctionOf, type Listener } from '../../project/hooks/listener';
import { startsWith } from '../../project/hooks/logged';
import type { Project } from '../../project/project';
import { coreHook } from '../../registry/core-hooks';
import { FIRED_AS } from '../../registry/hooks/api';
import { returnsIn } from '../fixing/statements';
import { type Fault, phpCheck } from '../rewrite/rule-check';
import { type EmptyReturns, emptyReturnsOf } from './empty-returns';
import { filteredVariableOf, returningArgument } from './return-argument';
import { silentPermissionsIn } from './silent-permission';

export const noReturn = phpCheck(
  {
    id: 'callback/no-return',
    severity: 'error',
    summary: 'A filter callback with a path that returns nothing.',
    slow: true,
  },
  (project, uri) => [
    ...listenersDeclaredIn(project, uri).flatMap((listener) => faultsOf(project, listener)),
    ...silentPermissionsIn(project, uri),
  ],
);

const PRINTS = /\b(?:echo|include|require|load_template|get_template_part)(?:_once)?\b|\?>/;

/** Going by the scan, which spares the reading of most callbacks. */
function mayBeFilter({ code, core }: Project, hook: string): boolean {
  const isAction =
    code.filesNaming([FIRED_AS.action], hook).length > 0 || core.hooks.firingsOf(hook)[0]?.kind === 'action';
  return !isAction || coreHook(hook)?.loss !== undefined;
}

/** What is lost when a callback returns nothing. Undefined for an action, and where that may be a sound answer. */
function lossOn(project: Project, hook: string): string | undefined {
  const known = coreHook(hook);
  if (known) return known.loss;
  const isNeeded = isAlwaysFiredSo(project, hook, ({ kind, needsNoValue }) => kind === 'filter' && !needsNoValue);
  return isNeeded ? 'its value is lost' : undefined;
}

/** Hooked for its own requests alone, it may print the page itself and leave WordPress no template on purpose. */
function mayPrintThePage(
  { registry }: Project,
  { hook, location }: Listener,
  { file, node }: DeclaredFunction,
): boolean {
  if (hook !== 'template_include' || !PRINTS.test(file.textOf(node))) return false;
  return !registry.hooks.some((each) => !each.conditional && startsWith(each.location, location!));
}

/** One that returns its value untouched on another path may well mean to blank it on this one. */
function passesValueOn({ node }: DeclaredFunction): boolean {
  const isValue = (each: Node | undefined) => each?.kind === 'variable' && each.name === node.parameters[0]?.name;
  let changedAt = Infinity;
  walk(node.body, (each) => {
    if (each.kind === 'assign' && isValue(each.target.kind === 'index' ? each.target.base : each.target))
      changedAt = Math.min(changedAt, each.start);
  });
  return returnsIn(node.body).some(({ value, start }) => isValue(value) && start < changedAt);
}

function faultsOf(project: Project, listener: Listener): Fault[] {
  const { code } = project;
  const { hook, location } = listener;
  const declared = mayBeFilter(project, hook) ? declaredFunctionOf(project, listener) : undefined;
  if (!declared || mayPrintThePage(project, listener, declared)) return [];
  const { statements, fallsOffEnd } = emptyReturnsOf(code, declared);
  const loss = fallsOffEnd || statements.length > 0 ? lossOn(project, hook) : undefined;
  if (loss === undefined) return [];
  const value = filteredVariableOf(declared);
  const fault = (at: Fault['location'], what: string, returns: EmptyReturns): Fault => ({
    location: at,
    message: `${hook} is a filter, and ${what}, so ${loss}. Return ${value ?? 'the value that it is given'}.`,
    severity: !coreHook(hook) && passesValueOn(declared) ? 'hint' : undefined,
    related: [{ location: location!, message: 'Hooked here.' }],
    fixes: returningArgument(declared, returns),
  });
  const faults = statements.map((statement) => {
    const keyword = declared.file.locationOf({ start: statement.start, end: statement.start + 'return'.length });
    return fault(keyword, 'this returns nothing', { statements: [statement], fallsOffEnd: false });
  });
  const atEnd = fallsOffEnd
    ? [fault(declared.location, 'this callback can end without returning', { statements: [], fallsOffEnd })]
    : [];
  return [...faults, ...atEnd];
}
