import type { DeclaredFunction } from '../../php';
import { callbacksDeclaredIn } from '../../project/callbacks/uses';
import type { Project } from '../../project/project';
import { coreHook } from '../../registry/core-hooks';
import type { HookRegistration } from '../../registry/registry';
import type { Fix } from '../check';
import { type Fault, phpCheck } from '../rewrite/rule-check';
import { insertionAfter } from '../rewrite/statements';
import { emptyReturnsOf } from './empty-returns';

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
  const value = node.parameters[0] && !node.parameters[0].variadic ? `$${node.parameters[0].name}` : undefined;
  const fault = (at: Fault['location'], what: string, edits: Fix['edits']): Fault => ({
    location: at,
    message: `${hook.text} is a filter, and ${what}, so ${loss}. Return ${value ?? 'the value that it is given'}.`,
    related: [{ location, message: 'Hooked here.' }],
    fixes:
      value && edits.length > 0 && !node.returnType?.names.includes('void')
        ? [{ title: `Return ${value}`, edits }]
        : [],
  });
  const faults = statements.map(({ start }) => {
    const keyword = file.locationOf({ start, end: start + 'return'.length });
    return fault(keyword, 'this returns nothing', [{ location: keyword, newText: `return ${value}` }]);
  });
  const atEnd = fallsOffEnd
    ? [fault(declared.location, 'this callback can end without returning', appending(declared, value))]
    : [];
  return [...faults, ...atEnd];
}

/** Offered only where the last statement is followed by PHP, not by inline HTML. */
function appending({ file, node }: DeclaredFunction, value: string | undefined): Fix['edits'] {
  const last = node.body.at(-1);
  const isInPhp =
    last && last.kind !== 'echo' ? /[;}]$/.test(file.textOf(last)) : /^echo\b.*;$/s.test(last ? file.textOf(last) : '');
  return last && isInPhp ? [insertionAfter(file, last, [`return ${value};`])] : [];
}
