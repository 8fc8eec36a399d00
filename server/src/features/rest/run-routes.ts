import { groupBy } from '../../base/collections';
import { UserError } from '../../base/user-error';
import type { RestCallbackRow } from '../../engine/jobs';
import type { Project } from '../../project/project';
import { restUrlOf } from '../../project/rest/addresses';
import { placesOf } from '../../project/running/paths';
import { problemsOf } from '../../project/running/problems';
import { currentUrl } from '../../project/running/render';
import { setupOf } from '../../project/running/setup';
import type { RestRouteEntry } from '../../protocol';

/** The routes that WordPress has, less its own. `read` supplies where each is registered. */
export async function runRestRoutes(
  project: Project,
  read: readonly RestRouteEntry[],
  signal: AbortSignal,
): Promise<RestRouteEntry[]> {
  const { layout, roots, engine } = project;
  const visit = { url: currentUrl(project, restUrlOf(project, '/')) };
  const outcome = await engine.run(setupOf(project), { kind: 'routes', visit, input: {} }, signal);
  if (!outcome.result)
    throw new UserError(
      `WordPress could not list its routes. ${problemsOf(project, outcome)[0]?.message ?? ''}`.trim(),
    );
  const byRoute = groupBy(read, ({ route }) => route);
  const named = ({ callback, declared }: RestCallbackRow) =>
    callback === undefined ? undefined : { label: callback, declaration: placesOf(layout, roots).locationOf(declared) };
  return outcome.result.flatMap(({ namespace, route, methods, handler, permission }): RestRouteEntry[] => {
    const same = byRoute.get(route) ?? [];
    const known = same.find((each) => each.methods?.join() === methods.join()) ?? same[0];
    const callback = named(handler);
    const location = known?.location ?? callback?.declaration;
    if (!location) return [];
    const owner = layout.unitOf(location.uri)?.name ?? 'WordPress';
    const asked = permission && named(permission);
    return [{ namespace, route, methods, callback, permission: asked, standing: 'certain', owner, location }];
  });
}
