import { UserError } from '../base/user-error';
import type { FetchResult, Params, PullResult, Result } from '../protocol';
import { dumpSources, type FetchContext, fetchDump, type FetchPlace } from '../workspace/content/fetch';
import { pullSite } from '../workspace/content/pull';
import { pathOf } from '../workspace/disk/uri';
import type { Session } from './session';

export async function listDumpSources(session: Session): Promise<Result<'signpost/dumpSources'>> {
  return dumpSources(await placeOf(session));
}

export async function fetchDumpFor(
  session: Session,
  params: Params<'signpost/fetchDump'>,
  context: FetchContext,
): Promise<FetchResult> {
  if (!session.workspace.isTrusted) throw new UserError('Getting the database needs a trusted workspace.');
  const result = await fetchDump(params, await placeOf(session), context);
  session.workspace.touch(result.uri);
  return result;
}

export async function pullSiteFor(
  session: Session,
  { url, credentials }: Params<'signpost/pullSite'>,
  context: FetchContext,
): Promise<PullResult> {
  return pullSite({ url, credentials, folder: pathOf((await placeOf(session)).root), ...context });
}

async function placeOf({ workspace, installation }: Session): Promise<FetchPlace> {
  const [root] = (await workspace.current()).roots;
  if (!root) throw new UserError('Open a folder first: what is fetched is kept for it.');
  return { root, cacheFolder: installation.cacheFolder };
}
