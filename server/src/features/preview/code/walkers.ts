// Walker classes and filters, previewed by printing a list through them.
import { type PhpClass, type PhpFile, shortName } from '../../../php';
import type { Project } from '../../../project/project';
import type { HookRegistration } from '../../../registry/registry';
import type { Range } from '../../../text/location';
import { UserError } from '../../../text/user-error';
import type { MenuChoice } from '../menu-choices';
import { phpString, snippetOf } from './snippet';
import type { CodeSubject } from './subject';

/** By the core class that a walker extends, in lower case. */
const WALKED_BY: Readonly<Record<string, string>> = {
  walker: 'wp_nav_menu',
  walker_nav_menu: 'wp_nav_menu',
  walker_page: 'wp_list_pages',
  walker_pagedropdown: 'wp_dropdown_pages',
  walker_category: 'wp_list_categories',
  walker_categorydropdown: 'wp_dropdown_categories',
};
const FILTERED_BY: readonly [hook: RegExp, lister: string][] = [
  [/^wp_nav_menu(_args|_objects|_(.+_)?items|_container_allowedtags)?$/, 'wp_nav_menu'],
  [/^nav_menu_(css_class|(item|link|submenu)_attributes|item_(id|args|title)|submenu_css_class)$/, 'wp_nav_menu'],
  [/^(pre_wp_nav_menu|walker_nav_menu_start_el|wp_get_nav_menu_items|wp_setup_nav_menu_item)$/, 'wp_nav_menu'],
  [/^(wp_list_pages(_excludes)?|get_pages|page_css_class|page_menu_link_attributes)$/, 'wp_list_pages'],
  [/^wp_page_menu(_args)?$/, 'wp_page_menu'],
  [/^(wp_list_categories|list_cats|category_css_class|category_list_link_attributes)$/, 'wp_list_categories'],
];

export function walkersIn(project: Project, file: PhpFile): CodeSubject[] {
  return project.code.classesIn(file.uri).flatMap((walker) => {
    const core = walker.ancestors.map((name) => name.toLowerCase()).find((name) => Object.hasOwn(WALKED_BY, name));
    if (!core || !walker.instantiable) return [];
    const lister = WALKED_BY[core]!;
    const snippet = (menu?: MenuChoice) => {
      const text = listing(lister, menu, `'walker' => ${construction(walker)}`);
      return snippetOf(project, { file, pieces: [{ at: walker.node.start, text }], needs: lineageOf(walker) });
    };
    return {
      id: `walker ${walker.name}`,
      title: `${lister}() through ${shortName(walker.name)}`,
      name: walker.node.nameSpan,
      extent: walker.node,
      menuHint: lister === 'wp_nav_menu' ? () => usesOf(project, walker) : undefined,
      snippet,
    };
  });
}

export function listerOf({ hook }: HookRegistration): string | undefined {
  return FILTERED_BY.find(([pattern]) => pattern.test(hook.text))?.[1];
}

/** The filters whose callbacks a file declares, or that it adds with a callback from outside the workspace. */
export function filtersIn(project: Project, file: PhpFile, hooks: readonly HookRegistration[]): CodeSubject[] {
  const spanOf = ({ start, end }: Range) => ({ start: file.offsetAt(start), end: file.offsetAt(end) });
  const subjects = new Map<number, CodeSubject>();
  for (const registration of hooks) {
    const { hook, callback, location, priority = 10, acceptedArguments = 1 } = registration;
    const lister = listerOf(registration)!;
    const declared = project.code.functionOf(callback.declaration);
    const name = declared?.node.nameSpan ?? spanOf(location.range);
    const extent = declared?.node ?? name;
    const isNamed = declared?.node.form === 'function';
    const [filter, callable] = [phpString(hook.text), phpString(callback.label)];
    // A wrapper may add it for one call only.
    const attach = `false === has_filter( ${filter}, ${callable} ) && add_filter( ${filter}, ${callable}, ${priority}, ${acceptedArguments} );`;
    const snippet = (menu?: MenuChoice) =>
      snippetOf(project, {
        file,
        pieces: [{ at: name.start, text: `${isNamed ? attach : ''} ${listing(lister, menu)}` }],
        needs: isNamed ? [{ name: callback.label, uri: file.uri }] : [],
      });
    if (subjects.has(name.start)) continue;
    subjects.set(name.start, {
      id: `filter ${subjects.size}`,
      title: `${lister}() through the ${hook.text} filter`,
      name,
      extent,
      menuHint: lister === 'wp_nav_menu' ? () => `${hook.text.replaceAll('_', "'")} ${file.textOf(extent)}` : undefined,
      snippet,
    });
  }
  return [...subjects.values()];
}

function listing(lister: string, menu: MenuChoice | undefined, ...more: string[]): string {
  if (lister === 'wp_nav_menu' && !menu) throw new UserError('The site has no menu to show.');
  const own =
    lister === 'wp_nav_menu' && menu
      ? `'menu' => ${menu.menuId}, 'theme_location' => ${phpString(menu.location ?? '')}`
      : "'title_li' => ''";
  return `\\${lister}( array( ${[own, ...more].join(', ')} ) );`;
}

function construction(walker: PhpClass): string {
  const required = walker.findMethod('__construct')?.node.parameters.find((each) => !each.default && !each.variadic);
  if (required) throw new UserError(`Its constructor needs $${required.name}. Preview a call that passes one instead.`);
  return `new \\${walker.name}()`;
}

function lineageOf(walker: PhpClass | undefined): { name: string; uri: string }[] {
  return walker ? [...lineageOf(walker.parent), { name: walker.name, uri: walker.file.uri }] : [];
}

/** The `wp_nav_menu()` calls that name a walker, which tell the location that it is meant for. */
function usesOf({ code, files }: Project, walker: PhpClass): string {
  const name = shortName(walker.name);
  return code
    .filesMentioning('wp_nav_menu')
    .filter((uri) => files.get(uri)?.text.includes(name))
    .flatMap((uri) => code.callsIn(uri, ['wp_nav_menu']).map(({ file, node }) => file.textOf(node)))
    .filter((call) => call.includes(name))
    .join(' ');
}
