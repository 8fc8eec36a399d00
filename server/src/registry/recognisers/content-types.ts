import {
  alternativesOf,
  NULL,
  PhpArray,
  sourcedOf,
  textOf,
  toArray,
  truthOf,
  unknownResult,
  type Value,
} from '../../php';
import { applyFilters } from '../boot/firing';
import type { Model, Recogniser } from '../recogniser';
import { argumentsFrom } from '../wordpress/formatting';
import { type Kind, rememberType, TYPE_LOOK_UPS } from './known-types';
import { argumentsOf } from './rewrite-object';
import { byName, change } from './rewrites';

/** The arguments that bear on URLs, and those that name the thing. */
const KEPT =
  /^(?:public|publicly_queryable|hierarchical|has_archive|rewrite|query_var|exclude_from_search|label|_builtin)$/;

const register =
  (kind: Kind, parameter: string, argsPosition: number): Model =>
  (call, run) => {
    run.eachName(call, kind, call.argument(0, parameter), (name) => {
      let args: Value = argumentsFrom(call.argument(argsPosition, 'args'));
      for (const hook of [`register_${parameter}_args`, `register_${name.text}_${parameter}_args`]) {
        args = applyFilters(run, hook, [args, name, call.argument(1) ?? NULL]);
      }
      const array = toArray(args);
      const gap = gapIn(array);
      if (gap) run.unresolved(call, 'rule', gap);
      const likely = withLikelyValues(array);
      const given = Object.entries(argumentsOf(likely)).filter(([key]) => KEPT.test(key));
      const unsettled = array.open && !array.get('rewrite') && { rewrite: undefined };
      run.doubting(gap !== undefined, () =>
        change(run, call, { kind, name: name.sourced, args: { ...unsettled, ...Object.fromEntries(given) } }),
      );
      rememberType(run, kind, name, likely, kind === 'taxonomy' ? call.argument(1, 'object_type') : undefined);
    });
    return unknownResult(call);
  };

/** What keeps a type's URLs from being worked out. */
function gapIn(args: PhpArray): Value | undefined {
  const rewrite = args.get('rewrite');
  if (!rewrite) return args.rest;
  return [rewrite, toArray(rewrite).get('slug'), args.get('has_archive')].find((value) => value?.kind === 'unknown');
}

/** A setting that is one known value unless something unknown replaces it is taken at that value, as an option's default is. */
function withLikelyValues(args: PhpArray): PhpArray {
  const entries = args.entries().map((entry) => {
    const known = alternativesOf(entry.value).filter(({ kind }) => kind !== 'unknown');
    const given =
      known.length > 1 && entry.value.kind === 'unknown' ? known.filter(({ kind }) => kind === 'array') : known;
    const value = given.length === 1 ? given[0]! : entry.value;
    return {
      ...entry,
      value: value.kind === 'array' && textOf(entry.key) === 'rewrite' ? withLikelyValues(value) : value,
    };
  });
  return PhpArray.from(entries, args.rest);
}

const registerStatus: Model = (call, run) => {
  const name = sourcedOf(call.argument(0, 'post_status'));
  const args = argumentsFrom(call.argument(1, 'args'));
  const isPublic = truthOf(args.get('publicly_queryable') ?? args.get('public') ?? args.rest ?? NULL);
  if (name)
    run.record(call, {
      type: 'post-status',
      status: { name, label: textOf(args.get('label')) ?? name.text, public: isPublic },
    });
  return unknownResult(call);
};

export const contentTypes: Recogniser = {
  triggers: ['register_post_type', 'register_taxonomy', 'register_post_status'],
  functions: {
    register_post_type: register('post-type', 'post_type', 1),
    register_taxonomy: register('taxonomy', 'taxonomy', 2),
    unregister_post_type: byName('post-type', (name) => ({ kind: 'remove-post-type', name })),
    unregister_taxonomy: byName('taxonomy', (name) => ({ kind: 'remove-taxonomy', name })),
    ...TYPE_LOOK_UPS,
    register_post_status: registerStatus,
  },
};
