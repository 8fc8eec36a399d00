import {
  type CancellationToken,
  CodeActionKind,
  type ServerCapabilities,
  type TextDocumentIdentifier,
  type TextDocumentPositionParams,
  TextDocumentSyncKind,
} from 'vscode-languageserver';
import { type Awaitable, type Cursor, MAX_COMPLETIONS } from '../features/feature';
import { ignoreActions, quickFixes } from '../features/quick-fixes';
import * as service from '../features/service';
import type { Project, SourceFile } from '../project/project';
import { overlaps } from '../text/location';
import { canonicalUri } from '../workspace/disk/uri';
import type { ClientProfile } from './client-profile';
import { toDiagnostic } from './diagnostics';
import { checkedActions, renameAsText } from './edits';
import { withoutCommandLinks, withoutSnippet } from './plain-client';
import { logFault, respond, type Session } from './session';

export function capabilitiesFor(client: ClientProfile): ServerCapabilities {
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    hoverProvider: true,
    completionProvider: { triggerCharacters: ['[', ' ', '=', '"', "'", '&', '?', ',', ':'], resolveProvider: true },
    definitionProvider: true,
    referencesProvider: true,
    renameProvider: client.preparesRename ? { prepareProvider: true } : true,
    workspaceSymbolProvider: true,
    codeLensProvider: {},
    inlayHintProvider: true,
    codeActionProvider: true,
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}

/** The standard requests. Each finds its file and hands over to the features. */
export function serveLanguageFeatures(session: Session): void {
  const { connection, workspace, client } = session;
  const { navigation } = service;
  const onFault = (error: unknown) => logFault(session, 'A feature', error);

  const inFile =
    <P extends { textDocument: TextDocumentIdentifier }, R>(
      handle: (project: Project, file: SourceFile, params: P) => Awaitable<R | undefined>,
      projectOf = (_uri: string) => workspace.current(),
    ) =>
    (params: P, token: CancellationToken) =>
      respond(session, token, async (signal) => {
        const uri = canonicalUri(params.textDocument.uri);
        const project = await projectOf(uri);
        const file = project.files.get(uri);
        return (file && !signal.aborted ? await handle(project, file, params) : undefined) ?? null;
      });
  const atCursor = <P extends TextDocumentPositionParams, R>(
    handle: (cursor: Cursor, params: P) => Awaitable<R | undefined>,
    projectOf?: (uri: string) => Promise<Project>,
  ) => inFile<P, R>((project, file, params) => handle({ project, file, position: params.position }, params), projectOf);
  const promptly = (uri: string) => workspace.prompt(uri);
  // Editors ask for these after each edit, and are told to ask again when a draft has been confirmed.
  const drafted = () => workspace.draft();

  connection.onHover(
    atCursor(async (cursor) => {
      const found = await service.hover(cursor, onFault);
      if (!found) return undefined;
      const markdown = client.commands ? found.markdown : withoutCommandLinks(found.markdown);
      const note = cursor.project.partial ? '\n\n_Still indexing: this comes from the open files alone._' : '';
      return { contents: { kind: 'markdown' as const, value: markdown + note }, range: found.range };
    }, promptly),
  );
  connection.onCompletion(
    atCursor((cursor) => {
      const items = service.complete(cursor, onFault).map((item) => (client.snippets ? item : withoutSnippet(item)));
      const { partial, draft } = cursor.project;
      return partial || draft || items.length >= MAX_COMPLETIONS ? { isIncomplete: true, items } : items;
    }, promptly),
  );
  connection.onCompletionResolve((item, token) =>
    item.data ? respond(session, token, async () => service.resolveCompletion(await drafted(), item, onFault)) : item,
  );
  connection.onDefinition(atCursor((cursor) => navigation.definition(cursor)));
  connection.onReferences(
    atCursor((cursor, { context }) => navigation.references(cursor, context?.includeDeclaration ?? true)),
  );
  connection.onPrepareRename(atCursor((cursor) => navigation.prepareRename(cursor)));
  connection.onRenameRequest(atCursor((cursor, { newName }) => renameAsText(session, cursor, newName)));
  connection.onWorkspaceSymbol(({ query }, token) =>
    respond(session, token, async () => navigation.symbols(await workspace.current(), query)),
  );
  connection.onCodeLens(
    inFile((project, file) => (session.settings.codeLens ? service.codeLenses(project, file, onFault) : []), drafted),
  );
  connection.languages.inlayHint.on(
    inFile(
      (project, file, { range }) =>
        session.settings.inlayHints ? service.inlayHints(project, file, range, onFault) : [],
      drafted,
    ),
  );
  connection.onCodeAction(
    inFile((project, file, { range, context }) => {
      const problems = session.refresher.publisher
        .problemsIn(project, file)
        .filter((problem) => overlaps(problem.range, range));
      const fixes = [
        ...problems.flatMap((problem) => quickFixes(problem, toDiagnostic(session, problem))),
        ...ignoreActions(file, problems, (problem) => toDiagnostic(session, problem)),
      ];
      const actions = [...fixes, ...service.refactorings(project, file, range, onFault)].filter(
        ({ kind = CodeActionKind.Empty }) => context?.only?.some((wanted) => kind.startsWith(wanted)) ?? true,
      );
      return checkedActions(session, project, actions);
    }, drafted),
  );
}
