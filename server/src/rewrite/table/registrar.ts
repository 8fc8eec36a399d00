import type { Location } from '../../text/location';
import { ArgumentReader, isTruthy, textOf } from '../arguments';
import { initialProperties, type Properties, type Settings } from '../settings';
import type { Argument, Arguments, RewriteChange, RewriteStep, Stage } from '../setup';
import { type ContentType, type PostType, postTypeOf, type Taxonomy, taxonomyOf } from './content-types';
import { CORE_QUERY_VARS, CORE_TAGS, coreContentTypes, coreServices } from './core';
import { type Endpoint, type Permastruct, type Tag, viewsOf } from './permastruct';
import type { PublicVar, PublicVars } from './public-vars';
import { composedRule, CORE, type Gap, type MadeRule, type Origin, type Provenance } from './rule';

/** What stands registered once `wp_loaded` has run. Lists of rules may still repeat a pattern. */
export interface Registered {
  readonly properties: Properties;
  readonly top: readonly MadeRule[];
  readonly bottom: readonly MadeRule[];
  readonly external: readonly MadeRule[];
  readonly tags: ReadonlyMap<string, Tag>;
  readonly endpoints: ReadonlyMap<string, Endpoint>;
  readonly permastructs: ReadonlyMap<string, Permastruct>;
  readonly postTypes: ReadonlyMap<string, PostType>;
  readonly taxonomies: ReadonlyMap<string, Taxonomy>;
  readonly vars: PublicVars;
  readonly gaps: readonly Gap[];
}

type Source = { readonly location?: Location; readonly certain?: boolean };
type Call = RewriteChange & Source;

/** Plays the workspace's steps and core's own in the order in which WordPress runs them. */
export function register(steps: readonly RewriteStep[], settings: Settings): Registered {
  const registrar = new Registrar(initialProperties(settings.structure));
  const play = (calls: readonly Call[]) => calls.forEach((call) => registrar.apply(call));
  const filtersVars = (step: RewriteStep) => 'via' in step && step.via === 'query_vars';
  const during = (stage: Stage) =>
    steps.filter((step) => (filtersVars(step) ? 'late' : (step.stage ?? 'late')) === stage);

  // Core's types exist before any plugin loads, and get their URLs when they are registered again on `init`.
  play(coreContentTypes(settings, registrar.properties).filter(({ kind }) => kind === 'post-type'));
  play(during('before-init'));
  play(coreContentTypes(settings, registrar.properties));
  play(during('early-init'));
  for (const [service, calls] of Object.entries(coreServices(registrar.properties)))
    if (!registrar.removedServices.has(service)) play(calls);
  play(during('late'));
  return registrar;
}

const LONGEST_NAME = { 'post-type': 20, taxonomy: 32 };
const OPTIONAL_PROPERTIES = ['author_structure', 'date_structure', 'page_structure', 'search_structure'];

class Registrar implements Registered {
  top: MadeRule[] = [];
  readonly bottom: MadeRule[] = [];
  readonly external: MadeRule[] = [];
  readonly tags = new Map(CORE_TAGS);
  readonly endpoints = new Map<string, Endpoint>();
  readonly permastructs = new Map<string, Permastruct>();
  readonly postTypes = new Map<string, PostType>();
  readonly taxonomies = new Map<string, Taxonomy>();
  readonly vars = new Map<string, PublicVar>(
    CORE_QUERY_VARS.map((name) => [name, { name, via: 'core', certain: true }]),
  );
  readonly gaps: Gap[] = [];
  readonly removedServices = new Set<string>();

  constructor(public properties: Properties) {}

  apply(call: Call): unknown {
    const { location, certain = true } = call;
    const from = (origin: Origin): Provenance => (location ? { origin, location, certain } : CORE);
    switch (call.kind) {
      case 'rule':
      case 'external-rule':
        return this[call.kind === 'rule' ? call.after : 'external'].push({
          ...call.rule,
          ...from({ kind: 'rule' }),
          location: call.rule.location ?? location,
        });
      case 'tag': {
        const ownVar = call.addsQueryVar && call.query === '' ? call.tag.text.replace(/^%+|%+$/g, '') : '';
        this.addVar(ownVar, 'tag', call, call.tag.text);
        return this.tags.set(call.tag.text, { regex: call.regex.text, query: ownVar ? `${ownVar}=` : call.query });
      }
      case 'remove-tag':
        return this.tags.delete(call.tag);
      case 'endpoint': {
        const name = call.name.text;
        const queryVar = call.queryVar === true ? name : call.queryVar === false ? '' : call.queryVar.text;
        this.addVar(queryVar, 'endpoint', call, name);
        return this.endpoints.set(name, { ...from({ kind: 'endpoint', name }), places: call.places, queryVar });
      }
      case 'permastruct':
        return this.addPermastruct(
          call.name,
          call.structure.text,
          call.args,
          from({ kind: call.kind, name: call.name }),
        );
      case 'remove-permastruct':
        return this.permastructs.delete(call.name);
      case 'feed':
        return this.setProperty('feeds', [...new Set([...this.properties.feeds, call.name])], location);
      case 'post-type':
      case 'taxonomy': {
        const name = call.kind === 'taxonomy' ? call.name.text : call.name.text.toLowerCase().replace(/[^\w-]/g, '');
        if (!isTruthy(name) || Buffer.byteLength(name) > LONGEST_NAME[call.kind]) return undefined;
        return this.addContentType(call.kind, name, call.args, from({ kind: call.kind, name }));
      }
      case 'remove-post-type':
        return this.removePostType(call.name);
      case 'remove-taxonomy':
        return this.removeContentType(this.taxonomies, call.name);
      case 'query-var':
        return this.addVar(call.name.text, call.via, call);
      case 'remove-query-var':
        return call.name === '*' ? this.vars.clear() : this.vars.delete(call.name);
      case 'remove-core-service':
        return this.removedServices.add(call.service);
      case 'property':
        return this.setProperty(call.name, call.value, location);
    }
  }

