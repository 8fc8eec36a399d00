import { Pacer } from '../../base/pacer';
import { whyEmpty } from '../../menu-wizard/explain';
import { type Node, outlineOf } from '../../menu-wizard/outline';
import type { Plan } from '../../menu-wizard/settings';
import { simulate } from '../../menu-wizard/simulate';
import { wizardRequestOf } from '../../project/menu-wizard/requests';
import { isComputed } from '../../project/menu-wizard/uses';
import type { WizardOverviewRow, WizardSource } from '../../protocol';
import type { RequestContext } from '../feature';
import { visitOf } from './pages';
import { findSubject } from './source';
import { wizardItem } from './view';

const ITEMS_NAMED = 6;

/** The output with each item as the current one, and then with none. */
export async function wizardOverview(
  source: WizardSource,
  { project, signal }: RequestContext,
): Promise<{ rows: WizardOverviewRow[] }> {
  const written = findSubject(project, source)?.written;
  const request = written && !isComputed(written) ? wizardRequestOf(project, written.call) : undefined;
  if (request?.kind !== 'menu') return { rows: [] };

  const { plan } = request;
  const pacer = new Pacer();
  const rows: WizardOverviewRow[] = [];
  for (const node of outlineOf(plan.menu).inTreeOrder()) {
    if (pacer.due) await pacer.rest();
    signal.throwIfAborted();
    const { path, unreachable } = visitOf(project, plan, node);
    rows.push({ item: wizardItem(node), page: path, unreachable, ...outputWith(plan, node) });
  }
  return { rows: [...rows, outputWith(plan, undefined)] };
}

function outputWith(plan: Plan, current: Node | undefined): WizardOverviewRow {
  const simulation = simulate(plan, current);
  const first = simulation.shown.slice(0, ITEMS_NAMED).map(({ node }) => node.item.label);
  return { count: simulation.shown.length, first, empty: whyEmpty(simulation) };
}
