import {
  alternativesOf,
  bool,
  type Call,
  identical,
  int,
  integerOf,
  NULL,
  sharing,
  str,
  textOf,
  toArray,
  unknown,
  type Value,
} from '../../php';
import { CORE_SERVICES } from '../../rewrite/setup';
import type { SourcedText } from '../../text/sourced-text';
import { FactKind } from '../boot/fact';
import { applyFilters, doAction } from '../boot/firing';
import { ACTIVATION, DEACTIVATION, isRuleFilter, SWITCHES } from '../boot/lifecycle';
import { traceOf } from '../boot/trace';
import { DEFAULT_PRIORITY } from '../hooks/api';
import { integerOr } from '../hooks/hooking';
import { hookLogOf } from '../hooks/log';
import { isKnown } from '../known-names';
import type { Model, Recogniser, Run } from '../recogniser';
import { REWRITE } from '../recognisers/rewrite-facts';
import type { Callback, Details, Registration } from '../registration';

export interface HookRegistration extends Registration {
  readonly hook: SourcedText;
  readonly callback: Callback;
  readonly priority?: number;
  readonly acceptedArguments?: number;
}

/** A call that takes one of WordPress's own functions off a hook. */
export interface CoreHookRemoval extends Registration {
  readonly hook: string;
  /** In lower case. */
  readonly callback: string;
  readonly priority: number;
}

interface Lists {
  /** Only the hooks that concern URLs, menus and page lists. */
  readonly hooks: readonly HookRegistration[];
  readonly coreHookRemovals: readonly CoreHookRemoval[];
}

const HOOK = new FactKind<Details<HookRegistration>>('hook');
const CORE_HOOK_REMOVAL = new FactKind<Details<CoreHookRemoval>>('core-hook-removal');

/** Code that adds to one of these is read even if nothing is found to lead to it. */
const ROUTING_HOOKS = `query_vars rewrite_rules_array generate_rewrite_rules post_rewrite_rules page_rewrite_rules
  date_rewrite_rules root_rewrite_rules comments_rewrite_rules search_rewrite_rules author_rewrite_rules
  category_rewrite_rules post_tag_rewrite_rules do_parse_request parse_request pre_handle_404 the_posts posts_pre_query
  template_include template_redirect wp_nav_menu_objects wp_nav_menu_items wp_nav_menu_args nav_menu_css_class
  wp_list_pages_excludes page_css_class`.split(/\s+/);
const CONCERNS_URLS_OR_MENUS =
  /^(?:request|wp|send_headers|status_header|parse_query|pre_get_posts|posts_results|redirect_canonical|(?:post|post_type|page|term)_link|[a-z\d]+_template(?:_hierarchy)?|(?:pre_|wp_(?:get_|setup_)?|walker_)?nav_menu\w*|wp_list_(?:pages|categories)|wp_page_menu\w*|get_pages|page_menu_link_attributes)$/;

function isWatched(hook: string): boolean {
  return ROUTING_HOOKS.includes(hook) || isRuleFilter(hook) || CONCERNS_URLS_OR_MENUS.test(hook);
}

const hookOf = (call: Call) => textOf(call.argument(0, 'hook_name'));

function listen(
  run: Run,
  cause: Call,
  hook: string,
  callback: Value,
  priority = DEFAULT_PRIORITY,
  acceptedArguments = 9,
): void {
  const { machine, circumstances: addedUnder } = run;
  const doubtful = !machine.certain;
  const { hooking, timings } = run.note(traceOf);
  if (addedUnder.forced && hooking.has(cause.node)) return;
  if (!addedUnder.quiet) hooking.add(cause.node);
  run.hooks.add({
    hook,
    callback,
    priority,
    acceptedArguments,
    cause,
    addedUnder,
    doubtful,
    conditional: machine.guards > 0,
  });
  const label = labelOf(callback);
  if (label) timings.note(label, SWITCHES.get(hook) ?? { kind: 'hook', hook, priority, during: hook });
}

/** As `DeclaredFunction.label` would have it, but with no search for the declaration. */
function labelOf(callback: Value): string | undefined {
  if (callback.kind !== 'array') return textOf(callback)?.replace(/^\\/, '');
  const [owner, method] = [callback.get(0), textOf(callback.get(1))];
  if (!method) return undefined;
  return owner?.kind === 'object'
    ? owner.class?.findMethod(method)?.label
    : `${textOf(owner)?.replace(/^\\/, '')}::${method}`;
}

const addListener: Model = (call, run) => {
  const names = alternativesOf(call.argument(0, 'hook_name') ?? NULL);
  const callback = call.argument(1, 'callback') ?? NULL;
  const priority = integerOr(call.argument(2, 'priority'), DEFAULT_PRIORITY);
  const acceptedArguments = integerOr(call.argument(3, 'accepted_args'), 1);
  for (const name of names.filter((each) => each.kind === 'string')) {
    run.doubting(names.length > 1, () => {
      listen(run, call, name.text, callback, priority, acceptedArguments);
      if (!isWatched(name.text)) return;
      const described = run.callback(callback, call.locationOf(1, 'callback'));
      run.record(call, HOOK, { hook: name.sourced, callback: described, priority, acceptedArguments });
    });
  }
  return bool(true);
};

