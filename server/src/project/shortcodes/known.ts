import { groupBy, sameItems } from '../../base/collections';
import { derived, lasting } from '../../base/derived';
import type { Source } from '../../protocol';
import type { ShortcodeRegistration, Unresolved } from '../../registry/registry';
import { standingOf, type Verdict } from '../../registry/standing';
import { isValidTag } from '../../shortcodes';
import { CORE_SHORTCODES } from '../../shortcodes/core';
import type { Location } from '../../text/location';
import { locate } from '../../text/sourced-text';
import type { Project } from '../project';
import { currentRegistrations, type LiveRegistrations, liveRegistrations } from '../running/registrations';
import { verdictOnAbsent } from '../running/standings';
import { SIMULATED_TAGS } from '../simulated';

export interface KnownShortcode extends Verdict {
  readonly tag: string;
  /** `simulated`: one that Signpost renders itself while nothing registers it. */
  readonly source: Source | 'simulated';
  /** The `add_shortcode` call that wins. */
  readonly registration?: ShortcodeRegistration;
  /** The callback's name, for display. */
  readonly callback?: string;
  /** The call. */
  readonly location?: Location;
}

type LiveShortcode = Pick<KnownShortcode, 'tag' | 'callback' | 'location'>;

const NONE: readonly LiveShortcode[] = [];

/** The shortcodes that a page of the site can use, in the order of their registration. */
export function knownShortcodes(project: Project): ReadonlyMap<string, KnownShortcode> {
  const { shortcodes } = project.registry;
  const live = currentRegistrations(project);
  // Tags that only running showed outlast an edit, or each keystroke would make their uses unknown.
  return live ? asRun(shortcodes, live) : settle(shortcodes, liveRegistrations(project)?.shortcodes ?? NONE);
}

const settle = derived((registrations: readonly ShortcodeRegistration[], live: readonly LiveShortcode[]) => {
  const known = new Map<string, KnownShortcode>();
  for (const tag of CORE_SHORTCODES.keys()) known.set(tag, { tag, source: 'core', standing: 'certain' });

  for (const registration of registrations) {
    const { kind, callback, location } = registration;
    const tag = registration.tag.text;
    const rival = known.get(tag);
    if (kind === 'remove') {
      if (alwaysRuns(registration)) known.delete(tag);
    } else if (isValidTag(tag) && (!rival || replaces(registration, rival.registration))) {
      known.set(tag, {
        tag,
        source: 'read',
        registration,
        callback: callback?.label,
        location,
        ...standingOf(registration),
      });
    }
  }

  for (const { tag, callback, location } of live) {
    if (!known.has(tag)) known.set(tag, { tag, source: 'run', standing: 'uncertain', callback, location });
  }
  for (const tag of SIMULATED_TAGS)
    if (!known.has(tag)) known.set(tag, { tag, source: 'simulated', standing: 'dormant' });
  return known;
});

const asRun = derived((registrations: readonly ShortcodeRegistration[], live: LiveRegistrations) => {
  const seen = new Map(live.shortcodes.map((each) => [each.tag, each]));
  const settled = (read: KnownShortcode): KnownShortcode => {
    const { tag, location } = read;
    const run = seen.get(tag);
    if (!run) return { ...read, ...verdictOnAbsent(live, location, read) };
    const { uri, range } = run.location ?? {};
    const registration = registrations.findLast(
      (each) => each.tag.text === tag && each.location.uri === uri && spansLine(each.location, range!.start.line),
    );
    const winner = registration && {
      registration,
      callback: registration.callback?.label,
      location: registration.location,
    };
    return { ...read, ...(winner && { ...winner, source: 'read' }), standing: 'certain', reason: undefined };
  };
  return new Map([...settle(registrations, live.shortcodes)].map(([tag, read]) => [tag, settled(read)]));
});

function spansLine({ range }: Location, line: number): boolean {
  return range.start.line <= line && line <= range.end.line;
}

export function alwaysRuns({ certain, conditional, dormant, timing }: ShortcodeRegistration): boolean {
  return certain && !conditional && !dormant && (timing.kind === 'load' || timing.kind === 'hook');
}

/** The later one wins, unless it is less sure to run on a page. With no earlier call, the rival is WordPress's own. */
function replaces(later: ShortcodeRegistration, earlier: ShortcodeRegistration | undefined): boolean {
  const sureness = ({ certain, dormant, timing }: ShortcodeRegistration) =>
    dormant || timing.kind === 'unknown' ? 0 : certain ? 2 : 1;
  return sureness(later) >= (earlier ? sureness(earlier) : 1);
}

/** The same set for as long as the tags stay the same, so that what was found with it survives edits. */
export const knownTags = lasting(
  (project: Project): ReadonlySet<string> => new Set(knownShortcodes(project).keys()),
  (last, fresh) => sameItems([...last], [...fresh]),
);

const addsByFile = derived((registrations: readonly ShortcodeRegistration[]) =>
  groupBy(
    registrations.filter(({ kind }) => kind === 'add'),
    ({ location }) => location.uri,
  ),
);

/** A file's `add_shortcode` calls, once for each tag, whether they win or not. */
export function addsIn(project: Project, uri: string): readonly ShortcodeRegistration[] {
  return addsByFile(project.registry.shortcodes).get(uri) ?? [];
}

/** The tag where it is written out in one piece, else the call. */
export function declarationOf({ tag, location }: ShortcodeRegistration): Location {
  return (tag.pieces.length === 1 && locate(tag)) || location;
}

const shortcodesAmong = derived((unresolved: readonly Unresolved[]) =>
  unresolved.filter(({ kind }) => kind === 'shortcode'),
);

export function unresolvedShortcodes(project: Project): readonly Unresolved[] {
  return shortcodesAmong(project.registry.unresolved);
}

/** The registration whose tag is known in part, such as `su_…`, and may be this one. */
export function partlyKnownAs(project: Project, tag: string): Unresolved | undefined {
  return unresolvedShortcodes(project).find(({ known = '' }) => {
    const parts = known.split('…').map((part) => part.replace(/[^\w]/g, '\\$&'));
    return parts.some(Boolean) && new RegExp(`^${parts.join('.*')}$`).test(tag);
  });
}
