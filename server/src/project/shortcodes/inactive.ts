import { lasting } from '../../base/derived';
import { detached } from '../../base/detached';
import { registeredIfActive } from '../../registry/if-active';
import { standingOf } from '../../registry/standing';
import { isSwitchedOff, type Unit } from '../../registry/unit';
import type { Location } from '../../text/location';
import type { Project } from '../project';

export interface InactiveProvider {
  readonly unit: Unit;
  /** Its `add_shortcode` call. */
  readonly location: Location;
}

/** Apart from the site, so that a change of content reads no plugin again. */
const optionsOf = lasting(({ site }: Project) => site.options);

const tagsIfActive = lasting((project: Project, root: string): ReadonlyMap<string, Location> => {
  const { code, layout } = project;
  const unit = layout.units.find((each) => each.root === root && !each.active)!;
  const { shortcodes } = registeredIfActive(code.symbolIndex, { layout, options: optionsOf(project) }, unit);
  const own = shortcodes.filter(
    (each) =>
      each.kind === 'add' && layout.unitOf(each.location.uri) === unit && standingOf(each).standing !== 'dormant',
  );
  return detached(new Map(own.map(({ tag, location }) => [tag.text, location])));
});

const providers = lasting(({ code, layout }: Project): readonly Unit[] => {
  const idle = layout.units.filter((unit) => isSwitchedOff(layout, unit));
  const registering = new Set(idle.length > 0 ? code.filesMentioning('add_shortcode').map(layout.unitOf) : []);
  return idle.filter((unit) => registering.has(unit));
});

/** The installed plugin or theme that would register a tag if it were active. */
export function inactiveProviderOf(project: Project, tag: string): InactiveProvider | undefined {
  for (const unit of providers(project)) {
    const location = tagsIfActive(project, unit.root).get(tag);
    if (location) return { unit, location };
  }
  return undefined;
}

export function describeInactive(tag: string, { unit: { kind, name } }: InactiveProvider): string {
  return `[${tag}] belongs to the ${kind} ${name}, which is installed but not active, so WordPress prints it as text.`;
}
