// `widget=N`. The plugin writes the saved widget out as a shortcode and reads that back, so whatever a shortcode
// cannot say is lost on the way: `fallback_ci_parent`, `fallback_ci_lifo`, and HTML around links.
import { attributeValues, findShortcodes, parseAttributes } from '../shortcodes';
import type { Options, OptionValue } from '../site/site';
import { isNumeric, isTruthy, toInteger, trim, unlessEmpty } from '../menus/formatting/php-strings';
import { alternativeText } from './read';
import type { Attributes } from './settings';
import { cleanText, formatPicks, parsePicks } from './values';

const WIDGET_OPTION = 'widget_custom-menu-wizard';

const TEXTS = ['exclude_level', 'contains_current', 'container_id', 'container_class', 'widget_class'];
const DEFAULTS = { container: 'div', menu_class: 'menu-widget' };

type Setting = string | number | false | undefined;

export type WidgetLookup =
  | { readonly found: true; readonly saved: Attributes; readonly attributes: Attributes; readonly content: string }
  /** `known` is false when the site's options say nothing about widgets. */
  | { readonly found: false; readonly known: boolean; readonly reason: string };

/** The settings of each saved widget by its number, as strings. */
export function savedWidgets(options: Options): Map<number, Attributes> {
  const widgets = entriesOf(options[WIDGET_OPTION]).filter(
    ([key, saved]) => toInteger(key) > 0 && entriesOf(saved).length > 0,
  );
  return new Map(widgets.map(([key, saved]) => [toInteger(key), asStrings(saved)]));
}

/** Undefined when the shortcode names no widget. */
export function lookUpWidget({ widget, inactive, orphaned }: Attributes, options: Options): WidgetLookup | undefined {
  if (!isTruthy(widget)) return undefined;
  const missing = (reason: string, known = true) => ({ found: false, known, reason }) as const;
  if (!isNumeric(widget)) return missing(`“${widget}” is not a widget’s number.`);
  const absent = [WIDGET_OPTION, 'sidebars_widgets'].filter((name) => options[name] === undefined);
  const number = toInteger(widget);
  if (absent.length > 0) {
    return missing(
      `Widget ${number} cannot be looked up: add ${absent.join(' and ')} to “options” in signpost.json.`,
      false,
    );
  }

  const saved = savedWidgets(options).get(number);
  if (!saved) return missing(`The site has no Custom Menu Wizard widget ${number}.`);
  const areas = entriesOf(options.sidebars_widgets)
    .filter(([, widgets]) => entriesOf(widgets).some(([, id]) => id === `custom-menu-wizard-${number}`))
    .map(([area]) => area);
  const obstacles = areas.map((area) => {
    if (area === 'wp_inactive_widgets' && !isTruthy(inactive ?? '1')) return 'is inactive, and inactive=0 skips it';
    return area.startsWith('orphaned_widgets') && !isTruthy(orphaned)
      ? 'is in an orphaned sidebar, which needs orphaned=1'
      : '';
  });
  if (!obstacles.includes('')) return missing(`Widget ${number} ${obstacles[0] ?? 'is in no sidebar'}.`);
  return { found: true, saved, ...readBack(asShortcode(saved)) };
}

function readBack(text: string): { attributes: Attributes; content: string } {
  const [shortcode] = findShortcodes(text, new Set(['cmwizard']));
  return {
    attributes: attributeValues(shortcode ? parseAttributes(text, shortcode.attributeSpan) : []),
    content: shortcode?.closer ? text.slice(shortcode.opener.end, shortcode.closer.start) : '',
  };
}

/** Settings that the widget's own filter does not use are left out, so they stay unused under another filter. */
function asShortcode(saved: Attributes): string {
  const text = (name: string) => unlessEmpty(cleanText(saved[name]));
  const number = (name: string) => toInteger(saved[name]);
  const on = (...names: string[]) => Object.fromEntries(names.map((name) => [name, isTruthy(saved[name]) && 1]));
  const tagOf = (name: string) => /^<(\w+)/.exec(trim(saved[name] ?? ''))?.[1];
  const filter = text('filter');
  const byBranch = filter === 'branch';
  const titleFrom = list(titleSource(saved, 'current'), byBranch && titleSource(saved, 'branch'));
  const switches = text('switch_if') !== '' && text('switch_at') !== '';
  const fallsBack = number('branch') === 0 && text('fallback') !== '';

  const settings: Record<string, Setting> = {
    menu: number('menu') > 0 && number('menu'),
    title: !isTruthy(saved.hide_title) && text('title'),
    level: !byBranch && filter !== 'items' && number('level') > 1 && number('level'),
    ...(byBranch && {
      branch: number('branch') || 'current',
      start_at: text('branch_start'),
      start_mode: text('start_mode') === 'level' && 'level',
      ...on('allow_all_root'),
      fallback:
        fallsBack && list(text('fallback'), isTruthy(saved.fallback_siblings) && '+siblings', number('fallback_depth')),
      ancestors: number('ancestors'),
      ancestor_siblings: number('ancestors') && number('ancestor_siblings'),
    }),
    ...(filter === 'items'
      ? { items: formatPicks(parsePicks(saved.items)) }
      : number('depth') > 0 && { depth: number('depth'), ...on('depth_rel_current') }),
    include_level: text('include_level') || (isTruthy(saved.include_root) && 1),
    exclude: formatPicks(parsePicks(saved.exclude)),
    ...(titleFrom && { title_from: titleFrom, ...on('title_linked') }),
    ...on('siblings', 'flat_output', 'ol_root', 'ol_sub'),
    ...Object.fromEntries(TEXTS.map((name) => [name, text(name)])),
    wrap_link: tagOf('before'),
    wrap_link_text: tagOf('link_before'),
    alternative: switches && list(text('switch_if'), text('switch_at')),
  };
  const written = [
    ...Object.entries(settings).filter(([, value]) => value),
    ...Object.entries(DEFAULTS).flatMap(([name, usual]) => {
      const value = cleanText(saved[name] ?? usual);
      return value === usual ? [] : [[name, value]];
    }),
  ];
  const content = switches ? alternativeText(text('switch_to')) : '';
  return `[cmwizard ${written.map(([name, value]) => `${name}="${value}"`).join(' ')}]${content}[/cmwizard]`;
}

/** Older versions of the plugin saved two switches where later ones save a level. */
function titleSource(saved: Attributes, source: 'current' | 'branch'): string {
  const older = isTruthy(saved[`title_from_${source}`]) ? '0' : isTruthy(saved[`title_from_${source}_root`]) ? '1' : '';
  const level = cleanText(saved[`title_${source}`]) || older;
  return level && source + unlessEmpty(level);
}

function list(...parts: Setting[]): string {
  return parts.filter(Boolean).join(',');
}

/** PHP's arrays arrive as lists or as objects. */
function entriesOf(value: OptionValue | undefined): [string, OptionValue][] {
  return typeof value === 'object' && value !== null ? Object.entries(value) : [];
}

function asStrings(settings: OptionValue): Attributes {
  const scalars = entriesOf(settings).filter(([, value]) => typeof value !== 'object');
  return Object.fromEntries(
    scalars.map(([name, value]) => [name, value === true ? '1' : value === false ? '' : String(value)]),
  );
}