  private addVar(name: string, via: PublicVar['via'], { location, certain = true }: Source, owner?: string): void {
    const known = this.vars.get(name);
    if (name !== '' && (!known || (certain && !known.certain)))
      this.vars.set(name, { name, via: location ? via : 'core', owner, location, certain });
  }

  private addPermastruct(name: string, structure: string, given: Arguments, from: Provenance): void {
    const args = new ArgumentReader(given);
    const prefix = args.flag('with_front', true) ? this.properties.front : this.properties.root;
    const views = viewsOf(args);
    this.permastructs.set(name, { ...views, ...this.doubted(from, args), structure: prefix + structure });
  }

  private addContentType(kind: 'post-type' | 'taxonomy', name: string, given: Arguments, stated: Provenance): void {
    const args = new ArgumentReader(given);
    const { location } = stated;
    const postType = kind === 'post-type' ? { ...postTypeOf(name, args, this.properties), location } : undefined;
    const type = postType ?? { ...taxonomyOf(name, args, this.properties), location };
    const from = this.doubted(stated, args);
    if ('nestsTerms' in type) this.taxonomies.set(name, type);
    else this.postTypes.set(name, type);

    if (type.queryVar && (postType?.viewable ?? true)) this.addVar(type.queryVar, kind, from, name);
    if (postType) this.top.push(...archiveRules(postType, this.properties, from));
    if (!type.permastruct) return;
    this.tags.set(`%${name}%`, type.permastruct.tag);
    this.permastructs.set(name, { ...type.permastruct, ...from });
  }

  /** WordPress finds a type's archive rules by their targets, so those of `book_club` go with `book`. */
  private removePostType(name: string): void {
    if (!this.removeContentType(this.postTypes, name)?.permastruct) return;
    this.top = this.top.filter(({ query }) => !query.text.includes(`index.php?post_type=${name}`));
  }

  private removeContentType(types: Map<string, ContentType>, name: string): ContentType | undefined {
    const type = types.get(name);
    if (!type || type.builtin) return undefined;
    types.delete(name);
    if (type.queryVar) this.vars.delete(type.queryVar);
    if (type.permastruct) {
      this.tags.delete(`%${name}%`);
      this.permastructs.delete(name);
    }
    return type;
  }

  private setProperty(name: string, value: Argument, location?: Location): void {
    if (!Object.hasOwn(this.properties, name) && !OPTIONAL_PROPERTIES.includes(name)) return;
    const converted = propertyValue(name, value);
    if (converted !== undefined) this.properties = { ...this.properties, [name]: converted };
    else this.gaps.push({ reason: `The value given to $wp_rewrite->${name} could not be worked out.`, location });
  }

  private doubted(from: Provenance, { unknown }: ArgumentReader): Provenance {
    if (unknown.size === 0) return from;
    const subject = `${from.origin.kind.replace('-', ' ')} “${from.origin.name}”`;
    const reason = `The ${subject} has arguments that could not be worked out: ${[...unknown].join(', ')}.`;
    this.gaps.push({ reason, location: from.location });
    return { ...from, certain: false };
  }
}

function propertyValue(name: string, value: Argument): string | boolean | string[] | undefined {
  if (value === undefined) return undefined;
  if (name.startsWith('use_')) return isTruthy(value);
  if (name !== 'feeds') return textOf(value);
  const feeds = (typeof value === 'object' ? Object.values(value ?? []) : [value]).map(textOf);
  return feeds.every((feed) => feed !== undefined) ? feeds : undefined;
}

function archiveRules({ name, archive }: PostType, properties: Properties, from: Provenance): MadeRule[] {
  if (!archive) return [];
  const rule = (suffix: string, query = '') =>
    composedRule(`${archive.path}${suffix}/?$`, `index.php?post_type=${name}${query}`, from);
  const feed = `/(${properties.feeds.join('|')})`;
  const feeds = archive.feeds && properties.feeds.length > 0 ? [`/feed${feed}`, feed] : [];
  return [
    rule(''),
    ...feeds.map((suffix) => rule(suffix, '&feed=$matches[1]')),
    ...(archive.paged ? [rule(`/${properties.pagination_base}/([0-9]{1,})`, '&paged=$matches[1]')] : []),
  ];
}
