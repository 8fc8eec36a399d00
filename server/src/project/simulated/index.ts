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
  return {
    render: (tag, ...rest) => renderers.get(simulatorOf(tag)!)!.render(tag, ...rest),
    problems: () => [...renderers.values()].flatMap((renderer) => renderer.problems()),
  };
}
