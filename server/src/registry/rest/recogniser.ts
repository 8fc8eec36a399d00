import {
  alternativesOf,
  bool,
  type Call,
  knownPartOf,
  NULL,
  PhpArray,
  textOf,
  toArray,
  truthOf,
  type Value,
} from '../../php';
import { FactKind } from '../boot/fact';
import { REST } from '../boot/request-kinds';
import { runOf } from '../boot/run';
import type { Recogniser } from '../recogniser';
import { type Endpoint, type RestCallback, type RestGap, type RestRoute, trimSlashes } from './route';

export const REGISTER_ROUTE = 'register_rest_route';
export const REST_ROUTE = new FactKind<RestRoute | RestGap>('rest-route');

const ONE_OF_SEVERAL = 'Its path is one of several that it may be.';

/** What one call registers. */
export function routesOfCall(call: Call): (RestRoute | RestGap)[] {
  const { location } = call;
  const namespaces = alternativesOf(call.argument(0, 'route_namespace') ?? NULL);
  const paths = alternativesOf(call.argument(1, 'route') ?? NULL);
  const endpoints = endpointsOfCall(call);
  const overrides = truthOf(call.argument(3, 'override') ?? NULL) !== false;
  const doubt = namespaces.length * paths.length > 1 ? ONE_OF_SEVERAL : undefined;
  return namespaces.flatMap((space) =>
    paths.flatMap((path): (RestRoute | RestGap)[] => {
      // WordPress refuses an empty one.
      if (truthOf(space) === false || truthOf(path) === false) return [];
      const [namespace, rest] = [textOf(space), textOf(path)].map((text) => text && trimSlashes(text));
      if (namespace !== undefined && rest !== undefined)
        return [{ namespace, pattern: `/${namespace}/${rest}`, endpoints, overrides, location, doubt }];
      const open = namespace === undefined ? space : path;
      const known = (knownPartOf(open) ?? '').split('…')[0]!.replace(/^\/+/, '');
      const reason = `It depends on ${open.kind === 'unknown' ? open.reason : 'a value that is not a string'}.`;
      return [{ start: namespace === undefined ? `/${known}` : `/${namespace}/${known}`, reason, location }];
    }),
  );
}

export function endpointsOfCall(call: Call): Endpoint[] {
  return endpointsOf(call, call.argument(2, 'args') ?? new PhpArray());
}

function endpointsOf(call: Call, args: Value): Endpoint[] {
  if (args.kind !== 'array') {
    const options = alternativesOf(args).filter(({ kind }) => kind === 'array');
    // Most often a list that a filter may change.
    return options.length > 0 ? options.flatMap((each) => endpointsOf(call, opened(each))) : [{}];
  }
  if (args.get('callback')) return [endpointOf(call, args)];
  const listed = args.entries().filter(({ key }) => key.kind === 'int');
  const endpoints = listed.map(({ value }) => (value.kind === 'array' ? endpointOf(call, value) : {}));
  return args.open ? [...endpoints, {}] : endpoints;

  function opened(option: Value): PhpArray {
    return PhpArray.from(toArray(option).entries(), args.kind === 'unknown' ? args : undefined);
  }
}

function endpointOf(call: Call, settings: PhpArray): Endpoint {
  const callbackAt = (key: string): RestCallback | undefined => {
    const value = settings.get(key);
    if (!value || value.kind === 'null') return undefined;
    return runOf(call.machine).callback(value, call.locationOf(2, 'args'), call.frame);
  };
  const methods = settings.get('methods') ?? settings.rest;
  return {
    methods: methods ? methodsOf(methods) : ['GET'],
    callback: callbackAt('callback'),
    permission: callbackAt('permission_callback') ?? (settings.open ? undefined : null),
  };
}

/** WordPress splits a string at its commas, but not the strings of a list. */
function methodsOf(value: Value): string[] | undefined {
  const isList = value.kind === 'array' && value.exact;
  const names = isList ? value.values().map(textOf) : textOf(value)?.split(',');
  return names?.every((name) => name !== undefined) ? names.map((name) => name.trim().toUpperCase()) : undefined;
}

/** It has no triggers, so a start does not look for routes. The REST request does. */
export const restRoutes: Recogniser = {
  watches: [REGISTER_ROUTE, 'rest_api_init'],
  functions: {
    [REGISTER_ROUTE]: (call, run) => {
      if (run.request === REST) for (const each of routesOfCall(call)) run.record(call, REST_ROUTE, each);
      return bool(true);
    },
  },
  constants: {
    REST_API_VERSION: '2.0',
    'WP_REST_Server::READABLE': 'GET',
    'WP_REST_Server::CREATABLE': 'POST',
    'WP_REST_Server::EDITABLE': 'POST, PUT, PATCH',
    'WP_REST_Server::DELETABLE': 'DELETE',
    'WP_REST_Server::ALLMETHODS': 'GET, POST, PUT, PATCH, DELETE',
  },
};
