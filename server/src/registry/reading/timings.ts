import { type Codebase, integerOf, isCall, type Node, type PhpFile, textOf, writtenNames } from '../../php';
import type { Location } from '../../text/location';
import { functionsOn, withCallers } from '../boot/callers';
import { timingsOf, whenOf } from '../boot/timing-log';
import type { Timing } from '../registry';
import type { Layout } from '../unit';
import type { Findings } from './findings';

/** When the code at a place runs: as its function, or one in the same file that calls it, was run or hooked. */
export function timingsAt(
  { uri, range }: Location,
  code: Codebase,
  layout: Layout,
  all: readonly Findings[],
): Timing[] {
  const file = code.file(uri);
  const unit = layout.unitOf(uri);
  if (!file || !unit) return [];
  const innermost = functionsOn(file.pathAt(file.offsetAt(range.start))).at(-1);
  if (!innermost) return unit.entries.includes(uri) ? [{ kind: 'load', unit: unit.kind }] : [];
  const timings = withCallers(innermost, file).flatMap((node) => {
    if (node.form === 'closure' || node.form === 'arrow')
      return closureTimings(file.pathAt(node.nameSpan.start), file, code);
    const label = code.functionOf(file.locationOf(node.nameSpan))?.label ?? '';
    return all.flatMap((findings) => timingsOf(label, findings.timings));
  });
  return [...new Map(timings.map((timing) => [whenOf(timing), timing])).values()];
}

function closureTimings(path: readonly Node[], file: PhpFile, code: Codebase): Timing[] {
  const call = path[path.findLastIndex(({ kind }) => kind === 'closure') - 2];
  if (!call || !isCall(call)) return [];
  const name = writtenNames(call).filter(Boolean).at(-1)?.toLowerCase();
  if (name === 'register_activation_hook') return [{ kind: 'activation' }];
  if (name === 'register_deactivation_hook') return [{ kind: 'deactivation' }];
  if (name !== 'add_action' && name !== 'add_filter') return [];
  const [first, third] = [call.args[0], call.args[2]].map((arg) => arg && code.evaluate(file, arg.value));
  const hook = textOf(first);
  return hook === undefined ? [] : [{ kind: 'hook', hook, priority: integerOf(third) ?? 10, during: hook }];
}
