import { escapeHtml } from '../menus/formatting/escape';
import { isTruthy, trim, unlessEmpty } from '../menus/formatting/php-strings';
import type { NavMenu } from '../menus/nav-menu';
import type { Attributes, Look } from './settings';

/** The attributes that shape the HTML. The two shortcodes differ in how they `clean` a text. */
export function readLook(attributes: Attributes, menu: NavMenu, clean: (value: string) => string): Look {
  const text = (name: string, otherwise = '') => clean(attributes[name] ?? otherwise);
  const tag = (name: string) => unlessEmpty(escapeHtml(trim(attributes[name] ?? '')));
  const containerClass = unlessEmpty(text('container_class'));
  return {
    title: unlessEmpty(text('title')),
    titleTag: tag('title_tag') || 'h2',
    titleLinked: isTruthy(attributes.title_linked),
    widgetClass: unlessEmpty(trim(attributes.widget_class ?? '')),
    flat: isTruthy(attributes.flat_output),
    container: text('container', 'div'),
    containerId: unlessEmpty(text('container_id')),
    containerClass: containerClass && `menu-${menu.slug}-container ${containerClass}`,
    menuClass: text('menu_class', 'menu-widget')
      .split(/[ \t-\r]+/)
      .filter(Boolean)
      .join(' '),
    listTag: isTruthy(attributes.ol_root) ? 'ol' : 'ul',
    sublistTag: isTruthy(attributes.ol_sub) ? 'ol' : 'ul',
    aroundLink: tag('wrap_link'),
    aroundText: tag('wrap_link_text'),
  };
}
