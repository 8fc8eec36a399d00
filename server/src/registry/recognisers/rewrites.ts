import {
  bool,
  integerOf,
  joinStrings,
  NULL,
  str,
  textOf,
  toText,
  truthOf,
  unknown,
  unknownResult,
  type Value,
} from '../../php';
import { PLACES } from '../../rewrite/table/places';
import type { Model, Recogniser, Run } from '../recogniser';
import { permastructOf } from './known-types';
import { flush } from './observed-calls';
import { byName, REWRITE, type RewriteLists, rewriteListsOf } from './rewrite-facts';
import { argumentsOf, rewriteObject } from './rewrite-object';
import { flushing, generateRules } from './rule-filters';
import { isExternal, ruleOf } from './rules';

const ALL_PLACES = Object.values(PLACES).reduce<number>((all, place) => all | place, 0);
const ARCHIVES =
  PLACES.date | PLACES.year | PLACES.month | PLACES.day | PLACES.categories | PLACES.tags | PLACES.authors;

const addRule: Model = (call, run) =>
  run.eachName(call, 'rule', call.argument(0, 'regex'), (regex) => {
    const rule = ruleOf(run, regex, call.argument(1, 'query') ?? NULL, call.location);
    const after = call.argument(2, 'after') ?? str('bottom');
    const kind = after.kind === 'unknown' || textOf(after) === 'bottom' ? 'bottom' : 'top';
    run.doubting(after.kind === 'unknown', () =>
      run.record(
        call,
        REWRITE,
        isExternal(rule) ? { kind: 'external-rule', rule } : { kind: 'rule', rule, after: kind },
      ),
    );
  });

const addTag =
  (addsQueryVar: boolean): Model =>
  (call, run) =>
    run.eachName(call, 'query-var', call.argument(0, 'tag'), (tag) => {
      const regex = call.argument(1, 'regex');
      const query = textOf(toText(call.argument(2, 'query') ?? NULL));
      if (regex?.kind !== 'string' || query === undefined)
        run.unresolved(call, 'rule', regex?.kind === 'string' ? call.argument(2, 'query') : regex);
      if (query === undefined) return;
      const known = regex?.kind === 'string' ? regex : undefined;
      if (known)
        run.record(call, REWRITE, { kind: 'tag', tag: tag.sourced, regex: known.sourced, query, addsQueryVar });
      else if (addsQueryVar && !query)
        run.record(call, REWRITE, {
          kind: 'query-var',
          name: tag.slice(1, tag.text.length - 1).sourced,
          via: 'add_query_var',
        });
      if (known) run.note(flushing).rewriter?.addTag(tag.text, known.text, query);
    });

const addEndpoint: Model = (call, run) =>
  run.eachName(call, 'query-var', call.argument(0, 'name'), (name) => {
    const places = integerOf(call.argument(1, 'places'));
    const given = call.argument(2, 'query_var') ?? NULL;
    if (places === undefined) run.unresolved(call, 'rule', call.argument(1, 'places'));
    if (given.kind === 'unknown') run.unresolved(call, 'query-var', given);
    const queryVar = given.kind === 'string' ? given.sourced : given.kind === 'null' || truthOf(given) === true;
    run.record(call, REWRITE, { kind: 'endpoint', name: name.sourced, places: places ?? PLACES.none, queryVar });
  });

/** Before WordPress 3.4 the third and fourth arguments were `with_front` and `ep_mask`. Both still work. */
const addPermastruct: Model = (call, run) =>
  run.eachName(call, 'rule', call.argument(1, 'struct'), (structure) => {
    const name = textOf(call.argument(0, 'name'));
    const given = call.argument(2, 'args');
    const args = !given || given.kind === 'array' ? argumentsOf(given ?? NULL) : { with_front: truthOf(given) };
    const mask = call.args.length === 4 && { ep_mask: integerOf(call.argument(3)) };
    if (name === undefined) run.unresolved(call, 'rule', call.argument(0, 'name'));
    else
      run.record(call, REWRITE, {
        kind: 'permastruct',
        name,
        structure: structure.sourced,
        args: { ...args, ...mask },
      });
  });

