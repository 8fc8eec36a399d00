import { UserError } from '../base/user-error';
import { treeNodes } from '../features/service';
import type { Project } from '../project/project';
import type { Inventory, ListedTemplate, PageEntry, Source, View } from '../protocol';
import { callbackName } from '../text/callback-name';
import type { Location } from '../text/location';
import { type Command, EXIT } from './command';
import { listHooks } from './list-hooks';
import { listLinks, listUses } from './list-audits';
import { listAjaxActions, listRestRoutes } from './list-rest';
import type { Lister } from './lister';
import { columns, json, printable, styled } from './terminal';

const LISTERS: Readonly<Record<string, Lister>> = {
  shortcodes: fromInventory('shortcodes', 'shortcode', ({ tag, callback }) => [
    `[${tag}]`,
    callbackName(callback ?? ''),
  ]),
  rules: fromInventory('rules', 'rule', ({ regex, query }) => [regex, query]),
  'query-vars': fromInventory('queryVars', 'query-var', ({ name }) => [name]),
  routes: fromInventory('routes', 'route', ({ methods, pattern, library }) => [methods.join(','), pattern, library]),
  'rest-routes': listRestRoutes,
  'ajax-actions': listAjaxActions,
  hooks: listHooks,
  menus: async ({ project, request }) => ({
    data: (await request('signpost/menus', {})).menus,
    text: outline(project, 'menus').join('\n'),
  }),
  templates: async ({ project, request }) => {
    const { templates } = await request('signpost/templates', {});
    const cells = (each: ListedTemplate) => [
      each.kind,
      each.name,
      each.overridden ? 'overridden' : each.note,
      origin(project, each),
    ];
    return { data: templates, text: columns(templates.map(cells)) };
  },
  pages: async ({ project, request }) => ({
    data: nest((await request('signpost/pages', {})).pages),
    text: outline(project, 'pages').join('\n'),
  }),
  uses: listUses,
  links: listLinks,
};

export const listCommand: Command = {
  name: 'list',
  usage: `${Object.keys(LISTERS).join('|')} [HOOK [--removals]] [--root DIR] [--live]`,
  summary: 'Lists what the code registers, or the pages, menus, links and shortcode uses of the site.',
  operands: [1, 2],
  options: { root: { type: 'string' }, live: { type: 'boolean' }, removals: { type: 'boolean' } },
  formats: ['text', 'json'],
  async run(invocation) {
    const {
      operands: [kind = '', hook],
      format,
      open,
      print,
    } = invocation;
    if (!Object.hasOwn(LISTERS, kind)) {
      throw new UserError(`There is no list of "${kind}". Choose from ${Object.keys(LISTERS).join(', ')}.`);
    }
    if (hook !== undefined && kind !== 'hooks') throw new UserError(`The argument "${hook}" is one too many.`);
    if (invocation.options.removals && hook === undefined)
      throw new UserError('--removals needs a hook: list hooks NAME.');
    const { data, text } = await LISTERS[kind]!(await open(), invocation);
    print(format === 'json' ? json(data) : text || `No ${kind}.`);
    return EXIT.fine;
  },
};

function fromInventory<K extends Exclude<keyof Inventory, 'unresolved' | 'problems'>>(
  key: K,
  unresolvedKind: string,
  cells: (entry: Inventory[K][number]) => string[],
): Lister {
  return async ({ project, request }, { options, warn }) => {
    const inventory = await request('signpost/inventory', { live: options.live === true });
    for (const { message } of inventory.problems) warn(message);
    const entries: readonly Inventory[K][number][] = inventory[key];
    const unresolved = inventory.unresolved
      .filter(({ kind }) => kind === unresolvedKind)
      .map((entry) => [entry.known ?? '…', entry.reason, origin(project, entry)]);
    const text = columns(entries.map((entry) => [...cells(entry), entry.standing, origin(project, entry)]));
    return {
      data: entries,
      text: unresolved.length > 0 ? `${text}\n\nUnresolved:\n${columns(unresolved)}`.trimStart() : text,
    };
  };
}

function origin({ files }: Project, { location, source }: { location?: Location; source?: Source }): string {
  const place = location
    ? `${files.displayPath(location.uri)}:${location.range.start.line + 1}`
    : source === 'core'
      ? 'WordPress'
      : '';
  return source === 'run' ? `${place} (seen by running)` : place;
}

/** The sidebar's tree, in full. */
function outline(project: Project, view: View, parent?: string, depth = 0): string[] {
  return treeNodes(project, { view, parent }).flatMap(({ id, label, description = '', children }) => [
    `${'  '.repeat(depth)}${printable(label)}  ${styled('dim', description)}`.trimEnd(),
    ...(children ? outline(project, view, id, depth + 1) : []),
  ]);
}

function nest(pages: readonly PageEntry[]): unknown[] {
  const nodes = new Map(pages.map((page) => [page.id, { ...page, children: [] as unknown[] }]));
  const top: unknown[] = [];
  for (const node of nodes.values()) (nodes.get(node.parent)?.children ?? top).push(node);
  return top;
}
