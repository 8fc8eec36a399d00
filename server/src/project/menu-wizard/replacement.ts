import { derived } from '../../base/derived';
import { outlineOf } from '../../menu-wizard/outline';
import { type Replacement, replacementOf } from '../../menu-wizard/replacement';
import type { WizardCall } from '../../menu-wizard/request';
import type { Plan } from '../../menu-wizard/settings';
import { simulate } from '../../menu-wizard/simulate';
import type { NavMenu } from '../../menus/nav-menu';
import type { Project } from '../project';
import { wizardRequestOf } from './requests';

/** `obstacle` is a sentence. */
export type Offer = { readonly plan: Plan; readonly replacement: Replacement } | { readonly obstacle: string };

/** Without these it is another list altogether, so they are blamed last. */
const SUBJECT = new Set(['branch', 'children_of', 'items']);

/** Editors ask for actions at each move of the cursor, so the last answer for each menu is kept. */
const lastOffer = derived((_menu: NavMenu): { key?: string; offer?: Offer } => ({}));

export function offerFor(project: Project, call: WizardCall): Offer {
  if (project.site.kind === 'sample')
    return { obstacle: "A replacement is checked against the site's own menu. Add an export or a dump first." };
  const request = wizardRequestOf(project, call);
  if (request.kind === 'no-menu') return { obstacle: request.reason };
  if (request.kind === 'findme') return { obstacle: 'With findme it lists posts, and no menu.' };
  const { plan, tag, attributes, content } = request;
  const last = lastOffer(plan.menu);
  const key = JSON.stringify([tag, attributes, content]);
  if (last.key !== key) {
    const replacement = replacementOf(plan);
    last.offer = replacement ? { plan, replacement } : { obstacle: obstacleIn(project, request, plan) };
    last.key = key;
  }
  return last.offer!;
}

function obstacleIn(project: Project, { tag, attributes, content }: WizardCall, plan: Plan): string {
  if ([undefined, ...outlineOf(plan.menu).nodes].every((current) => simulate(plan, current).shown.length === 0))
    return 'It shows no items on any page.';
  const worksWithout = (names: readonly string[]) => {
    const others = Object.entries(attributes).filter(([name]) => name !== 'widget' && !names.includes(name));
    const request = wizardRequestOf(project, { tag, attributes: Object.fromEntries(others), content });
    return request.kind === 'menu' && replacementOf(request.plan) !== undefined;
  };
  const names = Object.keys(attributes).filter((name) => name !== 'menu' && name !== 'widget');
  const refining = names.filter((name) => !SUBJECT.has(name));
  const written = (name: string) => `${name}="${attributes[name]}"`;
  const verdict = 'No replacement shows the same items for every current item';

  const single = refining.filter((name) => worksWithout([name]));
  if (single.length > 0) return `${verdict}. There would be one without ${single.map(written).join(', or without ')}.`;
  let needed = worksWithout(refining) ? refining : names;
  for (const name of needed) {
    const fewer = needed.filter((each) => each !== name);
    if (worksWithout(fewer)) needed = fewer;
  }
  return `${verdict}. There would be one without ${needed.map(written).join(' and ')}.`;
}
