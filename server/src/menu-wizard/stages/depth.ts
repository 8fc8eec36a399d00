import type { Depth } from '../settings';
import type { AnyPass } from './pass';

/**
 * Cuts the selection off below the depth, which counts from `firstLevel`, or from the current item if it is asked to
 * and that item is in reach. Returns the levels that are left, in words.
 */
export function limitDepth(
  pass: AnyPass,
  depth: Depth,
  firstLevel: number,
  inReach: boolean,
  option = 'depth',
): string {
  const { current, selection } = pass;
  if (depth.levels === 0) return `level ${firstLevel} and deeper`;
  const fromCurrent = depth.fromCurrent && inReach && current !== undefined && current.level >= firstLevel;
  const last = (fromCurrent ? current.level : firstLevel) + depth.levels - 1;
  pass.lastLevel = last;
  selection.removeWhere((node) => node.level > last, { option, text: `is below level ${last}` });
  const levels = last === firstLevel ? `level ${last}` : `levels ${firstLevel} to ${last}`;
  return fromCurrent ? `${levels}, counting the depth from the current item` : levels;
}
