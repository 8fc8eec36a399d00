import { isCall } from '../../php';
import { type HookCall, hookCallOf } from '../../registry/hooks/calls';
import type { Position } from '../../text/location';
import type { Project } from '../project';

/** The innermost call around a position that names a hook, unless the body of a closure lies between. */
export function hookCallAround({ code }: Project, uri: string, position: Position): HookCall | undefined {
  const file = code.file(uri);
  const path = file?.pathAt(file.offsetAt(position)) ?? [];
  for (const node of path.toReversed()) {
    if (node.kind === 'function') return undefined;
    const call = isCall(node) ? hookCallOf(file!, { node, path }) : undefined;
    if (call) return call;
  }
  return undefined;
}
