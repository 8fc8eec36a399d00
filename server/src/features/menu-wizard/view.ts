// All that the wizard panel shows of one shortcode.
import { markCurrent } from '../../menus/current';
import { entriesOf } from '../../menus/listing';
import { PageIds } from '../../menus/markup';
import type { NavMenu } from '../../menus/nav-menu';
import { STAGE_NAMES, surprisesOf, titleText, whyEmpty } from '../../menu-wizard/explain';
import { itemClasses, wizardHtml } from '../../menu-wizard/html';
import { named, type Node, outlineOf } from '../../menu-wizard/outline';
import { type PageSimulation, simulateOnPage } from '../../menu-wizard/page';
import type { Plan } from '../../menu-wizard/settings';
import { type Simulation, simulate } from '../../menu-wizard/simulate';
import { wizardRequestOf } from '../../project/menu-wizard/requests';
import { isComputed } from '../../project/menu-wizard/uses';
import type { Project } from '../../project/project';
import { locationIn } from '../../project/shortcodes/uses';
import type { Params, WizardItem, WizardOutput, WizardStep, WizardView } from '../../protocol';
import type { Post } from '../../site/site';
import { plainText } from '../../site/titles';
import { conversionOf } from './conversion';
import { formsOf } from './form';
import { visitFor, visitOf, visitTo } from './pages';
import { findSubject } from './source';

export function wizardView(project: Project, { source, current }: Params<'signpost/menuWizard'>): WizardView | null {
  const subject = findSubject(project, source);
  if (!subject) return null;
  const { written, use } = subject;
  const { start, end } = written.shortcode;
  const request = wizardRequestOf(project, written.call);
  const common = {
    content: (use?.passage.source.text ?? written.text).slice(start, end),
    location: use && locationIn(use.passage, written.shortcode),
    forms: isComputed(written) ? [] : formsOf(project, request),
  };
  const withoutMenu = (empty: string, notes: string[] = []) => ({
    ...common,
    notes,
    items: [],
    steps: [],
    output: { items: [], html: '', empty },
  });
  if (isComputed(written))
    return withoutMenu('Part of this shortcode is computed when it runs, so it cannot be simulated.');
  if (request.kind === 'findme')
    return withoutMenu('With findme, editors see a list of posts and visitors see nothing.');
  if (request.kind === 'no-menu') return withoutMenu(request.reason, surprisesOf(request));

  const { plan } = request;
  const { path, caveat, ...run } = runFor(project, plan, current, use?.passage.post);
  const sample =
    project.site.kind === 'sample'
      ? ['This is the sample site. Add an export to the workspace to see your own menus.']
      : [];
  return {
    ...common,
    menu: plainText(plan.menu.name),
    page: path,
    current: run.simulation.current?.item.id,
    notes: [...(caveat ? [caveat] : []), ...surprisesOf(request, run.simulation), ...sample],
    items: itemsOf(plan.menu),
    steps: stepsOf(run.simulation),
    output: outputOf(run),
    conversion: conversionOf(project, written)?.title,
  };
}

export function wizardItem({ item, level }: Node): WizardItem {
  return { id: item.id, label: item.label, level };
}

function runFor(
  project: Project,
  plan: Plan,
  chosen: number | null | undefined,
  holder?: Post,
): PageSimulation & { path?: string; caveat?: string } {
  const node = typeof chosen === 'number' ? outlineOf(plan.menu).get(chosen) : undefined;
  if (node) {
    const { page, path, unreachable } = visitOf(project, plan, node);
    const caveat = unreachable && `${named(node)} is shown as if it were current. ${unreachable}`;
    return { simulation: simulate(plan, node), marks: markCurrent(plan.menu, page), path, caveat };
  }
  const { page, path } = chosen === null ? visitTo(project, undefined) : visitFor(project, holder);
  return { ...simulateOnPage(plan, page), path };
}

function itemsOf(menu: NavMenu): WizardItem[] {
  const outline = outlineOf(menu);
  const unseen = [...entriesOf(menu).byId.values()].filter(({ stored }) => !outline.get(stored.id));
  return [
    ...outline.inTreeOrder().map(wizardItem),
    ...unseen.map(({ stored, item, label, problem }) => ({
      id: stored.id,
      label,
      level: 1,
      skipped: item
        ? `Its parent, item ${stored.parent}, is not among the items before it, so the plugin skips it.`
        : problem,
    })),
  ];
}

function stepsOf({ steps, switched }: Simulation): WizardStep[] {
  const restart = switched ? steps.findLastIndex(({ stage }) => stage === 'current') : steps.length;
  return steps.map(({ stage, summary, count, decisions }, index) => ({
    name: STAGE_NAMES[stage],
    summary,
    count,
    inAlternative: index >= restart,
    decisions: decisions.map(({ nodes, kept, reason }) => ({ ids: nodes.map(({ item }) => item.id), kept, ...reason })),
  }));
}

function outputOf({ simulation, marks }: PageSimulation): WizardOutput {
  return {
    title: titleText(simulation),
    items: simulation.shown.map((shown) => {
      const { id, label } = shown.node.item;
      return { id, label, depth: shown.depth, classes: itemClasses(simulation, marks, shown) };
    }),
    html: wizardHtml(simulation, marks, new PageIds()),
    empty: whyEmpty(simulation),
  };
}
