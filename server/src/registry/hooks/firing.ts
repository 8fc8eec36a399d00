import type { Expression, Node } from '../../php';
import type { Location } from '../../text/location';
import type { HookKind } from './api';
import { type HookCall, nameLocationOf, spelledName } from './calls';
import { type HookDoc, hookDocIn } from './docblock';

/** One call of `do_action` or `apply_filters`. Plain data. */
export interface Firing {
  /** A name, or a pattern. */
  readonly hook: string;
  /** As it is written: `save_post_{$post->post_type}`. */
  readonly spelled: string;
  readonly kind: HookKind;
  /** A name for each argument that it passes, going by the code. Absent when their number is not known. */
  readonly passes?: readonly string[];
  /** Whether a filter's caller can do without a value: it starts from an empty one, or ignores the result. */
  readonly needsNoValue?: boolean;
  readonly deprecated?: boolean;
  readonly doc?: HookDoc;
  /** Of the name. Absent for WordPress's own, unless the workspace has its source. */
  readonly location?: Location;
}

const EMPTY = /^(?:null|false|''|""|0|array\(\s*\)|\[\s*\])$/i;
/** A docblock may stand a few lines above, with another statement in between. */
const NEARBY_DOCBLOCK = /\/\*\*(?:(?!\*\/)[^])*\*\/(?=(?:[^\n{}]*\n){1,3}[^\n{}]*$)/;
const LOOKED_BACK = 3_000;

export function firingOf(call: HookCall, hook = call.shape): Firing {
  const { file, kind, path, node } = call;
  const passed = passedBy(call);
  const isIgnored = path[path.lastIndexOf(node) - 1]?.kind === 'expression';
  return {
    hook,
    spelled: spelledName(call),
    kind,
    passes: passed?.map(
      (each, index) => nameFor(each) ?? (index === 0 && kind === 'filter' ? 'value' : `arg${index + 1}`),
    ),
    needsNoValue: kind === 'filter' && (isIgnored || !passed?.[0] || EMPTY.test(file.textOf(passed[0]))),
    deprecated: call.function.endsWith('_deprecated'),
    doc: docOf(call),
    location: nameLocationOf(call),
  };
}

function passedBy({ function: called, node }: HookCall): Expression[] | undefined {
  const list = node.args[1]?.value;
  const isInArray = /_(?:ref_array|deprecated)$/.test(called);
  const items = !isInArray ? node.args.slice(1) : list?.kind === 'array' ? list.items : undefined;
  return items?.some(({ spread }) => spread) ? undefined : items?.map(({ value }) => value);
}

function nameFor(argument: Expression): string | undefined {
  const name = argument.kind === 'variable' || argument.kind === 'property' ? argument.name : undefined;
  return typeof name === 'string' && name !== 'this' ? name : undefined;
}

/** The docblock before the call, or before the statement or array item that holds it. */
function docOf({ file, path, node }: HookCall): HookDoc | undefined {
  const holders: Node[] = path.slice(
    path.findLastIndex(({ kind }) => kind === 'function') + 1,
    path.lastIndexOf(node) + 1,
  );
  const line = (offset: number) => file.lines.positionAt(offset).line;
  const near = holders.reverse().filter(({ start }) => line(node.start) - line(start) <= 2);
  const own = near.map((each) => file.docOf(each)).find(Boolean);
  if (own) return hookDocIn(own);
  const before = file.text.slice(Math.max(0, node.start - LOOKED_BACK), node.start);
  const [above] = NEARBY_DOCBLOCK.exec(before.slice(Math.max(0, before.lastIndexOf('/**')))) ?? [];
  const between = before.slice(before.lastIndexOf('*/'));
  return above && !/do_action|apply_filters|function\b/.test(between) ? hookDocIn(above) : undefined;
}
