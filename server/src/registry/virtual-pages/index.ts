import type { Codebase, DeclaredFunction } from '../../php';
import { implies, type RequestTest } from '../../routers/request-test';
import type { Template } from '../../routers/route';
import type { Location } from '../../text/location';
import type { HookRegistration } from '../registry';
import { type Action, ActionReader, PAGE_HOOKS } from './actions';
import { type Scope, scopeOf } from './scope';

export { PAGE_HOOKS };

/** A handler, the requests that it picks out, and the templates that it shows them with. Plain data. */
export interface Chain {
  readonly hook: string;
  readonly handler: { readonly label: string; readonly location: Location };
  readonly tests: readonly RequestTest[];
  readonly templates: readonly Template[];
  /** Whether the handler shows any sign of answering a request itself, as against noting something about it. */
  readonly responds: boolean;
}

type Found = Omit<Chain, 'handler' | 'responds'> & { readonly handler: DeclaredFunction };

const SIGN_OF_AN_ANSWER = /\b(?:exit|die|echo|wp_die|wp_send_json\w*|status_header)\b|->posts\s*=/;

/** `hooks` are registrations on the page hooks. */
export function chainsOf(code: Codebase, hooks: readonly HookRegistration[]): Chain[] {
  const registrations = hooks.filter(({ dormant }) => !dormant);
  const reader = new ActionReader();
  const read = new Set<object>();
  const once = (scope: Scope, hook?: string) => {
    if (read.has(scope.body)) return;
    read.add(scope.body);
    reader.read(scope, hook && scope.function ? { hook, function: scope.function } : undefined);
  };
  const handlers = registrations.flatMap(({ hook, callback }) => {
    const declared = code.functionOf(callback.declaration);
    return declared ? { hook: hook.text, declared } : [];
  });
  handlers.sort((a, b) => PAGE_HOOKS.indexOf(a.hook) - PAGE_HOOKS.indexOf(b.hook));

  // Code that runs earlier can only go by the raw URL, and makes a page by hooking a handler for some URLs.
  for (const { location } of registrations.filter(({ location }) => code.mentions(location.uri, 'REQUEST_URI'))) {
    const [file, around] = [code.file(location.uri), code.functionOf(location)];
    if (handlers.some(({ declared }) => declared.node === around?.node)) continue;
    if (file) once(around ? scopeOf(code, around) : { code, file, body: file.statements, depth: 0 });
  }
  for (const { hook, declared } of handlers)
    if (!reader.guarded.has(declared.node)) once(scopeOf(code, declared), hook);
  return merged(reader.actions).map(described);
}

function described({ handler, ...found }: Found): Chain {
  const { label, location, file, node } = handler;
  const responds =
    found.templates.length > 0 || found.hook === 'the_posts' || SIGN_OF_AN_ANSWER.test(file.textOf(node));
  return { ...found, handler: { label, location }, responds };
}

/** One chain for each set of tests that has templates of its own, or else for the widest set. */
function merged(actions: readonly Action[]): Found[] {
  const chains: (Found & { templates: Template[] })[] = [];
  for (const { hooked, tests, templates } of actions) {
    const chain = { hook: hooked.hook, handler: hooked.function, tests, templates: [] };
    const same = chains.find((other) => covers(other, chain) && covers(chain, other));
    const { templates: known } = same ?? chains[chains.push(chain) - 1]!;
    known.push(...templates.filter(({ path }) => !known.some((other) => other.path === path)));
  }
  const shown = chains.filter(({ templates }) => templates.length > 0);
  return chains.filter(
    (chain) =>
      shown.includes(chain) ||
      !(shown.some((other) => covers(chain, other)) || chains.some((other) => other !== chain && covers(other, chain))),
  );
}

/** Whether one handler's `wide` takes every request that its `narrow` does. */
function covers(wide: Found, narrow: Found): boolean {
  return (
    wide.handler.node === narrow.handler.node &&
    wide.tests.every((test) => narrow.tests.some((own) => implies(own, test)))
  );
}
