import { fromPlain, type Plain, toPlain } from '../../php';
import { parseQuery } from '../../rewrite/request/query-string';
import { type FastRouteDispatch, mainHandler, type Route } from '../../routers/route';
import type { Project } from '../project';

type Vars = Readonly<Record<string, Plain>>;

/** What a route that takes the place of WordPress's rules leaves in `$wp->query_vars`, less what cannot be told. */
export function queryVarsOfRoute(
  { code }: Project,
  route: Route,
  dispatch: FastRouteDispatch,
  parameters: Readonly<Record<string, string>>,
  query: string,
): { vars: Vars; complete: boolean } {
  if (!dispatch.setsQuery) return { vars: {}, complete: true };
  const { mergesQueryString, fixedVars, defaultVars, pageVar } = dispatch;
  const given: Vars = { ...parameters, ...(mergesQueryString && parseQuery(query)) };
  const callback = fixedVars ? undefined : mainHandler(route)?.callback;
  let vars: Vars = { ...fixedVars, ...given };
  let complete = true;
  if (callback) {
    const page = pageVar && { [pageVar]: Number(given[pageVar]) };
    const declared = code.functionOf(callback.declaration);
    const args = [fromPlain({ ...given, ...page }), fromPlain(undefined)];
    const result = declared && code.run(declared, { args, className: callback.className }).value;
    complete = result !== undefined && (result.kind === 'array' ? result.exact : result.kind !== 'unknown');
    if (result?.kind === 'array' || !complete) vars = { ...page, ...(result && (toPlain(result) as Vars | undefined)) };
  }
  const entries = Object.entries({ ...defaultVars, ...vars });
  const known = entries.filter(([, value]) => value !== undefined);
  return { vars: Object.fromEntries(known), complete: complete && known.length === entries.length };
}
