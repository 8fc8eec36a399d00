import type { Project } from '../../../project/project';
import { readsOf } from '../../../project/query-vars/reads';
import type { Link, TracedVar } from '../../../protocol';
import type { RewriteCall } from '../../../registry/registry';
import { targetOf } from '../../../rewrite/analysis/target';
import type { QueryValue, QueryVars } from '../../../rewrite/setup';
import { CORE_QUERY_VARS, PRIVATE_QUERY_VARS } from '../../../rewrite/table/core';
import { locationKey } from '../../../text/location';
import { shortLocation } from '../../../text/markdown';
import { nearest } from '../../../text/nearest';
import type { Facts } from './facts';
import { nameCallback } from './wording';

const SOURCES: Readonly<Record<TracedVar['from'], string>> = {
  rule: 'from the rule',
  url: 'from the query string',
  wordpress: 'set by WordPress',
  filter: 'set on the request filter',
  route: 'from the route',
};

/** The vars that reach the query, then those that were offered and do not. */
export function varsOf(facts: Facts): TracedVar[] {
  const { request, routing, queryVars, rulesRun } = facts;
  const rule = request.match?.rule;
  const groupOf = (name: string) =>
    rule &&
    targetOf(rule).references.find(({ style, parameter }) => style === 'matches' && parameter?.name === name)?.group;
  const entry = (name: string, value: QueryValue, from: TracedVar['from']): TracedVar => {
    const group = from === 'rule' ? groupOf(name) : undefined;
    const origin = group ? `from group ${group}` : SOURCES[from];
    return {
      name,
      value: shown(value),
      from,
      group,
      origin,
      location: routing.registered.vars.get(name)?.location,
      readers: [],
    };
  };
  const kept = Object.entries(queryVars).map(([name, value]) => ({
    ...entry(name, value, sourceOf(name, facts)),
    readers: readersOf(name, facts),
  }));
  if (!rulesRun) return kept;

  const dropped = (from: 'rule' | 'url', offered: QueryVars) =>
    Object.entries(offered)
      .filter(([name]) => !kept.some((each) => each.name === name && isKeptFrom(each, from, facts)))
      .map(([name, value]) => ({ ...entry(name, value, from), dropped: whyDropped(name, from, facts) }));
  const inTargetOrder = Object.keys(request.ruleVars);
  const rank = ({ name }: TracedVar) =>
    inTargetOrder.includes(name) ? inTargetOrder.indexOf(name) : inTargetOrder.length;
  return [
    ...kept.sort((a, b) => rank(a) - rank(b)),
    ...dropped('rule', request.ruleVars),
    ...dropped('url', request.urlVars),
  ];
}

function shown(value: QueryValue | undefined): string {
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}

function sourceOf(name: string, { request, queryVars, rulesRun }: Facts): TracedVar['from'] {
  if (!rulesRun) return 'route';
  const holds = (vars: QueryVars) =>
    Object.hasOwn(vars, name) && shown(vars[name]).replaceAll(' ', '+') === shown(queryVars[name]).replaceAll(' ', '+');
  if (!holds(request.unfilteredVars)) return 'filter';
  return holds(request.urlVars) ? 'url' : holds(request.ruleVars) ? 'rule' : 'wordpress';
}

function isKeptFrom(kept: TracedVar, from: 'rule' | 'url', { request }: Facts): boolean {
  return kept.from === from || (from === 'rule' && kept.value === shown(request.ruleVars[kept.name]));
}

function whyDropped(name: string, from: 'rule' | 'url', { project, request, routing, queryVars }: Facts): string {
  const { vars, postTypes } = routing.registered;
  if (PRIVATE_QUERY_VARS.includes(name) && !vars.has(name)) return 'A private query var: no URL or rule may set it.';
  if (!vars.has(name)) {
    const owner = [...postTypes.values()].find((type) => type.queryVar === name && !type.viewable);
    if (owner) return `The post type ${owner.name} is not publicly queryable.`;
    const removal = project.registry.rewriteCalls.findLast(
      (call) =>
        call.kind === 'remove-query-var' &&
        !call.dormant &&
        (call.name === name || (call.name === '*' && CORE_QUERY_VARS.includes(name))),
    );
    if (removal) return whyRemoved(removal, project);
    const meant = nearest(name, vars.keys());
    const advice = from === 'rule' ? 'Add it with the query_vars filter.' : 'It stays in $_GET.';
    return `Not a public query var. ${meant ? `Did you mean ${meant}?` : advice}`;
  }
  if (name === 'error' && from === 'url') return 'WordPress ignores it in a query string.';
  const isOverridden = from === 'rule' && Object.hasOwn(request.urlVars, name);
  if (isOverridden) return 'The query string has it too, and wins over the rule.';
  if (!Object.hasOwn(request.unfilteredVars, name)) {
    if (name === 'post_type') return 'No post type of that name is publicly queryable.';
    if (name === 'taxonomy' || name === 'term') return 'That taxonomy is not publicly queryable.';
    return 'A post has this number for its slug, and wins over the date archive.';
  }
  if (!Object.hasOwn(queryVars, name)) return 'A callback on the request filter removes it.';
  const isFiltered = shown(queryVars[name]) !== shown(request.unfilteredVars[name]);
  return `${isFiltered ? 'A callback on the request filter' : 'WordPress'} replaces its value.`;
}

function whyRemoved({ location }: RewriteCall, { registry }: Project): string {
  const filter = registry.hooks.find(
    (each) => each.hook.text === 'query_vars' && locationKey(each.location) === locationKey(location),
  );
  if (!filter) return `It is taken off the public query vars at ${shortLocation(location)}.`;
  const { label, declaration = location } = filter.callback;
  return `The list that ${nameCallback(label)} returns on query_vars, at ${shortLocation(declaration)}, lacks it.`;
}

/** Half of a site reads `paged` or `s`, which says nothing about this URL: only the workspace's own vars have readers. */
function readersOf(name: string, { project, routing }: Facts): Link[] {
  if (routing.registered.vars.get(name)?.via === 'core') return [];
  const links = readsOf(project, name).map(({ location, within }) => ({
    label: within ? nameCallback(within) : shortLocation(location).replace(/:\d+$/, ''),
    location,
  }));
  const isFirst = (link: Link) =>
    links.find(({ label, location }) => label === link.label && location.uri === link.location.uri) === link;
  return links.filter(isFirst);
}
