import type { Options } from '../site/site';
import { defaultMenu, findMenu } from '../menus/find-menu';
import { isTruthy } from '../menus/formatting/php-strings';
import type { NavMenu } from '../menus/nav-menu';
import { readLegacyPlan } from './legacy/read';
import { readPlan } from './read';
import type { Attributes, Plan } from './settings';
import { lookUpWidget, type WidgetLookup } from './widget';

export const TAG = 'cmwizard';
export const LEGACY_TAG = 'custom_menu_wizard';

/** What the plugin's callback is handed. */
export interface WizardCall {
  readonly tag: string;
  readonly attributes: Attributes;
  readonly content: string;
}

/** What a shortcode comes down to. `attributes` and `content` include those of the widget that it names. */
export type WizardRequest = WizardCall & { readonly widget?: WidgetLookup } & (
    | { readonly kind: 'menu'; readonly plan: Plan }
    | { readonly kind: 'findme' }
    | { readonly kind: 'no-menu'; readonly reason: string }
  );

export function readRequest(written: WizardCall, menus: readonly NavMenu[], options: Options): WizardRequest {
  const { tag } = written;
  if (tag === TAG && isTruthy(written.attributes.findme)) return { ...written, kind: 'findme' };

  const widget = tag === TAG ? lookUpWidget(written.attributes, options) : undefined;
  const saved = widget?.found ? widget : undefined;
  const attributes = { ...saved?.attributes, ...written.attributes };
  const content = isTruthy(written.content) ? written.content : (saved?.content ?? '');
  const call = { tag, attributes, content, widget };

  const name = attributes.menu;
  const menu = isTruthy(name) ? findMenu(menus, name) : defaultMenu(menus);
  if (!menu || menu.items.length === 0) {
    const missing = isTruthy(name) ? `The site has no menu “${name}”.` : 'The site has no menu with items.';
    return { ...call, kind: 'no-menu', reason: menu ? `The menu “${name}” has no items.` : missing };
  }
  return {
    ...call,
    kind: 'menu',
    plan: tag === TAG ? readPlan(attributes, content, menu) : readLegacyPlan(attributes, menu),
  };
}
