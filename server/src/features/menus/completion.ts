import { type CompletionItem, CompletionItemKind } from 'vscode-languageserver-types';
import { inNameOrder } from '../../menus/find-menu';
import { mentionAt } from '../../project/menus/mentions';
import { menuAssignmentOf, menusOf } from '../../project/menus/menus';
import type { Lookup } from '../../project/menus/slots';
import type { Project } from '../../project/project';
import { plainText } from '../../site/titles';
import type { Range } from '../../text/location';
import { plural } from '../../text/plural';
import type { Cursor } from '../feature';
import { registeredLocations } from './locations';

type Offer = readonly [text: string, detail: string, kind: CompletionItemKind];

export function completeMenu({ project, file, position }: Cursor): CompletionItem[] {
  const mention = mentionAt(project, file.uri, position);
  if (mention?.literal === undefined) return [];
  // The sample site's menus are nobody's to name in code.
  const lookups = mention.lookups.filter((lookup) => lookup === 'location' || project.site.kind !== 'sample');
  const preferred = lookups.length > 1 ? lookups.filter((lookup) => lookup !== 'id') : lookups;
  const quote = file.text.charAt(mention.expression.start);
  return itemsOf(
    preferred.flatMap((lookup) => offersFor(project, lookup)),
    mention.location.range,
    quote,
  );
}

function offersFor(project: Project, lookup: Lookup): Offer[] {
  if (lookup === 'location') {
    const assignments = menuAssignmentOf(project);
    return [...registeredLocations(project).values()].map(({ name, label }) => {
      const menu = assignments.get(name)?.menu;
      return [
        name,
        `Menu location: ${label}${menu ? `, shows ${plainText(menu.name)}` : ''}`,
        CompletionItemKind.EnumMember,
      ];
    });
  }
  return inNameOrder(menusOf(project)).map((menu) => [
    plainText(String(menu[lookup])),
    `Menu ${lookup}: ${plainText(menu.name)}, ${plural(menu.items.length, 'item')}`,
    CompletionItemKind.Value,
  ]);
}

export function itemsOf(offers: readonly Offer[], range: Range, quote = "'"): CompletionItem[] {
  const unique = offers.filter(([text], index) => offers.findIndex(([other]) => other === text) === index);
  return unique.map(([label, detail, kind], index) => ({
    label,
    detail,
    kind,
    sortText: String(index).padStart(5, '0'),
    textEdit: { range, newText: label.replace(quote === '"' ? /["\\$]/g : /['\\]/g, '\\$&') },
  }));
}
