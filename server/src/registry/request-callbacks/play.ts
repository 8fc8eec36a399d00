import {
  alternativesOf,
  bool,
  type Call,
  identical,
  NULL,
  type Observer,
  PhpArray,
  type PhpObject,
  type Plain,
  Thrown,
  toArray,
  toPlain,
  truthOf,
  unknown,
  type Value,
} from '../../php';
import type { Location } from '../../text/location';
import { callListener } from '../boot/firing';
import type { Listener } from '../boot/hook-table';
import { CONTENT_FUNCTIONS } from './content-functions';
import { QUERY_FUNCTIONS, QUERY_METHODS, type SceneModel } from './query-functions';
import { deedsOf, soundsLikeRedirect } from './response-functions';
import { CONDITIONALS, type Scene } from './scene';
import { isSetAside, keyOfListener } from './set-aside';
import type { Deed, Effect, RequestHook } from './stage';

const STEPS_OF_A_REQUEST_CALLBACK = 60_000;
const FILES_OF_A_BIG_PLUGIN = 20;

const FUNCTIONS = new Map<string, SceneModel>(Object.entries({ ...QUERY_FUNCTIONS, ...CONTENT_FUNCTIONS }));
const METHODS = new Map<string, SceneModel>(Object.entries(QUERY_METHODS));
const CLAUSES = ['where', 'groupby', 'join', 'orderby', 'distinct', 'fields', 'limits'];
/** A filter that changes only these does not change which posts are found. */
const HARMLESS_CLAUSES = ['orderby', 'fields', 'groupby', 'distinct'];

/** What WordPress passes to a hook's callbacks. A filter's value comes first. */
function argumentsOf(hook: RequestHook, scene: Scene): { readonly args: Value[]; readonly isFilter: boolean } {
  const action = (...args: Value[]) => ({ args, isFilter: false });
  const filter = (...args: Value[]) => ({ args, isFilter: true });
  const { wp, query } = scene;
  switch (hook) {
    case 'request':
      return action(scene.varsOf(scene.state.vars));
    case 'parse_request':
    case 'send_headers':
    case 'wp':
      return action(wp);
    case 'parse_query':
    case 'pre_get_posts':
      return action(query);
    case 'template_redirect':
      return action();
    case 'posts_clauses':
      return filter(
        CLAUSES.reduce((all, name) => all.put(name, unknown('the SQL')), new PhpArray()),
        query,
      );
    case 'posts_results':
    case 'the_posts':
      return filter(scene.posts(), query);
    case 'posts_pre_query':
    case 'pre_redirect_guess_404_permalink':
      return filter(NULL, query);
    case 'pre_handle_404':
    case 'strict_redirect_guess_404_permalink':
      return filter(bool(false), query);
    case 'do_redirect_guess_404_permalink':
    case 'wp_sitemaps_enabled':
      return filter(bool(true));
    case 'redirect_canonical':
      return filter(unknown('the canonical URL'), scene.detail(scene.url));
    case 'post_link':
    case 'post_type_link':
      return filter(scene.permalink, scene.post, bool(false), bool(false));
    case 'page_link':
      return filter(scene.permalink, scene.detail(scene.state.query?.post?.id), bool(false));
    default:
      if (hook.endsWith('_hierarchy')) return filter(scene.detail(scene.state.templates));
      return filter(unknown('what WordPress chose'), hook.endsWith('_template') ? unknown('its type') : query);
  }
}

