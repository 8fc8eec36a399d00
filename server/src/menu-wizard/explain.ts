// A simulation in words, for the hover and the panel.
import { plainText } from '../site/titles';
import { isTruthy } from '../menus/formatting/php-strings';
import { titleHtml } from './html';
import { optionOf, OUTER_ONLY } from './options/catalogue';
import { TAG, type WizardRequest } from './request';
import type { StageName } from './selection';
import { resolveLevel } from './settings';
import { emptiedBy, type Simulation } from './simulate';
import { alternativeAttributes } from './read';

export const STAGE_NAMES: Readonly<Record<StageName, string>> = {
  current: 'Current item',
  primary: 'Primary filter',
  fallback: 'Fallback',
  secondary: 'Secondary filter',
  inclusions: 'Inclusions',
  exclusions: 'Exclusions',
  qualifier: 'Qualifier',
  alternative: 'Alternative',
  title: 'Title',
};

/** Names the stage that left nothing, and the attribute that it followed. */
export function whyEmpty(simulation: Simulation): string | undefined {
  const step = emptiedBy(simulation);
  if (!step) return undefined;
  if (step.decisions.length === 0) return 'No item of the menu has a parent that comes before it.';
  const stage = `${STAGE_NAMES[step.stage].toLowerCase()} stage${simulation.switched ? ' of the alternative' : ''}`;
  const option = step.decisions.findLast(({ kept }) => !kept)?.reason.option;
  return `Emptied at the ${stage}${option ? `, by ${option}` : ''}. ${step.summary}`;
}

export function titleText(simulation: Simulation): string | undefined {
  return (simulation.shown.length > 0 && plainText(titleHtml(simulation))) || undefined;
}

/** What a reader of the shortcode or of the plugin's manual would not expect. */
export function surprisesOf({ tag, attributes, content, widget }: WizardRequest, simulation?: Simulation): string[] {
  if (tag !== TAG) return [];
  const notes: string[] = [];
  const erratum = (name: string) => notes.push(`${name}: ${optionOf(tag, name)?.erratum}`);
  if (widget && !widget.found) notes.push(`${widget.reason} This is the output without its settings.`);
  for (const name of ['fallback_ci_parent', 'fallback_ci_lifo']) {
    if (isTruthy(attributes[name]) || (widget?.found && isTruthy(widget.saved[name]))) erratum(name);
  }
  if (attributes.include !== undefined) {
    notes.push(
      'include: An example in the manual uses it, but only the older shortcode has it. Use siblings=1 or ancestors.',
    );
  }
  if (simulation && fellBackAgainstManual(simulation)) erratum('fallback');
  if (simulation?.switched && Object.keys(alternativeAttributes(content)).some((name) => OUTER_ONLY.has(name))) {
    erratum('alternative');
  }
  return notes;
}

function fellBackAgainstManual({ plan, current, fellBackTo, switched }: Simulation): boolean {
  const filters = (switched && plan.alternative?.filters) || plan.filters;
  if (!fellBackTo || !current || filters.version !== 3) return false;
  const first = resolveLevel(filters.start, current.level);
  return first < current.level || (first === current.level && filters.depth.levels === 1);
}
