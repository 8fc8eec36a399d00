import { joined } from '../../base/collections';
import { unsourced } from '../../text/sourced-text';
import { ArgumentReader } from '../arguments';
import type { Properties, Settings } from '../settings';
import type { RewriteSetup, Rewriter, Rule } from '../setup';
import { coreFileRules, PAGE_PATH_TAG } from './core';
import { type ExternalRule, externalRuleOf } from './external';
import { expand, type Permastruct, type Tag, USUAL_VIEWS, type Views, viewsOf, type Vocabulary } from './permastruct';
import { PLACES } from './places';
import type { Registered } from './registrar';
import { byPattern, CORE, type Gap, type MadeRule, type Provenance, type Section, type TableRule } from './rule';

/** The rules as they stand after a flush. */
export interface RuleTable {
  /** In matching order. Empty with plain permalinks. */
  readonly rules: readonly TableRule[];
  readonly external: readonly ExternalRule[];
  /** Rules that a later one with the very same pattern took the place of. */
  readonly replaced: readonly { readonly rule: MadeRule; readonly by: MadeRule }[];
  /** Whether a rule that captures `pagename` is passed over when there is no such page. */
  readonly checksPages: boolean;
  /** False when the real table may have more or other rules: `gaps` says why. */
  readonly complete: boolean;
  readonly gaps: readonly Gap[];
  /** Whether it is the table that running the code gave. */
  readonly wasRun?: boolean;
}

/** Its index is set last, in place: a table is built anew on each keystroke in a rule. */
type PlacedRule = Omit<TableRule, 'index'> & { index: number };

export function buildTable(registered: Registered, setup: Pick<RewriteSetup, 'filter'>, settings: Settings): RuleTable {
  const builder = new TableBuilder(registered, setup, settings);
  const pretty = registered.properties.permalink_structure !== '';
  const rules = pretty ? builder.build() : [];
  rules.forEach((rule, index) => (rule.index = index));
  return {
    rules,
    external: pretty ? byPattern(builder.external).map((rule) => externalRuleOf(rule, settings)) : [],
    replaced: builder.replaced,
    checksPages: registered.properties.use_verbose_page_rules,
    complete: builder.gaps.length === 0,
    gaps: builder.gaps,
  };
}

class TableBuilder {
  readonly external: MadeRule[];
  readonly gaps: Gap[];
  readonly replaced: RuleTable['replaced'][number][] = [];
  /** A copy, since building the table changes what tags mean. */
  private readonly tags: Map<string, Tag>;
  private readonly vocabulary: Vocabulary;
  private readonly rewriter: Rewriter;

  constructor(
    private readonly registered: Registered,
    private readonly setup: Pick<RewriteSetup, 'filter'>,
    private readonly settings: Settings,
  ) {
    const { properties, endpoints, postTypes } = registered;
    this.external = [...registered.external];
    this.gaps = [...registered.gaps];
    this.tags = new Map(registered.tags);
    this.vocabulary = { properties, endpoints, postTypes, tags: this.tags, frontPageId: settings.frontPageId };
    this.rewriter = {
      properties,
      addTag: (tag, regex, query) => void this.tags.set(tag, { regex, query: query || `${tag.slice(1, -1)}=` }),
      generate: (structure, args, location) => {
        const views = viewsOf(new ArgumentReader(args));
        return expand({ ...views, structure, location, origin: { kind: 'filter' }, certain: true }, this.vocabulary);
      },
    };
  }

