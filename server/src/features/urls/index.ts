import { UserError } from '../../base/user-error';
import { routingOf } from '../../project/rewrite/table';
import { prepareOutcomes } from '../../project/urls/outcome';
import type { RouteParams } from '../../protocol';
import type { Site } from '../../site/site';
import { withScheme } from '../../site/typed-url';
import type { Feature } from '../feature';
import { withApi } from '../rest/trace';
import { runRoute } from './run';
import { suggestUrls } from './suggestions';
import { traceOf } from './trace';
import { factsOf } from './trace/facts';
import { routeTree } from './tree';

/** Apache refuses a longer request line, and so do most other servers. */
const LONGEST_URL = 8190;

export const routeFeature: Feature = {
  trees: { routes: routeTree },
  requests: {
    'signpost/route': async (params, { project, signal }) => {
      const { url, method } = requestOf(project.site, params);
      await prepareOutcomes(project);
      if (params.live) return runRoute(project, url, method, signal);
      const facts = factsOf(project, url, method, routingOf(project));
      return withApi(traceOf(facts), facts);
    },
    'signpost/suggestUrls': ({ at }, { project }) => suggestUrls(project, at),
  },
};

function requestOf(site: Site, params: RouteParams): { url: string; method: string } {
  const url = withScheme(site, params.url);
  const method = params.method ?? 'GET';
  if (url.length > LONGEST_URL)
    throw new UserError(`The URL is longer than the ${LONGEST_URL} characters that servers take.`);
  const scheme = /^\s*(?!https?:)([a-z][a-z\d+.-]*):\/\//i.exec(url)?.[1];
  if (scheme)
    throw new UserError(`WordPress serves no ${scheme}: URLs. Give one with http or https, or a path such as /about/.`);
  if (typeof method !== 'string' || !/^[a-z-]+$/i.test(method)) {
    throw new UserError(`"${method}" is not an HTTP method. Give one such as GET or POST.`);
  }
  return { url, method: method.toUpperCase() };
}