const removeTag = byName('rule', (tag) => ({ kind: 'remove-tag', tag }));
const removePermastruct = byName('rule', (name) => ({ kind: 'remove-permastruct', name }));

const property = (name: string, run: Run): Value =>
  run.note(rewriteObject).get(name) ?? unknown(`$wp_rewrite->${name}`);
const usingPermalinks: Model = (_call, run) => run.machine.assume(bool(truthOf(property('permalink_structure', run))));
const structureOf =
  (...parts: string[]): Model =>
  (_call, run) =>
    joinStrings(parts.map((part) => (part.includes('%') ? str(part) : toText(property(part, run)))));
const extraStructure =
  (name?: string): Model =>
  (call, run) =>
    permastructOf(run, name ?? textOf(call.argument(0, 'name'))) ?? unknownResult(call);

export const rewrites: Recogniser<RewriteLists> = {
  triggers: [
    'add_rewrite_rule',
    'add_rewrite_tag',
    'add_rewrite_endpoint',
    'add_permastruct',
    'add_feed',
    'add_external_rule',
    'wp_rewrite->add_rule',
    'wp_rewrite->add_endpoint',
  ],
  watches: ['matched_query'],
  lists: rewriteListsOf,
  functions: {
    add_rewrite_rule: addRule,
    add_rewrite_tag: addTag(true),
    remove_rewrite_tag: removeTag,
    add_rewrite_endpoint: addEndpoint,
    add_permastruct: addPermastruct,
    remove_permastruct: removePermastruct,
    add_feed: byName('rule', (name) => ({ kind: 'feed', name })),
  },
  classes: {
    WP_Rewrite: {
      add_rule: addRule,
      add_external_rule: (call, run) =>
        run.eachName(call, 'rule', call.argument(0, 'regex'), (regex) =>
          run.record(call, REWRITE, {
            kind: 'external-rule',
            rule: ruleOf(run, regex, call.argument(1, 'query') ?? NULL, call.location),
          }),
        ),
      add_rewrite_tag: addTag(false),
      remove_rewrite_tag: removeTag,
      add_endpoint: addEndpoint,
      add_permastruct: addPermastruct,
      remove_permastruct: removePermastruct,
      flush_rules: flush,
      set_permalink_structure: (call, run) =>
        run.machine.certain && run.machine.guards === 0
          ? run.record(call, REWRITE, {
              kind: 'property',
              name: 'permalink_structure',
              value: textOf(call.argument(0)),
            })
          : undefined,
      using_permalinks: usingPermalinks,
      using_mod_rewrite_permalinks: (call, run) =>
        truthOf(property('root', run)) ? bool(false) : usingPermalinks(call, run),
      using_index_permalinks: (_call, run) => bool(truthOf(property('root', run))),
      preg_index: (call) => joinStrings([str('$matches['), toText(call.argument(0) ?? NULL), str(']')]),
      get_page_permastruct: structureOf('root', '%pagename%'),
      get_author_permastruct: structureOf('front', 'author_base', '/%author%'),
      get_category_permastruct: extraStructure('category'),
      get_tag_permastruct: extraStructure('post_tag'),
      get_extra_permastruct: extraStructure(),
      get_search_permastruct: structureOf('root', 'search_base', '/%search%'),
      generate_rewrite_rules: (call, run) =>
        generateRules(call, run, ['ep_mask', 'paged', 'feed', 'forcomments', 'walk_dirs', 'endpoints']),
      generate_rewrite_rule: (call, run) =>
        generateRules(call, run, ['walk_dirs'], { paged: false, feed: false, walk_dirs: false }),
      __call: unknownResult,
    },
  },
  constants: {
    ...Object.fromEntries(Object.entries(PLACES).map(([name, place]) => [`EP_${name.toUpperCase()}`, place])),
    EP_ALL: ALL_PLACES,
    EP_ALL_ARCHIVES: ARCHIVES,
  },
  start: (run) => void run.machine.globals.define('wp_rewrite', run.note(rewriteObject)),
};
