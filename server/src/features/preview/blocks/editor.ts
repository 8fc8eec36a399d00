// The lenses that open a block's or a template's preview, and a block's output in its hover.
import type { CodeLens } from 'vscode-languageserver-types';
import { parseBlocks } from '../../../blocks/markup';
import { blockRenderedBy, callbacksRegisteredIn } from '../../../project/blocks/renderers';
import type { Project, SourceFile } from '../../../project/project';
import { markupAt } from '../../../project/templates/markup';
import type { PreviewSubject } from '../../../protocol';
import { postOfDocument } from '../../../site/post-uri';
import { type Location, startOfLine } from '../../../text/location';
import type { Cursor } from '../../feature';
import { hoverOf } from '../hover-preview';
import { blockPlan } from './plan';
import { bareBlock, blockAt, templateHeldBy } from './target';

export function blockLenses(project: Project, { uri, kind }: SourceFile): CodeLens[] {
  if (kind !== 'php' && kind !== 'content') return [];
  const lens = (what: string, subject: PreviewSubject, { range: { start } }: Location = startOfLine(uri, 0)) => ({
    range: { start, end: start },
    command: { title: `Preview ${what}`, command: 'signpost.openPreview', arguments: [{ subject }] },
  });
  const template = templateHeldBy(project, uri, postOfDocument(project.site, uri));
  if (template) return [lens(template.kind, { kind: 'document', uri })];
  if (kind !== 'php') return [];
  const rendered = blockRenderedBy(project, uri);
  if (rendered) return [lens('block', bareBlock(rendered.name, uri))];
  // Callbacks that another file registers get no lens, which would have that file read at each edit.
  const callbacks = project.code.mentions(uri, 'register_block_type') ? callbacksRegisteredIn(project, uri) : [];
  return callbacks
    .filter(({ location }) => location.uri === uri)
    .map(({ block, location }) => lens(block, bareBlock(block), location));
}

/** Core's blocks are left out: a template is made of them, and a hover on one should not start WordPress. */
export async function blockOutputAt(cursor: Cursor): Promise<string | undefined> {
  const { project, file, position } = cursor;
  const subject = blockAt(cursor);
  if (!subject || parseBlocks(subject.content)[0]!.name.startsWith('core/')) return undefined;
  return hoverOf(project, subject, blockPlan(project, subject), markupAt(project, file, position)?.markup.post);
}
