import { type Call, NULL, textOf, toArray, type Value } from '../../php';
import { FactKind } from '../boot/fact';
import type { Facts, Recogniser, Run } from '../recogniser';
import type { Details, NamedRegistration } from '../registration';

const MENU_LOCATION = new FactKind<Details<NamedRegistration> | { readonly removed: string }>('menu-location');

function register(run: Run, call: Call, location: Value | undefined, description: Value | undefined): void {
  run.eachName(call, 'menu-location', location, ({ sourced: name }) =>
    run.record(call, MENU_LOCATION, { name, label: textOf(description) ?? name.text }),
  );
}

function remaining(facts: Facts): NamedRegistration[] {
  let locations: NamedRegistration[] = [];
  for (const each of facts.registrations(MENU_LOCATION)) {
    if (!('removed' in each)) locations.push(each);
    else if (each.certain) locations = locations.filter(({ name }) => name.text !== each.removed);
  }
  return locations;
}

export const menuLocations: Recogniser<{ readonly menuLocations: readonly NamedRegistration[] }> = {
  triggers: ['register_nav_menu', 'register_nav_menus', 'unregister_nav_menu'],
  watches: `wp_nav_menu has_nav_menu get_nav_menu_locations wp_get_nav_menu_name wp_get_nav_menu_items
    wp_get_nav_menu_object theme_location get_menu get_menu_by get_pages_menu wp_nav_menu_container_allowedtags
    start_el start_lvl end_el end_lvl display_element walk paged_walk html5_comment`.split(/\s+/),
  lists: (facts) => ({ menuLocations: remaining(facts) }),
  functions: {
    register_nav_menu: (call, run) =>
      register(run, call, call.argument(0, 'location'), call.argument(1, 'description')),
    register_nav_menus: (call, run) => {
      const locations = toArray(call.argument(0, 'locations') ?? NULL);
      for (const { key, value, maybe } of locations.entries())
        run.doubting(maybe, () => register(run, call, key, value));
      if (locations.rest && locations.entries().every(({ key }) => key.kind !== 'unknown'))
        run.unresolved(call, 'menu-location', locations.rest);
    },
    unregister_nav_menu: (call, run) => {
      const name = textOf(call.argument(0, 'location'));
      if (name !== undefined) run.record(call, MENU_LOCATION, { removed: name });
    },
  },
};
