// What running WordPress showed takes the place of what reading found, which still supplies the source lines.
import { type Location, locationKey } from '../../text/location';
import { unsourced } from '../../text/sourced-text';
import { ArgumentReader } from '../arguments';
import type { Arguments } from '../setup';
import { type ContentType, postTypeOf, taxonomyOf } from './content-types';
import type { PublicVar } from './public-vars';
import type { Registered } from './registrar';
import type { Origin, TableRule } from './rule';
import type { RuleTable } from './table';

export interface ObservedRule {
  readonly regex: string;
  readonly query: string;
  readonly location?: Location;
}

interface ObservedType {
  readonly name: string;
  /** As WordPress holds them, with its defaults filled in. */
  readonly args: Arguments;
  readonly location?: Location;
}

export interface ObservedRouting {
  /** The whole table, in matching order. */
  readonly rules: readonly ObservedRule[];
  readonly queryVars: readonly { readonly name: string; readonly location?: Location }[];
  /** Less core's own. */
  readonly postTypes: readonly ObservedType[];
  readonly taxonomies: readonly ObservedType[];
  /** The roots of the plugins that did not run, of which the run tells nothing. */
  readonly leftOut: readonly string[];
}

export function wasLeftOut({ leftOut }: Pick<ObservedRouting, 'leftOut'>, location: Location | undefined): boolean {
  return leftOut.some((root) => location?.uri === root || location?.uri.startsWith(`${root}/`));
}

export function observedRegistered(read: Registered, observed: ObservedRouting): Registered {
  const { properties } = read;
  const typesOf = <Type extends ContentType>(
    known: ReadonlyMap<string, Type>,
    seen: readonly ObservedType[],
    typeOf: (name: string, args: ArgumentReader, properties: Registered['properties']) => Type,
  ) =>
    new Map([
      ...[...known].filter(([, { builtin, location }]) => builtin || wasLeftOut(observed, location)),
      ...seen.map(({ name, args, location }): [string, Type] => [
        name,
        { ...typeOf(name, new ArgumentReader(args), properties), location: known.get(name)?.location ?? location },
      ]),
    ]);
  const postTypes = typesOf(read.postTypes, observed.postTypes, postTypeOf);
  const taxonomies = typesOf(read.taxonomies, observed.taxonomies, taxonomyOf);
  const unread = (name: string, location?: Location): PublicVar => {
    const ownerIn = (types: ReadonlyMap<string, ContentType>) =>
      [...types.values()].find(({ queryVar }) => queryVar === name)?.name;
    const [postType, taxonomy] = [ownerIn(postTypes), ownerIn(taxonomies)];
    const via = postType ? 'post-type' : taxonomy ? 'taxonomy' : location ? 'query_vars' : 'core';
    return { name, via, owner: postType ?? taxonomy, location, certain: true };
  };
  const vars = [
    ...[...read.vars.values()].flatMap((each) => (wasLeftOut(observed, each.location) ? doubted(each) : [])),
    ...observed.queryVars.map(({ name, location }) => ({
      ...(read.vars.get(name) ?? unread(name, location)),
      certain: true,
    })),
  ];
  return { ...read, postTypes, taxonomies, vars: new Map(vars.map((each) => [each.name, each])), gaps: [] };
}

/** A plugin that was left out keeps its rules, as uncertain, each behind the one that it followed. */
export function observedTable(read: RuleTable, observed: ObservedRouting): RuleTable {
  const origins = new Map<string | undefined, Origin>([
    ...observed.taxonomies.map(({ name, location }) => [keyOf(location), { kind: 'taxonomy', name }] as const),
    ...observed.postTypes.map(({ name, location }) => [keyOf(location), { kind: 'post-type', name }] as const),
  ]);
  const rules = rulesAsListed(
    read,
    observed.rules,
    ({ location }) => (location && origins.get(keyOf(location))) ?? { kind: 'run' },
  );
  const seen = new Set(observed.rules.map(({ regex }) => regex));
  for (const rule of read.rules) {
    if (seen.has(rule.regex.text) || !wasLeftOut(observed, rule.location)) continue;
    rules.splice(rules.findLastIndex(({ index }) => index >= 0 && index < rule.index) + 1, 0, doubted(rule));
  }
  const gaps = read.gaps.filter(({ location }) => wasLeftOut(observed, location));
  return { ...read, rules: numbered(rules), gaps, complete: gaps.length === 0, wasRun: true };
}

/** The table that a site has stored, with what reading knows of each rule. */
export function listedTable(read: RuleTable, listed: readonly ObservedRule[]): RuleTable {
  return {
    ...read,
    rules: numbered(rulesAsListed(read, listed, () => ({ kind: 'stored' }))),
    gaps: [],
    complete: true,
  };
}

/** Each keeps its index in `read`, or has -1. */
function rulesAsListed(
  read: RuleTable,
  listed: readonly ObservedRule[],
  originOf: (rule: ObservedRule) => Origin,
): TableRule[] {
  const known = new Map(read.rules.map((rule) => [rule.regex.text, rule]));
  let section: TableRule['section'] = 'top';
  return listed.map((rule) => {
    const twin = known.get(rule.regex);
    section = twin?.section ?? section;
    const query = twin?.query.text === rule.query ? twin.query : unsourced(rule.query);
    const unread = { regex: unsourced(rule.regex), location: rule.location, origin: originOf(rule), index: -1 };
    return { ...(twin ?? unread), query, queryComplete: true, certain: true, section };
  });
}

const keyOf = (location: Location | undefined) => location && locationKey(location);
const doubted = <Entry>(entry: Entry) => ({ ...entry, certain: false });
const numbered = (rules: readonly TableRule[]) => rules.map((rule, index) => ({ ...rule, index }));
