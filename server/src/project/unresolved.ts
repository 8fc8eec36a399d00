// What reading could not work out may be what a diagnostic finds missing.
import type { Unresolved } from '../registry/registry';
import type { Unit } from '../registry/unit';
import type { Project } from './project';

/** `known` has `…` where any text may stand. */
export function fitsKnownPart(name: string, known: string): boolean {
  const parts = known.split('…');
  if (parts.length === 1) return name === known;
  return name.startsWith(parts[0]!) && name.endsWith(parts.at(-1)!) && parts.every((part) => name.includes(part));
}

/**
 * A registration of one of the `kinds` that may have this name. Where nothing is known of its name, or reading stopped
 * at a limit, it could be anything, and so counts only in the plugins and themes that are `near`.
 */
export function unresolvedThatMayBe(
  { registry, layout }: Project,
  kinds: readonly string[],
  name: string,
  isNear: (unit: Unit | undefined) => boolean,
): Unresolved | undefined {
  return registry.unresolved.find(({ kind, known = '…', location }) => {
    if (kind !== 'other' && !kinds.includes(kind)) return false;
    const shape = known.replaceAll('%', '');
    return /^…*$/.test(shape) ? isNear(layout.unitOf(location.uri)) : fitsKnownPart(name, shape);
  });
}