  /** The sections are generated, and their filters run, in another order than they are matched in. */
  build(): PlacedRule[] {
    const { properties, permastructs, top, bottom } = this.registered;
    const { root, front } = properties;
    const post = this.section('post', properties.permalink_structure, { places: PLACES.permalink });
    const date = this.section('date', dateStructureOf(properties), {
      places: PLACES.date,
    });
    const home = this.section('root', `${root}/`, { places: PLACES.root });
    const comments = this.section('comments', root + properties.comments_base, {
      places: PLACES.comments,
      paged: false,
      commentFeeds: true,
      ancestors: false,
    });
    const searchStructure = properties.search_structure ?? `${root}${properties.search_base}/%search%`;
    const search = this.section('search', searchStructure, { places: PLACES.search });
    const authorStructure = properties.author_structure ?? `${front}${properties.author_base}/%author%`;
    const author = this.section('author', authorStructure, { places: PLACES.authors });
    this.tags.set('%pagename%', PAGE_PATH_TAG);
    const pageStructure = properties.page_structure ?? `${root}%pagename%`;
    const page = this.section('page', pageStructure, { places: PLACES.pages, ancestors: false });

    const all = joined([
      placed('top', top),
      ...[...permastructs].map(([name, permastruct]) => this.permastruct(name, permastruct)),
      placed('files', coreFileRules(this.settings, properties)),
      ...[home, comments, search, author, date],
      ...(properties.use_verbose_page_rules ? [page, post] : [post, page]),
      placed('bottom', bottom),
    ]);
    const merged = byPattern(renumbered(all), (rule, by) => this.replaced.push({ rule, by }));
    // The finished table is stored in an option, and some plugins add their rules whenever that is read.
    return ['generate_rewrite_rules', 'rewrite_rules_array', 'option_rewrite_rules'].reduce(
      (rules, hook) => this.filter(hook, rules, 'filter'),
      merged,
    );
  }

  private section(section: Section, structure: string, views: Partial<Views>): PlacedRule[] {
    const rules = expand({ ...USUAL_VIEWS, ...views, ...CORE, structure }, this.vocabulary);
    return this.filter(`${section}_rewrite_rules`, placed(section, rules), section);
  }

  private permastruct(name: string, permastruct: Permastruct): PlacedRule[] {
    const expanded = placed('permastruct', expand(permastruct, this.vocabulary));
    const rules = this.filter(`${name}_rewrite_rules`, expanded, 'permastruct');
    return name === 'post_tag' ? this.filter('tag_rewrite_rules', rules, 'permastruct') : rules;
  }

  private filter(hook: string, rules: PlacedRule[], section: Section): PlacedRule[] {
    const result = this.setup.filter(hook, rules, this.rewriter);
    const origin = { kind: 'filter', name: hook } as const;
    const added = (rule: Rule) => placedRule(rule, { origin, certain: true }, section);
    this.external.push(...result.external.map(added));
    const reason = `A callback on ${hook} could not be followed to the end.`;
    for (const location of result.complete ? [] : (result.unfollowed ?? [undefined]))
      this.gaps.push({ reason, location, isFilter: true, ...(section !== 'filter' && { section }) });
    const unsure = new Set(result.unsure);
    if (result.rules === rules && unsure.size === 0) return rules;
    const given = new Set<Rule>(rules);
    return result.rules
      .map((rule) => (given.has(rule) ? (rule as PlacedRule) : added(rule)))
      .map((rule) => (unsure.has(rule.regex.text) ? { ...rule, certain: false } : rule));
  }
}

function placed(section: Section, rules: readonly MadeRule[]): PlacedRule[] {
  return rules.map((rule) => placedRule(rule, rule, section));
}

/** Spelled out, so that all have one shape and the code that goes through a table stays quick. */
function placedRule(rule: Rule, { origin, certain }: Provenance, section: Section): PlacedRule {
  const { regex, query, queryComplete, interpolated, location } = rule;
  return { regex, query, queryComplete, interpolated, location, origin, certain, section, index: 0 };
}

/** A pattern such as `404` is an integer key to PHP, and merging arrays counts those anew from 0. */
function renumbered(rules: readonly PlacedRule[]): PlacedRule[] {
  let next = 0;
  return rules.map((rule) =>
    /^(?:0|-?[1-9]\d{0,17})$/.test(rule.regex.text) ? { ...rule, regex: unsourced(String(next++)) } : rule,
  );
}

/** Dates follow the order that posts use, and move under `date/` where a year could be taken for a post's id. */
export function dateStructureOf({ permalink_structure: structure, front, date_structure }: Properties): string {
  if (date_structure !== undefined) return date_structure;
  const usual = '%year%/%monthnum%/%day%';
  const order = [usual, '%day%/%monthnum%/%year%', '%monthnum%/%day%/%year%'].find((each) => structure.includes(each));
  const clashes = structure.match(/%.+?%/g)?.slice(0, 3).includes('%post_id%');
  return `${front}${clashes ? 'date/' : ''}${order ?? usual}`;
}
