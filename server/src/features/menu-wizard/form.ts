// The panel's form: every option with its value, its choices and what is wrong with it.
import { groupBy } from '../../base/collections';
import { findMenu } from '../../menus/find-menu';
import { isTruthy } from '../../menus/formatting/php-strings';
import { asTyped } from '../../menu-wizard/edit';
import { optionsOf, OUTER_ONLY } from '../../menu-wizard/options/catalogue';
import { type Choice, type ChoiceContext, choicesFor } from '../../menu-wizard/options/choices';
import { faultsOf } from '../../menu-wizard/options/faults';
import { whyAlwaysIdle, whyIdle } from '../../menu-wizard/options/idle';
import type { Option } from '../../menu-wizard/options/option';
import { outlineOf } from '../../menu-wizard/outline';
import { alternativeAttributes } from '../../menu-wizard/read';
import { TAG, type WizardRequest } from '../../menu-wizard/request';
import type { Attributes } from '../../menu-wizard/settings';
import { ticksOf } from '../../menu-wizard/ticks';
import { parsePicks, words } from '../../menu-wizard/values';
import { menusOf } from '../../project/menus/menus';
import type { Project } from '../../project/project';
import type { WizardField, WizardForm, WizardScope } from '../../protocol';

/** What an option comes to when it is left out. */
const UNSET: Readonly<Record<string, string>> = {
  menu: 'the first with items',
  level: 'the top',
  start_level: 'the top',
  depth: 'unlimited',
  start_at: 'the branch item',
  start_mode: 'the one item',
  contains_current: 'anywhere or nowhere',
  fallback: 'no fallback',
  alternative: 'never',
};

export function attributesIn({ attributes, content }: WizardRequest, scope: WizardScope): Attributes {
  return scope === 'main' ? attributes : alternativeAttributes(content);
}

export function choiceContext(project: Project, request: WizardRequest): ChoiceContext {
  const menu = request.kind === 'menu' ? request.plan.menu : undefined;
  return { tag: request.tag, menus: menusOf(project), menu, options: project.site.options };
}

export function optionsIn(tag: string, scope: WizardScope): Option[] {
  return optionsOf(tag).filter(({ name }) => scope === 'main' || !OUTER_ONLY.has(name));
}

export function formsOf(project: Project, request: WizardRequest): WizardForm[] {
  const context = choiceContext(project, request);
  const hasAlternative = request.tag === TAG && isTruthy(request.attributes.alternative);
  const scopes: WizardScope[] = hasAlternative ? ['main', 'alternative'] : ['main'];
  return scopes.map((scope) => {
    const attributes = attributesIn(request, scope);
    const options = optionsIn(request.tag, scope);
    const ticks = options.flatMap(({ name, type }) =>
      type === 'ids' && context.menu
        ? [[name, Object.fromEntries(ticksOf(outlineOf(context.menu), parsePicks(attributes[name])))]]
        : [],
    );
    const groups = [...groupBy(options, ({ group }) => group)].map(([name, members]) => ({
      name,
      fields: members.map((option) => fieldOf(option, attributes, context)),
    }));
    return { scope, groups, ticks: Object.fromEntries(ticks) };
  });
}

function fieldOf(option: Option, attributes: Attributes, context: ChoiceContext): WizardField {
  const { name, label, summary, type } = option;
  const value = attributes[name] ?? option.usual ?? '';
  const selects = type === 'choice' || type === 'list' ? selectsOf(option, value, context) : [];
  const control = type === 'switch' ? type : selects.length > 0 ? 'selects' : 'text';
  return {
    name,
    label,
    summary,
    value: control === 'text' ? asTyped(value) : value,
    isSet: name in attributes,
    control,
    selects,
    note: noteOn(context.tag, name, attributes),
  };
}

/** A value that is none of the choices is offered too, so that the form never loses it. */
function selectsOf({ name, type }: Option, value: string, context: ChoiceContext): WizardField['selects'] {
  const sets = choicesFor(name, context);
  const given = type === 'list' ? words(value) : [(name === 'menu' && findMenu(context.menus, value)?.slug) || value];
  const chosen = sets.map((choices) => given.findLast((word) => choices.some((choice) => choice.value === word)) ?? '');
  const others = given.filter((word) => word !== '' && !chosen.includes(word)).join(',');
  const free = chosen.indexOf('');
  return sets.map((choices, index) => {
    const unset: Choice[] = choices.some((choice) => choice.value === '')
      ? []
      : [{ value: '', label: UNSET[name] ?? '—' }];
    if (others === '' || index !== free) return { chosen: chosen[index] ?? '', choices: [...unset, ...choices] };
    return { chosen: others, choices: [...unset, { value: others, label: others }, ...choices] };
  });
}

function noteOn(tag: string, name: string, attributes: Attributes): WizardField['note'] {
  const value = attributes[name];
  if (!isTruthy(value)) return undefined;
  const [fault] = faultsOf(tag, name, value);
  if (fault) return { severity: 'warning', text: fault.message };
  const why = whyAlwaysIdle(name, false) ?? whyIdle(tag, name, attributes);
  return why === undefined ? undefined : { severity: 'hint', text: `No effect ${why}.` };
}
