import { menuWizard } from '../menu-wizard/simulator';
import type { Project } from '../project';
import type { Visitor } from '../urls/queried';
import type { Renderer, Simulator } from './simulator';

const SIMULATORS: readonly Simulator[] = [menuWizard];

export const SIMULATED_TAGS: ReadonlySet<string> = new Set(SIMULATORS.flatMap(({ tags }) => [...tags]));

export function simulatorOf(tag: string): Simulator | undefined {
  return SIMULATORS.find(({ tags }) => tags.has(tag));
}

/** Renders any simulated tag on one page. */
export function simulatedPage(project: Project, url: string | undefined, visitor: Visitor): Renderer {
  const renderers = new Map(SIMULATORS.map((each) => [each, each.rendererFor(project, url, visitor)]));
  const rendered = new Set<string>();
  return {
    render: (tag, ...rest) => (rendered.add(tag), renderers.get(simulatorOf(tag)!)!.render(tag, ...rest)),
    problems: () => [
      ...[...rendered].flatMap((tag) => rawNote(project, tag) ?? []),
      ...[...renderers.values()].flatMap((renderer) => renderer.problems()),
    ],
  };
}

/** Says so when the site is known to have nothing active that would expand a simulated tag. */
export function rawNote({ layout, registry }: Project, tag: string): string | undefined {
  const { plugin, slug } = simulatorOf(tag)!;
  const { basis, absent = [] } = layout.activation?.plugins ?? {};
  const isActive =
    absent.some((file) => file.startsWith(`${slug}/`)) ||
    layout.units.some((unit) => unit.active && unit.slug === slug) ||
    registry.shortcodes.some((each) => each.kind === 'add' && each.tag.text === tag);
  if (isActive || (basis !== 'site' && basis !== 'config')) return undefined;
  return `This is simulated. ${plugin} is not active on this site, so visitors see [${tag}] as text.`;
}