/** Calls one callback, and gives what it does to the request. */
export function play(listener: Listener, hook: RequestHook, scene: Scene): Effect[] {
  const { run } = scene;
  const { machine } = run;
  const { cause, priority, callback, doubtful } = listener;
  const done: { deed: Deed; certain: boolean; location?: Location }[] = [];
  let hasEnded = false;
  const note = (deed: Deed, location: Location, certain = machine.certain) => {
    if (!hasEnded) done.push({ deed, certain, location });
    hasEnded ||= deed.kind === 'exit' && certain;
  };

  const { args, isFilter } = argumentsOf(hook, scene);
  const watched = watchedBy(hook, scene);
  const { observer, stepsLeft } = machine;
  machine.observer = observing(observer, scene, note);
  let result: Value;
  try {
    result = callListener(run, listener, args, STEPS_OF_A_REQUEST_CALLBACK);
  } finally {
    machine.observer = observer;
  }
  if (!hasEnded) {
    const isCutShort = stepsLeft - machine.stepsLeft >= STEPS_OF_A_REQUEST_CALLBACK;
    const left: Deed[] = isCutShort
      ? [{ kind: 'unfollowed' }]
      : [...watched(), ...(isFilter ? returned(args[0]!, result) : [])];
    for (const deed of left) done.push({ deed, certain: !doubtful && !isCutShort });
  }
  if (done.length === 0) return [];
  const { label, declaration } = run.callback(callback, cause.location, cause.frame);
  const isOfBigPlugin = machine.included.size >= FILES_OF_A_BIG_PLUGIN;
  const by = {
    label,
    hook,
    priority,
    declaration,
    addedAt: cause.location,
    key: keyOfListener(run, listener),
    isSurelyHooked: !doubtful,
    isOfBigPlugin,
  };
  const effects = done.map(({ deed, certain, location }) => ({
    ...deed,
    by,
    certain,
    location: location ?? declaration ?? cause.location,
  }));
  return effects.filter((effect) => !isSetAside(effect, scene.state, scene.content));
}

function observing(
  outer: Observer,
  scene: Scene,
  note: (deed: Deed, at: Location, certain?: boolean) => void,
): Observer {
  const call = (made: Call): Value | undefined => {
    const name = made.name.toLowerCase();
    if (made.receiver === scene.query) return METHODS.get(name.slice(name.indexOf('::') + 2))?.(made, scene);
    if (soundsLikeRedirect(made)) note({ kind: 'redirect', to: undefined, status: undefined }, made.location, false);
    if (made.target) return undefined;
    const deeds = deedsOf(made, scene);
    for (const deed of deeds) note(deed, made.location);
    if (deeds.at(-1)?.kind === 'exit') throw new Thrown();
    return deeds[0]?.kind === 'redirect' ? bool(true) : FUNCTIONS.get(name)?.(made, scene);
  };
  return { enter: outer.enter, call, exit: (node, file) => note({ kind: 'exit' }, file.locationOf(node)) };
}

/** Gives what has since been done to the vars and the conditional tags, by whatever means. */
function watchedBy(hook: RequestHook, { wp, query, state }: Scene): () => Deed[] {
  const owner: PhpObject = state.query ? query : wp;
  const vars = () => toArray(owner.cell('query_vars').get() ?? NULL);
  const flags = () => CONDITIONALS.map((name) => query.get(`is_${name}`) ?? NULL);
  const [varsBefore, flagsBefore] = [vars(), flags()];
  const mayChangeVars = hook === 'parse_request' || hook === 'parse_query' || hook === 'pre_get_posts';
  return () => [
    ...(mayChangeVars ? changedVars(varsBefore, vars()) : []),
    ...(state.query ? flags() : []).flatMap((value, at): Deed[] =>
      value === flagsBefore[at] ? [] : [{ kind: 'conditional', name: CONDITIONALS[at]!, holds: truthOf(value) }],
    ),
  ];
}

function changedVars(before: PhpArray, after: PhpArray): Deed[] {
  if (before === after) return [];
  const changed = (name: string, value: Plain): Deed => ({ kind: 'var', name, value });
  return [
    ...after.entries().flatMap(({ slot, key, value, maybe }) => {
      const old = before.entry(key)?.value;
      const isSame = !maybe && old && (old === value || identical(old, value) === true);
      return isSame || typeof slot !== 'string' ? [] : changed(slot, maybe ? undefined : toPlain(value));
    }),
    ...before.entries().flatMap(({ slot, key }) => (after.entry(key) || after.open ? [] : changed(String(slot), null))),
    ...(after.open && !before.open ? [changed('*', undefined)] : []),
  ];
}

function returned(given: Value, result: Value): Deed[] {
  const others = alternativesOf(result).filter((each) => !isUnchanged(given, each));
  return others.length === 0
    ? []
    : [{ kind: 'return', value: result.kind === 'array' && !result.exact ? undefined : toPlain(result) }];
}

function isUnchanged(given: Value, result: Value): boolean {
  if (given === result || identical(given, result) === true) return true;
  if (given.kind !== 'array' || result.kind !== 'array' || !given.get('where')) return false;
  return CLAUSES.every((name) => HARMLESS_CLAUSES.includes(name) || result.get(name) === given.get(name));
}
