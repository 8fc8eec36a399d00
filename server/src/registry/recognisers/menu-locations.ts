import { type Call, NULL, textOf, toArray, type Value } from '../../php';
import type { Recogniser, Run } from '../recogniser';

function register(run: Run, call: Call, location: Value | undefined, description: Value | undefined): void {
  run.eachName(call, 'menu-location', location, ({ sourced: name }) =>
    run.record(call, { type: 'menu-location', menu: { name, label: textOf(description) ?? name.text } }),
  );
}

export const menuLocations: Recogniser = {
  triggers: ['register_nav_menu', 'register_nav_menus', 'unregister_nav_menu'],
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
      if (name !== undefined) run.record(call, { type: 'menu-location-removal', name });
    },
  },
};
