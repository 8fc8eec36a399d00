// Callbacks on menu and page-list filters, previewed by printing a list through them.
import { groupBy } from '../../../base/collections';
import { derived } from '../../../base/derived';
import { type DeclaredFunction, integerOf, textOf } from '../../../php';
import type { Project } from '../../../project/project';
import type { HookRegistration } from '../../../registry/registry';
import type { MenuChoice } from '../menu-choices';
import { listing } from './listing';
import { phpString, snippetOf } from './snippet';
import type { CodeSubject } from './subject';

const FILTERED_BY: readonly [hook: RegExp, lister: string][] = [
  [/^wp_nav_menu(_args|_objects|_(.+_)?items|_container_allowedtags)?$/, 'wp_nav_menu'],
  [/^nav_menu_(css_class|(item|link|submenu)_attributes|item_(id|args|title)|submenu_css_class)$/, 'wp_nav_menu'],
  [/^(pre_wp_nav_menu|walker_nav_menu_start_el|wp_get_nav_menu_items|wp_setup_nav_menu_item)$/, 'wp_nav_menu'],
  [/^(wp_list_pages(_excludes)?|get_pages|page_css_class|page_menu_link_attributes)$/, 'wp_list_pages'],
  [/^wp_page_menu(_args)?$/, 'wp_page_menu'],
  [/^(wp_list_categories|list_cats|category_css_class|category_list_link_attributes)$/, 'wp_list_categories'],
];
const ADDS_FILTER = /\badd_(?:filter|action)\s*\(\s*['"]([\w-]+)/g;

interface Filter {
  readonly hook: string;
  readonly callback: DeclaredFunction | undefined;
  readonly priority?: number;
  readonly acceptedArguments?: number;
}

const listerOf = (hook: string) => FILTERED_BY.find(([pattern]) => pattern.test(hook))?.[1];

const registeredByFile = derived((hooks: readonly HookRegistration[]) =>
  groupBy(
    hooks.filter(({ hook }) => listerOf(hook.text)),
    ({ callback }) => callback.declaration?.uri,
  ),
);

/** One for each callback that a file declares. */
export function filtersIn(project: Project, uri: string): CodeSubject[] {
  const registered = (registeredByFile(project.registry.hooks).get(uri) ?? []).map(({ hook, callback, ...rest }) => ({
    ...rest,
    hook: hook.text,
    callback: project.code.functionOf(callback.declaration),
  }));
  const subjects = new Map<number, CodeSubject>();
  for (const filter of [...registered, ...addedIn(project, uri)]) {
    const { callback } = filter;
    if (callback?.file.uri !== uri || subjects.has(callback.node.start)) continue;
    subjects.set(callback.node.start, subjectOf(project, filter, callback, `filter ${subjects.size}`));
  }
  return [...subjects.values()];
}

/** Also those that only a template function adds, around its own call. */
function addedIn({ code, files }: Project, uri: string): Filter[] {
  if (![...(files.get(uri)?.text ?? '').matchAll(ADDS_FILTER)].some(([, hook]) => listerOf(hook!))) return [];
  return code.callsIn(uri, ['add_filter', 'add_action']).flatMap(({ args: [name, callable, priority, accepted] }) => {
    const hook = textOf(name);
    const found = hook && callable && listerOf(hook) ? code.resolveCallable(callable, uri) : undefined;
    if (!hook || found?.kind !== 'found') return [];
    return {
      hook,
      callback: found.function,
      priority: priority && integerOf(priority),
      acceptedArguments: accepted && integerOf(accepted),
    };
  });
}

function subjectOf(project: Project, filter: Filter, { node, file, label }: DeclaredFunction, id: string): CodeSubject {
  const { hook, priority = 10, acceptedArguments = 1 } = filter;
  const lister = listerOf(hook)!;
  const pair = `${phpString(hook)}, ${phpString(label)}`;
  const isNamed = node.form === 'function';
  const attach = `false === has_filter( ${pair} ) && add_filter( ${pair}, ${priority}, ${acceptedArguments} );`;
  const snippet = (menu?: MenuChoice) =>
    snippetOf(project, {
      file,
      pieces: [{ at: node.start, text: `${isNamed ? attach : ''} ${listing(lister, menu)}` }],
      needs: isNamed ? [{ name: label, uri: file.uri }] : [],
    });
  // `wp_nav_menu_main_items` names a menu too.
  const menuHint = () => `${hook.replaceAll('_', "'")} ${file.textOf(node)}`;
  return {
    id,
    title: `${lister}() through the ${hook} filter`,
    name: node.nameSpan,
    extent: node,
    menuHint: lister === 'wp_nav_menu' ? menuHint : undefined,
    snippet,
  };
}
