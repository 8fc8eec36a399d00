import { callbacksDeclaredIn } from '../../project/callbacks/uses';
import type { Project } from '../../project/project';
import { coreHook } from '../../registry/core-hooks';
import type { HookRegistration } from '../../registry/registry';
import { type Fault, phpCheck } from '../rewrite/rule-check';
import { type EmptyReturns, emptyReturnsOf } from './empty-returns';
import { filteredVariableOf, returningArgument } from './return-argument';

export const noReturn = phpCheck(
  { id: 'callback/no-return', severity: 'error', summary: 'A filter callback with a path that returns nothing.' },
  (project, uri) =>
    callbacksDeclaredIn(project, uri).flatMap((use) =>
      use.kind === 'hook' ? faultsOf(project, use.registration) : [],
    ),
);

const PRINTS = /\b(?:echo|include|require|load_template|get_template_part)(?:_once)?\b|\?>/;

function faultsOf({ code }: Project, registration: HookRegistration): Fault[] {
  const { hook, callback, location, certain, conditional, dormant } = registration;
  const loss = coreHook(hook.text)?.loss;
  const declared = loss === undefined ? undefined : code.functionOf(callback.declaration);
  if (!declared) return [];
  const { file, node } = declared;
  // Hooked for its own requests alone, it may print the page itself and leave WordPress no template on purpose.
  if (hook.text === 'template_include' && (!certain || conditional || dormant) && PRINTS.test(file.textOf(node)))
    return [];
  const { statements, fallsOffEnd } = emptyReturnsOf(code, declared);
  const value = filteredVariableOf(declared);
  const fault = (at: Fault['location'], what: string, returns: EmptyReturns): Fault => ({
    location: at,
    message: `${hook.text} is a filter, and ${what}, so ${loss}. Return ${value ?? 'the value that it is given'}.`,
    related: [{ location, message: 'Hooked here.' }],
    fixes: returningArgument(declared, returns),
  });
  const faults = statements.map((statement) => {
    const keyword = file.locationOf({ start: statement.start, end: statement.start + 'return'.length });
    return fault(keyword, 'this returns nothing', { statements: [statement], fallsOffEnd: false });
  });
  const atEnd = fallsOffEnd
    ? [fault(declared.location, 'this callback can end without returning', { statements: [], fallsOffEnd })]
    : [];
  return [...faults, ...atEnd];
}
