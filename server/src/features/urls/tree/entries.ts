import type { Project } from '../../../project/project';
import { exampleUrlsOf, shadowingOf, urlOfPath } from '../../../project/rewrite/reach';
import { displayPathOf, exampleRequestOf, routeEntry } from '../../../project/routers/routes';
import type { VirtualPage } from '../../../project/routers/virtual-pages';
import type { TreeNode } from '../../../protocol';
import type { Unresolved } from '../../../registry/registry';
import { compileRule } from '../../../rewrite/pcre';
import { queryOf } from '../../../rewrite/request/match';
import type { ExternalRule } from '../../../rewrite/table/external';
import type { TableRule } from '../../../rewrite/table/rule';
import type { Route } from '../../../routers/route';
import { callbackName } from '../../../text/callback-name';
import type { Location } from '../../../text/location';
import { shortLocation } from '../../../text/markdown';
import { originOf } from '../origin';

/** A node that is described only when it is shown, since example URLs take work. */
export interface Entry {
  /** Need not be unique. */
  readonly key: string;
  readonly location?: Location;
  readonly children?: readonly Entry[];
  describe(): Omit<TreeNode, 'id'>;
}

const UNCERTAIN = 'Whether it is added depends on something that could not be worked out.';

function lines(...parts: readonly (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n');
}

export function ruleEntry(project: Project, rule: TableRule, numbered: boolean): Entry {
  const { regex, query, location, index } = rule;
  const describe: Entry['describe'] = () => {
    const [example] = exampleUrlsOf(project, rule);
    const shadowing = example === undefined && location ? shadowingOf(project, rule) : undefined;
    const error = compileRule(regex.text).error;
    const fault = error ? `PHP rejects the pattern: ${error.message}` : shadowing && 'An earlier rule always wins.';
    const url = example ?? (shadowing && urlOfPath(project, shadowing.path));
    return {
      label: numbered ? `${index + 1}. ${regex.text}` : regex.text,
      description: `${queryOf(query.text)}${rule.queryComplete ? '' : '…'}`,
      tooltip: lines(
        regex.text,
        `→ ${query.text}`,
        `Rule ${index + 1}, ${originOf(rule)}${location ? `, at ${shortLocation(location)}` : ''}`,
        example && `For example ${example}`,
        fault,
        !rule.certain && UNCERTAIN,
      ),
      icon: fault ? 'warning' : 'regex',
      tone: fault ? 'warning' : location && rule.certain ? undefined : 'muted',
      kind: url === undefined ? undefined : 'rule',
      data: { url },
    };
  };
  return { key: `rule:${regex.text}`, location, describe };
}

export function externalEntry({ regex, target, htaccess, location, certain }: ExternalRule): Entry {
  return {
    key: `external:${regex.text}`,
    location,
    describe: () => ({
      label: regex.text,
      description: `.htaccess → ${target}`,
      tooltip: lines(
        htaccess,
        'Apache applies it before WordPress runs. Other servers ignore it.',
        !certain && UNCERTAIN,
      ),
      icon: 'server',
    }),
  };
}

export function routerEntry(project: Project, route: Route): Entry {
  const label = `${route.methods.join('|')} ${displayPathOf(route)}`;
  const describe: Entry['describe'] = () => {
    const { handler, template, redirect } = routeEntry(project, route);
    const callback = handler && callbackName(handler.label);
    const answer = callback ?? (redirect ? `→ ${redirect.to ?? '…'}` : template?.path);
    const example = exampleRequestOf(project, route);
    return {
      label,
      description: [answer, route.library.name].filter(Boolean).join(' · '),
      tooltip: lines(
        `${route.library.name}: ${route.pattern.text}`,
        route.parameters.length > 0 && `Parameters: ${route.parameters.join(', ')}`,
        callback && `Handler: ${callback}`,
        template && `Template: ${template.path}`,
        route.inert,
        ...route.notes,
        !route.certain && UNCERTAIN,
      ),
      icon: route.inert ? 'warning' : 'milestone',
      tone: route.inert ? 'warning' : undefined,
      kind: example && 'rule',
      data: example,
    };
  };
  return { key: `route:${label}`, location: route.location, describe };
}

export function virtualPageEntry(page: VirtualPage): Entry {
  const { path, vars, hook, handler, template, location } = page;
  const chain = [vars.join(', '), callbackName(handler.label), template?.path].filter(Boolean).join(' → ');
  return {
    key: `virtual:${path}`,
    location,
    describe: () => ({
      label: path,
      description: chain,
      tooltip: lines(`A virtual page, made on ${hook}`, `${path} → ${chain}`),
      icon: 'file-code',
      kind: page.url === undefined ? undefined : 'url',
      data: { url: page.url, path },
    }),
  };
}

export function unresolvedEntry({ kind, known, reason, location }: Unresolved): Entry {
  return {
    key: `unresolved:${known ?? kind}`,
    location,
    describe: () => ({
      label: known ?? `Unresolved ${kind.replace('-', ' ')}`,
      description: reason,
      tooltip: lines(reason, shortLocation(location)),
      icon: 'question',
      tone: 'muted',
    }),
  };
}

export function folderEntry(key: string, node: Omit<TreeNode, 'id'>, children: readonly Entry[]): Entry {
  return { key, location: node.location, children, describe: () => ({ children: 'collapsed', ...node }) };
}
