// What core's own filters make of a title on its way to the page.
import { stripTags } from '../../site/titles';
import { escapeHtml } from './escape';
import { trim } from './php-strings';
import { texturize } from './texturize';

/** `the_title` */
export function postTitle(title: string): string {
  return trim(typeset(title)).replaceAll('Wordpress', 'WordPress');
}

/** `widget_title` */
export function widgetTitle(title: string): string {
  return escapeHtml(typeset(title));
}

/** `nav_menu_attr_title` */
export function linkTooltip(title: string): string {
  return stripTags(texturize(title));
}

function typeset(text: string): string {
  return texturize(text).replace(/&([^#])(?![a-z1-4]{1,8};)/gi, '&#038;$1');
}
