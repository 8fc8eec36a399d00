import { LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import { UserError } from '../base/user-error';
import type { FetchResult, Params, PullResult, Result } from '../protocol';
import { dumpSources, type FetchContext, fetchDump, type FetchPlace } from '../workspace/content/fetch';
import { pullSite } from '../workspace/content/pull';
import { NeedsConsent } from '../workspace/content/pull/consent';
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
  params: Params<'signpost/pullSite'>,
  context: FetchContext,
): Promise<PullResult> {
  const folder = pathOf((await placeOf(session)).root);
  try {
    // A client does not choose where the snapshot goes.
    return await pullSite({ ...params, folder, file: undefined, ...context });
  } catch (error) {
    if (!(error instanceof NeedsConsent)) throw error;
    throw new ResponseError(LSPErrorCodes.RequestFailed, error.message, { retryWith: error.consent });
  }
}

async function placeOf({ workspace, installation }: Session): Promise<FetchPlace> {
  const [root] = (await workspace.current()).roots;
  if (!root) throw new UserError('Open a folder first: what is fetched is kept for it.');
  return { root, cacheFolder: installation.cacheFolder };
}
