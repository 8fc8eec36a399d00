import type { Project } from '../../project/project';
import { runRegistrations } from '../../project/running/registrations';
import { allUses, useCount } from '../../project/shortcodes/audit';
import { fateOf, situationOf } from '../../project/shortcodes/fate';
import { inactiveProviderOf } from '../../project/shortcodes/inactive';
import { type KnownShortcode, knownShortcodes } from '../../project/shortcodes/known';
import { describePlace } from '../../project/shortcodes/places';
import { locationOfUse } from '../../project/shortcodes/written-uses';
import type { UseEntry, Uses } from '../../protocol';
import { ownerOf } from './describe';

export async function usesOfSite(project: Project, live: boolean | undefined): Promise<Uses> {
  const problems = live ? [...(await runRegistrations(project)).problems] : [];
  const uses = Array.from(allUses(project), (use): UseEntry => {
    const { dead, reason } = fateOf(project, situationOf(use, use.shortcode));
    const { tag, place } = use;
    const location = locationOfUse(project, use);
    return { tag, dead, reason, provider: providerOf(project, tag), place: describePlace(project, place), location };
  });
  const unused = neverUsed(project).map((known) => ({ tag: known.tag, provider: ownerOf(project, known) }));
  return { uses, unused, problems };
}

export const isOwn = ({ source }: KnownShortcode): boolean => source === 'read' || source === 'run';

export function neverUsed(project: Project): KnownShortcode[] {
  return [...knownShortcodes(project).values()]
    .filter((known) => isOwn(known) && useCount(project, known.tag) === 0)
    .sort((a, b) => ownerOf(project, a).localeCompare(ownerOf(project, b)) || a.tag.localeCompare(b.tag));
}

/** What registers a tag, or would if it were active. */
export function providerOf(project: Project, tag: string): string | undefined {
  const known = knownShortcodes(project).get(tag);
  return known ? ownerOf(project, known) : inactiveProviderOf(project, tag)?.unit.name;
}
