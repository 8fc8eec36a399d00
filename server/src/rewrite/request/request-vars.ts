import { derived } from '../../base/derived';
import { pageByPath } from '../../site/lookup';
import { integerOf, isTruthy, textOf } from '../arguments';
import type { QueryValue, QueryVars } from '../setup';
import type { Registered } from '../table/registrar';
import { pageCountOf } from './pages';
import type { Routing } from './parse-request';

type Vars = Map<string, QueryValue>;

const POST_FORMATS = 'standard aside chat gallery link image quote status video audio'.split(' ');

const postTypesByVar = derived(
  ({ postTypes }: Registered) =>
    new Map([...postTypes.values()].filter(({ viewable }) => viewable).map(({ name, queryVar }) => [queryVar, name])),
);

/** The public ones of the vars that a request offers, as WordPress leaves them for the `request` filter. */
export function requestVarsOf(offered: QueryVars, unmatched: boolean, routing: Routing): QueryVars {
  const vars = publicOnly(offered, routing.registered);
  restrictTaxonomies(vars, routing.registered);
  restrictPostTypes(vars, routing.registered);
  preferNumericSlug(vars, routing);
  if (unmatched) vars.set('error', '404');
  expandPostFormat(vars);
  return Object.fromEntries(vars);
}

/** A post type's own var stands for `post_type` and `name` too. */
function publicOnly(offered: QueryVars, registered: Registered): Vars {
  const vars: Vars = new Map();
  for (const name of registered.vars.keys()) {
    if (Object.hasOwn(offered, name)) vars.set(name, offered[name]!);
    const value = vars.get(name);
    const postType = isTruthy(value) && postTypesByVar(registered).get(name);
    if (postType) vars.set('post_type', postType).set('name', value!);
  }
  return vars;
}

function restrictTaxonomies(vars: Vars, { taxonomies }: Registered): void {
  for (const { name, queryVar, queryable } of taxonomies.values()) {
    const terms = queryVar ? vars.get(queryVar) : undefined;
    if (queryVar && terms !== undefined) vars.set(queryVar, withPluses(terms));
    if (!queryable && vars.get('taxonomy') === name) {
      vars.delete('taxonomy');
      vars.delete('term');
    }
  }
}

/** `a+b` asks for both terms, and decoding has made a space of it. */
function withPluses(terms: QueryValue): QueryValue {
  if (typeof terms !== 'object') return String(terms).replaceAll(' ', '+');
  if (Array.isArray(terms)) return terms.map(withPluses);
  return Object.fromEntries(Object.entries(terms).map(([key, value]) => [key, withPluses(value)]));
}

function restrictPostTypes(vars: Vars, { postTypes }: Registered): void {
  const asked = vars.get('post_type');
  const allowed = (type: QueryValue) => typeof type === 'string' && postTypes.get(type)?.queryable;
  if (typeof asked === 'object') {
    const kept = Object.entries(asked).filter(([, type]) => allowed(type));
    const isList = kept.every(([key], index) => key === String(index));
    vars.set('post_type', isList ? kept.map(([, type]) => type) : Object.fromEntries(kept));
  } else if (asked !== undefined && !allowed(asked)) {
    vars.delete('post_type');
  }
}

const DATE_PARTS = ['year', 'monthnum', 'day'];

/** A post whose slug is a number wins over the date archive that has the same URL. */
function preferNumericSlug(vars: Vars, { settings, site }: Routing): void {
  const directories = settings.structure.split('/').filter(isTruthy);
  const at = directories.indexOf('%postname%');
  const depth = at <= 0 ? at : { '%year%': 1, '%monthnum%': 2 }[directories[at - 1]!];
  if (depth === undefined || depth < 0) return;
  const [slug, page] = DATE_PARTS.slice(depth).map((part) => textOf(vars.get(part)));
  const post = slug === undefined ? undefined : pageByPath(site, slug, 'post');
  if (!post) return;

  const published = post.date.split('-').map(integerOf);
  const differs = (part: string, index: number) => vars.has(part) && integerOf(vars.get(part)) !== published[index];
  if (vars.has('year') && DATE_PARTS.slice(0, depth).some(differs)) return;
  const number = integerOf(page);
  const pages = pageCountOf(site, post);
  if (pages === 1 ? number !== 0 : number > pages) return;

  for (const part of DATE_PARTS) vars.delete(part);
  vars.set('page', number).set('name', post.slug);
}

/** Core's own callback on `request`. */
function expandPostFormat(vars: Vars): void {
  const format = vars.get('post_format');
  if (format === undefined) return;
  if (typeof format === 'string' && POST_FORMATS.includes(format)) vars.set('post_format', `post-format-${format}`);
  vars.set('post_type', ['post']);
}
