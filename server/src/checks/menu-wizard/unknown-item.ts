import { isNumeric, isTruthy, toInteger } from '../../menus/formatting/php-strings';
import { entriesOf } from '../../menus/listing';
import type { NavMenu } from '../../menus/nav-menu';
import { RELATIVE_WORDS } from '../../menu-wizard/legacy/read';
import { optionOf } from '../../menu-wizard/options/catalogue';
import { outlineOf } from '../../menu-wizard/outline';
import { CURRENT_WORDS } from '../../menu-wizard/read';
import { parseItem, parsePick, placedWords, type Word } from '../../menu-wizard/values';
import { wizardRequestOf } from '../../project/menu-wizard/requests';
import { isComputed, type WizardUse } from '../../project/menu-wizard/uses';
import { menusOf } from '../../project/menus/menus';
import type { Project } from '../../project/project';
import type { Attribute } from '../../shortcodes';
import { plainText } from '../../site/titles';
import { nearest } from '../../text/nearest';
import { knowsMenus } from './unknown-menu';
import { alternativeOf, changeTo, knownAttributes, type Remark, spanOfWord, wizardCheck } from './wizard-check';

export const unknownItem = wizardCheck(
  {
    id: 'menu/unknown-item',
    severity: 'warning',
    summary: 'A wizard shortcode that names an item that its menu lacks.',
  },
  function* (use, project) {
    const menu = knowsMenus(project.site) ? certainMenu(project, use) : undefined;
    if (!menu) return;
    for (const attribute of [...knownAttributes(use, use.attributes), ...alternativeOf(use)]) {
      const { name, value } = attribute;
      const option = optionOf(use.call.tag, name);
      if (!option || !isTruthy(value)) continue;
      const byId = (id: number, word?: Word) => missingId(project, use, menu, attribute, id, word);
      if (option.type === 'ids') {
        for (const word of placedWords(value)) yield* byId(parsePick(word.text)?.id ?? 0, word);
      } else if (name === 'branch' || name === 'children_of') {
        const keywords = name === 'branch' ? CURRENT_WORDS : [...RELATIVE_WORDS.keys()];
        if (isNumeric(value)) yield* byId(toInteger(value));
        else if (!keywords.includes(value) && parseItem(value, menu) === undefined)
          yield missingTitle(use, menu, attribute, keywords);
      }
    }
  },
);

/** Undefined when something that is computed, or a widget that is not known, may choose another. */
function certainMenu(project: Project, use: WizardUse): NavMenu | undefined {
  const request = wizardRequestOf(project, use.call);
  const isNamed = knownAttributes(use, use.attributes).some(({ name }) => name === 'menu');
  const isOpen = request.widget?.found === false || isComputed(use, use.shortcode.attributeSpan);
  return request.kind === 'menu' && (isNamed || !isOpen) ? request.plan.menu : undefined;
}

/** Plugins give the items that they add to a menu ids below zero. */
function missingId(
  project: Project,
  use: WizardUse,
  menu: NavMenu,
  attribute: Attribute,
  id: number,
  word?: Word,
): Remark[] {
  if (id <= 0 || outlineOf(menu).get(id)) return [];
  const span = spanOfWord(use, attribute, word);
  const outcome = word ? 'it is ignored' : 'the branch is empty';
  const entry = entriesOf(menu).byId.get(id);
  if (entry) {
    const why = entry.item ? `Its parent, item ${entry.stored.parent}, is broken or comes after it.` : entry.problem;
    return [{ span, message: `The plugin cannot see item ${id}, so ${outcome}. ${why}` }];
  }
  const linking = menu.items.find(({ post, term }) => (post ?? term)?.id === id);
  const owner = menusOf(project).find(({ storedParents }) => storedParents.has(id));
  const advice = owner
    ? ` That item is in the menu “${plainText(owner.name)}”.`
    : linking
      ? ` That is the id of the ${linking.stored.object} “${linking.label}”, whose menu item is ${linking.id}.`
      : '';
  const meant = !owner && linking ? `${linking.id}${word?.text.endsWith('+') ? '+' : ''}` : undefined;
  return [
    {
      span,
      message: `The menu “${plainText(menu.name)}” has no item ${id}, so ${outcome}.${advice}`,
      fix: changeTo(use, attribute, meant, word),
    },
  ];
}

/** The plugin compares with the title's HTML, in which `&` and quotes are entities. */
function missingTitle(use: WizardUse, menu: NavMenu, attribute: Attribute, keywords: readonly string[]): Remark {
  const { value, valueSpan: span } = attribute;
  const plain = (text: string) =>
    plainText(text).toLowerCase().replace(/[‘’]/g, "'").replace(/[“”]/g, '"').replace(/[–—]/g, '-');
  const lookalike = menu.items.find(({ label }) => plain(label) === plain(value));
  if (lookalike) {
    const message = `The plugin compares this with the title as WordPress stores or prints it, “${lookalike.title}”, and finds no item. Use its id, ${lookalike.id}.`;
    return { span, message, fix: changeTo(use, attribute, String(lookalike.id)) };
  }
  const near = nearest(value, [...keywords, ...menu.items.map(({ label }) => label)]);
  const item = menu.items.find(({ label }) => label === near);
  const meant = item && parseItem(item.label, menu) !== item.id ? String(item.id) : near;
  const message = `The menu “${plainText(menu.name)}” has no item with the title “${value}”, so the branch is empty.${near ? ` Did you mean “${near}”?` : ''}`;
  return { span, message, fix: changeTo(use, attribute, meant) };
}
