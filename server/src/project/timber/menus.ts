import { calledName } from '../menus/called-name';
import type { MenuLibrary } from '../menus/library';
import type { Lookup } from '../menus/slots';

const FIELDS = new Map<string, Lookup>([
  ['id', 'id'],
  ['ID', 'id'],
  ['term_id', 'id'],
  ['slug', 'slug'],
  ['name', 'name'],
  ['location', 'location'],
]);

export const timberMenus: MenuLibrary = {
  words: ['get_menu', 'get_menu_by'],
  slotsOf(call) {
    const name = calledName(call);
    const [first, ...others] = call.args.map(({ value }) => value);
    const common = { holder: call, nested: true, options: others.at(-1) };
    if (name === 'timber::get_menu' && first)
      return [{ ...common, expression: first, lookups: ['id', 'location', 'slug', 'name'] }];
    const field = name === 'timber::get_menu_by' && first?.kind === 'string' ? FIELDS.get(first.value) : undefined;
    return field && others[0] ? [{ ...common, expression: others[0], lookups: [field] }] : [];
  },
};
