import fs from 'node:fs';
import path from 'node:path';
import { messageOf, UserError } from '../base/user-error';
import { answer } from '../features/service';
import type { InputProblem, Project } from '../project/project';
import { Comparer } from '../workspace/comparison/comparer';
import { uriOf } from '../workspace/disk/uri';
import type { Installation } from '../workspace/installation';
import { Workspace } from '../workspace/workspace';
import type { OpenedWorkspace } from './command';
import { siteRootOf } from './site-root';
import { printable } from './terminal';

let shown = '';

/** Shows progress in place on a terminal, and nothing in a log. */
export function report(message: string, percentage?: number): void {
  if (!process.stderr.isTTY) return;
  const text = percentage === undefined ? message : `${message} ${Math.round(percentage)}%`;
  if (text !== shown) process.stderr.write(`\r\x1b[K${printable((shown = text))}`);
}

export function describeProblem({ files }: Project, { location, message }: InputProblem): string {
  return `${files.displayPath(location.uri)}:${location.range.start.line + 1}: ${message}`;
}

/** The URI of the workspace that a folder on the command line stands for. */
export function rootOf(folder: string): string {
  try {
    fs.opendirSync(folder).closeSync();
  } catch (error) {
    const cause = { ENOENT: 'there is no such folder', ENOTDIR: 'it is not a folder' }[
      (error as { code: string }).code
    ];
    throw new UserError(`Cannot read ${folder}: ${cause ?? messageOf(error)}.`);
  }
  return uriOf(siteRootOf(path.resolve(folder)).root);
}

export async function openWorkspace(
  folder: string,
  trusted: boolean,
  installation: Installation,
): Promise<OpenedWorkspace & { close(): Promise<void> }> {
  const workspace = new Workspace({
    roots: [rootOf(folder)],
    trusted,
    installation,
    progress: () => ({ report, done: () => report('') }),
    log: () => undefined,
  });
  workspace.engine.progress.listen((doing) => report(doing ?? ''));
  const project = await workspace.current();
  const { unreadableConfig } = workspace;
  if (unreadableConfig) throw new UserError(describeProblem(project, unreadableConfig));

  const comparer = new Comparer(workspace);
  const compare = comparer.compare.bind(comparer);
  return {
    project,
    async request(method, params) {
      const { signal } = new AbortController();
      try {
        return await answer(method, params, { project: await workspace.current(), signal, report, compare });
      } finally {
        report('');
      }
    },
    close: () => workspace.dispose(),
  };
}
