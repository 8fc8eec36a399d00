import {
  type CancellationToken,
  ErrorCodes,
  type ProgressToken,
  ResponseError,
  WorkDoneProgress,
} from 'vscode-languageserver';
import { UserError } from '../base/user-error';
import type { RequestContext } from '../features/feature';
import { editsOf, planChange } from '../edits';
import { ANSWERED_METHODS, answer, navigation } from '../features/service';
import type { Method, Params, Result } from '../protocol';
import { canonicalUri } from '../workspace/disk/uri';
import { fetchDumpFor, listDumpSources, pullSiteFor } from './content-requests';
import { respond, type Session } from './session';

/** The parameters that other editors and scripts must give. */
const REQUIRED_STRINGS: { readonly [M in Method]?: readonly string[] } = {
  'signpost/route': ['url'],
  'signpost/render': ['content'],
  'signpost/hook': ['name'],
  'signpost/ranListeners': ['url'],
  'signpost/tree': ['view'],
  'signpost/redirects': ['format'],
  'signpost/pullSite': ['url'],
  'signpost/fetchDump': ['id', 'target'],
  'signpost/postEdit': ['uri', 'text'],
  'signpost/rename': ['uri', 'newName'],
};

type Incoming<M extends Method> = Params<M> & { workDoneToken?: ProgressToken } & Record<string, unknown>;

export function serveCustomRequests(session: Session): void {
  const { connection, workspace } = session;

  const serve = <M extends Method>(
    method: M,
    handle: (params: Incoming<M>, signal: AbortSignal) => Promise<Result<M>>,
  ) =>
    connection.onRequest(method, (...args: unknown[]): Promise<unknown> => {
      // The token comes last, and so first when a client sends no parameters.
      const params = ((args.length > 1 && args[0]) || {}) as Incoming<M>;
      for (const name of REQUIRED_STRINGS[method] ?? []) {
        if (typeof params[name] !== 'string') {
          throw new ResponseError(ErrorCodes.InvalidParams, `${method} needs "${name}", a string.`);
        }
      }
      return respond(session, args.at(-1) as CancellationToken, (signal) => handle(params, signal));
    });

  const reporterFor =
    ({ workDoneToken }: { workDoneToken?: ProgressToken }) =>
    (message: string, percentage?: number) => {
      if (workDoneToken === undefined) return;
      void connection.sendProgress(WorkDoneProgress.type, workDoneToken, { kind: 'report', message, percentage });
    };

  const compare: RequestContext['compare'] = (comparison, use) => {
    // A repository's own configuration can make git run any program.
    if (!workspace.isTrusted && comparison.without === undefined)
      throw new UserError('Comparing with a commit runs git, which needs a trusted workspace.');
    return session.comparer.compare(comparison, use);
  };

  for (const method of ANSWERED_METHODS) {
    serve(method, async (params, signal) =>
      answer(method, params, { project: await workspace.current(), signal, report: reporterFor(params), compare }),
    );
  }
  serve('signpost/pullSite', (params, signal) => pullSiteFor(session, params, { signal, report: reporterFor(params) }));
  serve('signpost/dumpSources', () => listDumpSources(session));
  serve('signpost/fetchDump', (params, signal) =>
    fetchDumpFor(session, params, { signal, report: reporterFor(params) }),
  );
  serve('signpost/reindex', async () => ({ files: (await workspace.reindex()).files.ofKind('php').length }));
  serve('signpost/planEdit', async ({ files = [] }) => {
    const replacements = files.flatMap(({ uri, edits }) => editsOf(canonicalUri(uri), edits));
    return planChange(await workspace.current(), replacements);
  });
  serve('signpost/rename', async ({ uri, position, newName }) => {
    const project = await workspace.current();
    const file = project.files.get(canonicalUri(uri));
    return (file && navigation.rename({ project, file, position }, newName)) ?? null;
  });
  serve('signpost/previewAs', async ({ url }) => {
    workspace.setPreviewUrl(url ?? undefined);
    return null;
  });
}
