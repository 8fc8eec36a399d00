import {
  type CancellationToken,
  ErrorCodes,
  type ProgressToken,
  ResponseError,
  WorkDoneProgress,
} from 'vscode-languageserver';
import { ANSWERED_METHODS, answer } from '../features/service';
import type { Method, Params, Result } from '../protocol';
import { respond, type Session } from './session';

/** The parameters that other editors and scripts must give. */
const REQUIRED_STRINGS: { readonly [M in Method]?: readonly string[] } = {
  'signpost/route': ['url'],
  'signpost/render': ['content'],
  'signpost/tree': ['view'],
  'signpost/pullSite': ['url'],
  'signpost/postEdit': ['uri', 'text'],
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

  for (const method of ANSWERED_METHODS) {
    serve(method, async (params, signal) => {
      const report = (message: string, percentage?: number) => {
        const { workDoneToken } = params;
        if (workDoneToken === undefined) return;
        void connection.sendProgress(WorkDoneProgress.type, workDoneToken, { kind: 'report', message, percentage });
      };
      return answer(method, params, { project: await workspace.current(), signal, report });
    });
  }
  serve('signpost/reindex', async () => ({ files: (await workspace.reindex()).files.ofKind('php').length }));
  serve('signpost/previewAs', async ({ url }) => {
    workspace.setPreviewUrl(url ?? undefined);
    return null;
  });
}
