import { Pacer } from '../../base/pacer';
import type { Project, SourceFile } from '../../project/project';
import { FIRED, LISTENED } from '../../registry/hooks/api';
import { prepareHookNames } from './complete-name';

/** Reads what WordPress has on the hooks of a file that was opened, which is the slow part of a first hover. */
export async function warmUp(project: Project, { uri, kind }: SourceFile): Promise<void> {
  const { code, core, files } = project;
  if (kind !== 'php' || project.partial || !files.isCurrent) return;
  const names = [...LISTENED, ...FIRED].flatMap((each) => code.namesIn(uri, each));
  if (names.length === 0) return;
  await core.prepare();
  const pacer = new Pacer();
  for (const name of names) {
    if (pacer.due) await pacer.rest();
    core.hooks.listenersOf(name);
    core.hooks.firingsOf(name);
  }
  for (const each of ['action', 'filter'] as const) {
    await pacer.rest();
    if (files.isCurrent) prepareHookNames(project, each);
  }
}