function noteCoreRemoval(run: Run, call: Call, callback: string | undefined, priority: number | undefined): void {
  const hook = hookOf(call);
  if (!hook || !callback || priority === undefined || !isKnown('function', callback)) return;
  run.record(call, CORE_HOOK_REMOVAL, { hook, callback, priority });
  const service = CORE_SERVICES.find((name) => name === callback);
  if (service && hook === 'init' && priority === DEFAULT_PRIORITY)
    run.record(call, REWRITE, { kind: 'remove-core-service', service });
}

const removeListener: Model = (call, run) => {
  const callback = call.argument(1, 'callback') ?? NULL;
  const priority = integerOr(call.argument(2, 'priority'), DEFAULT_PRIORITY);
  if (run.circumstances.dormant) return unknown('remove_filter()');
  noteCoreRemoval(run, call, textOf(callback)?.toLowerCase(), priority);
  run.hooks.takeOff({ hook: hookOf(call) ?? '', callback, priority, cause: call, under: run.circumstances });
  return unknown('remove_filter()');
};

const removeAll: Model = (call, run) => {
  if (run.circumstances.dormant) return;
  const given = call.argument(1, 'priority');
  const priority = given?.kind === 'bool' ? undefined : integerOf(given);
  const removal = { hook: hookOf(call) ?? '', priority, cause: call, under: run.circumstances };
  run.doubting(given?.kind === 'unknown', () => run.hooks.takeOff(removal));
};

const inArray = (call: Call) => toArray(call.argument(1, 'args') ?? NULL).values();
const afterName = (call: Call) => [
  ...call.args.slice(1),
  ...[...(call.given.named ?? [])].filter(([name]) => name !== 'hook_name').map(([, value]) => value),
];

const firing =
  (argumentsOf: (call: Call) => Value[]): Model =>
  (call, run) => {
    const hook = hookOf(call);
    if (hook) doAction(run, hook, argumentsOf(call));
  };

const filtering =
  (argumentsOf: (call: Call) => Value[]): Model =>
  (call, run) =>
    applyFilters(run, hookOf(call) ?? '', argumentsOf(call));

/** Outside a request that is being followed, nothing is known of what has fired. */
const aboutHooks =
  (answer: (hook: string | undefined, run: Run, call: Call) => Value): Model =>
  (call, run) =>
    run.circumstances.timing.kind === 'unknown' ? unknown(`${call.name}()`) : answer(hookOf(call), run, call);

export const hooks: Recogniser<Lists> = {
  triggers: ROUTING_HOOKS,
  watches: ['add_action', 'add_filter'],
  lists: (facts) => ({ hooks: facts.registrations(HOOK), coreHookRemovals: facts.registrations(CORE_HOOK_REMOVAL) }),
  // Made now, while the trace still has what was passed over.
  finish: (run) => void run.note(hookLogOf),
  functions: {
    ...sharing('add_action add_filter', addListener),
    ...sharing('remove_action remove_filter', removeListener),
    ...sharing('remove_all_actions remove_all_filters', removeAll),
    do_action: firing(afterName),
    ...sharing('do_action_ref_array do_action_deprecated', firing(inArray)),
    apply_filters: filtering(afterName),
    ...sharing('apply_filters_ref_array apply_filters_deprecated', filtering(inArray)),
    did_action: aboutHooks((hook = '', { hooks: table }) => {
      const count = table.fired.get(hook);
      return count === undefined && /loaded$/.test(hook) && !/^(?:wp|plugins)_/.test(hook)
        ? unknown(`the hook ${hook}`)
        : int(count ?? 0);
    }),
    ...sharing(
      'doing_action doing_filter',
      aboutHooks((hook, { hooks: { running } }) => bool(hook ? running.includes(hook) : running.length > 0)),
    ),
    ...sharing(
      'current_action current_filter',
      aboutHooks((_hook, { hooks: { running } }) => (running.length > 0 ? str(running.at(-1)!) : bool(false))),
    ),
    ...sharing(
      'has_action has_filter',
      aboutHooks((hook = '', run, call) => {
        const callback = call.argument(1, 'callback');
        const found = run.hooks.of(hook).find((each) => !callback || identical(each.callback, callback) === true);
        return found && callback ? int(found.priority) : bool(found !== undefined);
      }),
    ),
    register_activation_hook: (call, run) => listen(run, call, ACTIVATION, call.argument(1, 'callback') ?? NULL),
    register_deactivation_hook: (call, run) => listen(run, call, DEACTIVATION, call.argument(1, 'callback') ?? NULL),
  },
};
