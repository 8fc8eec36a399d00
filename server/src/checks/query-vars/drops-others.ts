import { groupBy } from '../../base/collections';
import { derived } from '../../base/derived';
import { alternativesOf, fromPlain, type Plain, textOf, type Value } from '../../php';
import type { Project } from '../../project/project';
import type { HookRegistration, Registry } from '../../registry/registry';
import { emptyReturnsOf } from '../callbacks/empty-returns';
import { returningArgument } from '../callbacks/return-argument';
import { type Fault, phpCheck } from '../rewrite/rule-check';

/** Stands for the entries of core and other plugins. */
const OTHERS = 'entry_of_others';

const FILTERS: Readonly<Record<string, { readonly given: Plain; readonly loss: string }>> = {
  query_vars: { given: [OTHERS], loss: "every other query var, core's included, so that each URL shows the home page" },
  rewrite_rules_array: {
    given: { [OTHERS]: `index.php?${OTHERS}=1` },
    loss: "every other rule, core's included, so that no permalink works after the next flush",
  },
};

const hooksByFile = derived((hooks: Registry['hooks']) =>
  groupBy(
    hooks.filter(({ hook, callback }) => Object.hasOwn(FILTERS, hook.text) && callback.declaration),
    ({ callback }) => callback.declaration!.uri,
  ),
);

export const dropsOthers = phpCheck(
  {
    id: 'query-var/drops-others',
    severity: 'error',
    summary: 'A filter of the query vars or rules that loses the entries of others.',
  },
  (project, uri) =>
    (hooksByFile(project.registry.hooks).get(uri) ?? []).flatMap((hooked) => inCallback(project, hooked)),
);

function inCallback({ code }: Project, { hook, callback }: HookRegistration): Fault[] {
  const fn = code.functionOf(callback.declaration!);
  if (!fn?.node.bodySpan) return [];
  const { given, loss } = FILTERS[hook.text]!;
  const { form, start, nameSpan, parametersSpan, parameters } = fn.node;
  const location = fn.file.locationOf(
    form === 'closure' || form === 'arrow' ? { start, end: parametersSpan.end } : nameSpan,
  );
  const list = parameters[0]?.name;
  const { statements, fallsOffEnd } = emptyReturnsOf(code, fn);
  if (fallsOffEnd || statements.length > 0) {
    const message = `This ${hook.text} callback can return nothing, and WordPress then loses ${loss}. Return the array on every path.`;
    return [{ location, message, fixes: returningArgument(fn, { statements, fallsOffEnd }, 'array') }];
  }
  const { value, complete } = code.run(fn, { args: [fromPlain(given)], className: callback.className });
  if (!complete || !alternativesOf(value).every(lacksOthers)) return [];
  const advice = list ? `Add to $${list} and return that.` : 'Take the array as a parameter, add to it, and return it.';
  return [
    {
      location,
      message: `This ${hook.text} callback returns only its own entries, so WordPress loses ${loss}. ${advice}`,
    },
  ];
}

function lacksOthers(result: Value): boolean {
  if (result.kind !== 'array') return result.kind !== 'unknown' && result.kind !== 'null';
  const mayBeOthers = (value: Value) => value.kind === 'unknown' || (textOf(value)?.includes(OTHERS) ?? false);
  return !result.open && ![...result.entries()].some(({ key, value }) => mayBeOthers(key) || mayBeOthers(value));
}
