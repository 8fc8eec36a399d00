// The shortcodes and attributes that a change takes away while they are in use.
import { isSameData } from '../../base/same-data';
import { parseAttributes } from '../../shortcodes';
import type { Project } from '../project';
import { useCount, usesOfTag } from '../shortcodes/audit';
import { fateOfTag } from '../shortcodes/fate';
import { knownShortcodes } from '../shortcodes/known';
import { signatureOf } from '../shortcodes/signature';
import type { WrittenUse } from '../shortcodes/written-uses';
import type { Sides } from './sides';

export interface Loss {
  readonly tag: string;
  /** Absent when the whole shortcode is gone. */
  readonly attribute?: string;
  readonly uses: readonly WrittenUse[];
}

/** Unless both sides have run, a tag is gone only when reading says so. */
export function shortcodeLosses(sides: Sides, haveRun: boolean): Loss[] {
  const { before, after } = sides;
  return [...knownShortcodes(before).keys()].sort().flatMap((tag): Loss[] => {
    if (fateOfTag(before, { tag })) return [];
    if (fateOfTag(after, { tag })?.dead) {
      const isRead = haveRun || !isSameData(standingsOf(before, tag), standingsOf(after, tag));
      const uses = isRead ? remainingUses(sides, tag) : [];
      return uses.length > 0 ? [{ tag, uses }] : [];
    }
    return useCount(after, tag) === 0 ? [] : attributeLosses(before, after, tag);
  });
}

/** Once nothing registers a tag, a bare `[word]` passes for prose, so the earlier side knows best what is a use. */
function remainingUses({ before, after, changedFiles, deactivated }: Sides, tag: string): WrittenUse[] {
  const isRewritten = ({ place }: WrittenUse) =>
    place.kind === 'file'
      ? changedFiles.includes(place.uri) || (deactivated && before.layout.unitOf(place.uri) === deactivated)
      : after.site.sources.some((uri) => changedFiles.includes(uri));
  return [
    ...[...usesOfTag(before, tag)].filter((use) => !isRewritten(use)),
    ...[...usesOfTag(after, tag)].filter(isRewritten),
  ];
}

function standingsOf({ registry }: Project, tag: string): unknown[] {
  return registry.shortcodes
    .filter((each) => each.tag.text === tag)
    .map(({ kind, dormant }) => [kind, Boolean(dormant)]);
}

function attributeLosses(before: Project, after: Project, tag: string): Loss[] {
  const now = signatureOf(after, tag);
  if (now.others === 'unknown') return [];
  const kept = new Set(now.attributes.map(({ name }) => name));
  const lost = signatureOf(before, tag).attributes.filter(({ name }) => !kept.has(name));
  return lost.flatMap(({ name: attribute }) => {
    const uses = [...usesOfTag(after, tag)].filter(({ within, shortcode }) =>
      parseAttributes(within.text, shortcode.attributeSpan).some(({ name }) => name === attribute),
    );
    return uses.length > 0 ? { tag, attribute, uses } : [];
  });
}
