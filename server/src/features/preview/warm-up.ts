import type { Project, SourceFile } from '../../project/project';
import { needsEngine } from '../../project/running/render';
import { addsIn, knownTags } from '../../project/shortcodes/known';
import { usesIn } from '../../project/shortcodes/uses';
import { printsLists } from './code';
import { prepareHover } from './hover-preview';

/** Starts WordPress for a file whose hovers will need it, so that the first one has its output. */
export async function warmUp(project: Project, file: SourceFile): Promise<void> {
  const { state } = project.engine.status;
  if (['untrusted', 'failed', 'stopped'].includes(state)) return;
  for (const { tag, post } of usesIn(project, file, knownTags(project))) {
    if (needsEngine({ kind: 'shortcodes', content: `[${tag}]` })) return prepareHover(project, post);
  }
  if (file.kind === 'php' && (addsIn(project, file.uri).length > 0 || printsLists(project, file.uri)))
    await prepareHover(project, undefined);
}
