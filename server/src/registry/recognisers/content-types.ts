import { bool, type Call, NULL, type PhpArray, sourcedOf, textOf, toArray, truthOf, type Value } from '../../php';
import { unknownResult } from '../../php/library/natives';
import { applyFilters } from '../boot/firing';
import type { Model, Recogniser, Run } from '../recogniser';
import { argumentsFrom } from '../wordpress/formatting';
import { argumentsOf } from './rewrite-object';
import { byName, change } from './rewrites';

type Kind = 'post-type' | 'taxonomy';

const BUILT_IN =
  'post-type post,post-type page,post-type attachment,taxonomy category,taxonomy post_tag,taxonomy post_format';
/** The arguments that bear on URLs, and those that name the thing. */
const KEPT =
  /^(?:public|publicly_queryable|hierarchical|has_archive|rewrite|query_var|exclude_from_search|label|_builtin)$/;

/** Null stands for perhaps. */
const registered = (): Map<string, true | null> => new Map(BUILT_IN.split(',').map((key) => [key, true]));

const register =
  (kind: Kind, parameter: string, argsPosition: number): Model =>
  (call, run) => {
    run.eachName(call, kind, call.argument(0, parameter), (name) => {
      let args: Value = argumentsFrom(call.argument(argsPosition, 'args'));
      for (const hook of [`register_${parameter}_args`, `register_${name.text}_${parameter}_args`]) {
        args = applyFilters(run, hook, [args, name, call.argument(1) ?? NULL]);
      }
      const array = toArray(args);
      const given = Object.entries(argumentsOf(array)).filter(([key]) => KEPT.test(key));
      const unsettled = array.open && !array.get('rewrite') && { rewrite: undefined };
      const gap = gapIn(array);
      if (gap) run.unresolved(call, 'rule', gap);
      change(run, call, { kind, name: name.sourced, args: { ...unsettled, ...Object.fromEntries(given) } });
      const key = `${kind} ${name.text}`;
      if (!run.circumstances.dormant)
        run.machine.put(run.note(registered), key, run.machine.certain || run.note(registered).get(key) || null);
    });
    return unknownResult(call);
  };

/** What keeps a type's URLs from being worked out. */
function gapIn(args: PhpArray): Value | undefined {
  const rewrite = args.get('rewrite');
  if (!rewrite) return args.rest;
  return [rewrite, toArray(rewrite).get('slug'), args.get('has_archive')].find((value) => value?.kind === 'unknown');
}

const exists =
  (kind: Kind): Model =>
  (call: Call, run: Run) => {
    const name = textOf(call.argument(0));
    const known =
      name !== undefined && run.circumstances.timing.kind !== 'unknown'
        ? run.note(registered).get(`${kind} ${name}`)
        : null;
    return run.machine.assume(bool(known === null ? undefined : known === true));
  };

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
    post_type_exists: exists('post-type'),
    taxonomy_exists: exists('taxonomy'),
    register_post_status: registerStatus,
  },
};
