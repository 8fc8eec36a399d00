// The calls by which a callback answers a request itself.
import { type Call, integerOf, knownPartOf, NULL, textOf, toArray, truthOf, type Value } from '../../php';
import { addressOf } from '../../rewrite/request/address';
import type { Scene } from './scene';
import type { Deed } from './stage';

type ResponseModel = (call: Call, scene: Scene) => readonly Deed[];

const EXIT: Deed = { kind: 'exit' };
const CORE_REDIRECTS = ['redirect_canonical', 'wp_old_slug_redirect', 'wp_redirect_admin_locations'];

const codeOr = (value: Value | undefined, otherwise: number) => (value ? integerOf(value) : otherwise);

function redirect(call: Call): (Deed & { kind: 'redirect' })[] {
  const target = call.argument(0, 'location') ?? NULL;
  if (truthOf(target) === false) return [];
  return [{ kind: 'redirect', to: textOf(target), status: codeOr(call.argument(1, 'status'), 302) }];
}

/** Another host must be allowed by a filter, or the visitor is sent to the dashboard. */
const safeRedirect: ResponseModel = (call, { content }) =>
  redirect(call).map((deed) => {
    const { host } = addressOf(deed.to ?? '');
    return host === undefined || host === addressOf(content.links.home()).host ? deed : { ...deed, to: undefined };
  });

const header: ResponseModel = (call) => {
  const line = knownPartOf(call.argument(0)) ?? '';
  const code = call.argument(2, 'response_code');
  if (/^location:/i.test(line))
    return [{ kind: 'redirect', to: textOf(call.argument(0))?.replace(/^\w+:\s*/, ''), status: codeOr(code, 302) }];
  const written = /^(?:HTTP\/\S+|Status:|…) (\d{3})\b/i.exec(line)?.[1];
  return written || code ? [{ kind: 'status', status: code ? integerOf(code) : Number(written) }] : [];
};

const die: ResponseModel = (call) => {
  const [title, args = NULL] = [call.argument(1, 'title'), call.argument(2, 'args')];
  const code = [title, args].find((each) => each?.kind === 'int') ?? toArray(args).get('response');
  return [{ kind: 'status', status: args.kind === 'unknown' ? undefined : codeOr(code, 500) }, EXIT];
};

const status = (call: Call, position = 0): Deed[] =>
  call.args.length > position ? [{ kind: 'status', status: integerOf(call.argument(position)) }] : [];
const json: ResponseModel = (call) => [...status(call, 1), EXIT];

const unhook: ResponseModel = (call) => {
  const [hook, callback = ''] = call.args.map(textOf);
  return hook === 'template_redirect' && CORE_REDIRECTS.includes(callback) ? [{ kind: 'unhook', callback }] : [];
};

const MODELS = new Map<string, ResponseModel>([
  ['wp_redirect', redirect],
  ['wp_safe_redirect', safeRedirect],
  ['auth_redirect', () => [{ kind: 'redirect', to: undefined, status: 302 }, EXIT]],
  ['header', header],
  ['status_header', (call) => status(call)],
  ['http_response_code', (call) => status(call)],
  ['wp_die', die],
  ['wp_send_json', json],
  ['wp_send_json_success', json],
  ['wp_send_json_error', json],
  ['remove_action', unhook],
  ['remove_filter', unhook],
]);

export function deedsOf(call: Call, scene: Scene): readonly Deed[] {
  return MODELS.get(call.name.toLowerCase())?.(call, scene) ?? [];
}

/** A call that cannot be followed, and whose name says that it redirects. */
export function soundsLikeRedirect({ name, target, resolved }: Call): boolean {
  return (
    !target && !resolved.native && /(?:^|[>:])(?:do_?|maybe_?)?(?:(?:un)?safe_?)?redirect(?:_?to\w*)?$/i.test(name)
  );
}
