import { groupBy } from '../../../base/collections';
import type { Project } from '../../../project/project';
import { prettyRuleTableOf, rewriteSettingsOf, ruleTableOf } from '../../../project/rewrite/table';
import { routesOf } from '../../../project/routers/routes';
import { virtualPagesOf } from '../../../project/routers/virtual-pages';
import type { Unit } from '../../../registry/unit';
import { isWritten, type Origin, type TableRule } from '../../../rewrite/table/rule';
import { locationKey } from '../../../text/location';
import { plural } from '../../../text/plural';
import { originOf } from '../origin';
import { runsBeforeRules, unresolvedRouting } from '../routing-code';
import { exampleEntries } from './content-types';
import {
  type Entry,
  externalEntry,
  folderEntry,
  routerEntry,
  ruleEntry,
  unresolvedEntry,
  virtualPageEntry,
} from './entries';

const UNIT_ICONS: Readonly<Record<Unit['kind'], string>> = {
  plugin: 'plug',
  'mu-plugin': 'plug',
  theme: 'paintcan',
  loose: 'folder',
};
const ORIGIN_ICONS: Readonly<Partial<Record<Origin['kind'], string>>> = {
  'post-type': 'note',
  taxonomy: 'tag',
  endpoint: 'debug-disconnect',
};
const MOST_UNITS_OPEN = 3;

const PLAIN_PERMALINKS: Entry = {
  key: 'plain',
  describe: () => ({
    label: 'Plain permalinks',
    description: 'no rule is in force',
    tooltip: 'Set options.permalink_structure in signpost.json to try another structure.',
    icon: 'info',
  }),
};

/** What the workspace adds, under the plugin or theme that adds it. */
export function byPlugin(project: Project): Entry[] {
  const table = prettyRuleTableOf(project);
  const routes = routesOf(project);
  const ofRouters = new Set(routes.map(({ location }) => locationKey(location)));
  const own = table.rules.filter(({ location }) => location && !ofRouters.has(locationKey(location)));
  const composed = groupBy(
    own.filter((rule) => !isWritten(rule)),
    originOf,
  );
  const entries = [
    ...routes.map((route) => routerEntry(project, route)),
    ...virtualPagesOf(project).map(virtualPageEntry),
    ...own.filter(isWritten).map((rule) => ruleEntry(project, rule, false)),
    ...[...composed.values()].map((rules) => composedFolder(project, rules)),
    ...table.external.map(externalEntry),
    ...unresolvedRouting(project).map(unresolvedEntry),
  ];
  const groups = groupBy(entries, ({ location }) => location && project.layout.unitOf(location.uri));
  const folders = [...project.layout.units, undefined].flatMap((unit) => {
    const children = groups.get(unit);
    if (!children) return [];
    const node = {
      label: unit?.name ?? 'Other code',
      icon: UNIT_ICONS[unit?.kind ?? 'loose'],
      children: groups.size <= MOST_UNITS_OPEN ? 'expanded' : 'collapsed',
    } as const;
    return folderEntry(`unit:${unit?.root}`, node, children);
  });
  return folders.length > 0 && isPlain(project) ? [PLAIN_PERMALINKS, ...folders] : folders;
}

function composedFolder(project: Project, rules: readonly TableRule[]): Entry {
  const { origin, location } = rules[0]!;
  const node = {
    label: origin.name ?? '',
    description: `${origin.kind.replace('-', ' ')} · ${plural(rules.length, 'rule')}`,
    icon: ORIGIN_ICONS[origin.kind] ?? 'symbol-structure',
    location,
  };
  const isContentType = origin.kind === 'post-type' || origin.kind === 'taxonomy';
  const children = isContentType
    ? exampleEntries(project, rules)
    : rules.map((rule) => ruleEntry(project, rule, false));
  return folderEntry(`${origin.kind}:${origin.name}`, node, children);
}

/** All that can take a URL, in the order in which it gets the chance. */
export function inOrder(project: Project): Entry[] {
  const table = ruleTableOf(project);
  const routes = groupBy(routesOf(project), ({ dispatch }) => dispatch.kind);
  const ofRouter = (...kinds: Parameters<typeof routes.get>[0][]) =>
    kinds.flatMap((kind) => routes.get(kind) ?? []).map((route) => routerEntry(project, route));
  const pages = groupBy(virtualPagesOf(project), runsBeforeRules);
  const stage = (label: string, icon: string, children: readonly Entry[]) =>
    children.length > 0 ? [folderEntry(label, { label, icon, children: 'expanded' }, children)] : [];
  return [
    ...stage('Apache, before WordPress', 'server', table.external.map(externalEntry)),
    ...stage('Before the rules', 'arrow-up', [
      ...ofRouter('segments'),
      ...(pages.get(true) ?? []).map(virtualPageEntry),
      ...ofRouter('fast-route'),
    ]),
    ...(isPlain(project) ? [PLAIN_PERMALINKS] : []),
    ...runsOf(table.rules).map((run) =>
      isWritten(run[0]!) ? ruleEntry(project, run[0]!, true) : runFolder(project, run),
    ),
    ...stage('After the rules', 'arrow-down', [
      ...ofRouter('rules'),
      ...(pages.get(false) ?? []).map(virtualPageEntry),
    ]),
    ...stage('Unresolved', 'question', unresolvedRouting(project).map(unresolvedEntry)),
  ];
}

/** A written rule stands alone. The others go with their neighbours of the same origin, endpoints among them. */
function runsOf(rules: readonly TableRule[]): TableRule[][] {
  const runs: TableRule[][] = [];
  for (const rule of rules) {
    const run = runs.at(-1);
    const first = run?.[0];
    const joins = first && !isWritten(first) && !isWritten(rule) && first.section === rule.section;
    if (joins && (rule.origin.kind === 'endpoint' || originOf(rule) === originOf(first))) run.push(rule);
    else runs.push([rule]);
  }
  return runs;
}

function runFolder(project: Project, run: readonly TableRule[]): Entry {
  const first = run[0]!;
  const origin = originOf(first);
  const node = {
    label: `${first.index + 1}${run.length > 1 ? `–${first.index + run.length}` : ''}. ${origin}`,
    icon: ORIGIN_ICONS[first.origin.kind] ?? 'symbol-structure',
    tone: first.location ? undefined : ('muted' as const),
    location: first.location,
  };
  return folderEntry(
    `${first.section}:${origin}`,
    node,
    run.map((rule) => ruleEntry(project, rule, true)),
  );
}

function isPlain(project: Project): boolean {
  return rewriteSettingsOf(project).structure === '';
}
