import { UserError } from '../../../base/user-error';
import { parseBlocks } from '../../../blocks/markup';
import type { BlockFragment } from '../../../engine/jobs';
import { blockTypesNamed } from '../../../project/blocks/types';
import type { Project } from '../../../project/project';
import { placesOf } from '../../../project/running/paths';
import { knownTags } from '../../../project/shortcodes/known';
import { usesIn } from '../../../project/shortcodes/uses';
import type { Template } from '../../../project/templates/catalogue';
import { urlsUsing } from '../../../project/templates/sample-urls';
import { activeTheme, themeFor } from '../../../project/templates/theme';
import type { PreviewParams, PreviewSubject, Setting } from '../../../protocol';
import { postOfDocument } from '../../../site/post-uri';
import { isSameData } from '../../../base/same-data';
import type { Plan } from '../plan';
import { fieldsOf, withFields } from './attributes';
import { type BlockSubject, templateHeldBy } from './target';

export function blockPlan(project: Project, subject: BlockSubject, fields?: PreviewParams['attributes']): Plan {
  const [written] = parseBlocks(subject.content);
  if (!written || written.halfTyped)
    throw new UserError('That is not a block. One is written like <!-- wp:latest-posts {"postsToShow":3} /-->.');
  const schemas = blockTypesNamed(project, activeTheme(project), written.name)[0]?.attributes ?? {};
  const { content, misfits } = withFields(subject.content, written, schemas, fields);
  const renderFile = subject.renderFile && placesOf(project.layout, project.roots).pathOf(subject.renderFile);
  return {
    title: written.name,
    content,
    attributes: fieldsOf(parseBlocks(content)[0]!, schemas),
    note: misfits.join(' ') || undefined,
    fragment: { ...fragmentIn(subject.setting, content), block: written.name, renderFile },
  };
}

export function fragmentIn(
  { template, before, after }: Setting = { before: '', after: '' },
  content: string,
): BlockFragment {
  return { kind: template === undefined ? 'post-blocks' : 'template-piece', content: before + content + after };
}

/** `content` is the text as it stands in the editor. */
export function templatePlan(project: Project, { kind, name, uri }: Template, content: string): Plan {
  const title = `${kind} ${name}`;
  const notes =
    uri && !themeFor(project, uri).isActive
      ? ['Its theme is not active, so the styles, parts and patterns are those of the active one.']
      : [];
  if (kind !== 'pattern') {
    return { title, note: notes[0], fragment: { kind: kind === 'template' ? 'template' : 'template-piece', content } };
  }
  const [use] = usesIn(project, project.files.get(uri!)!, knownTags(project));
  if (use)
    notes.push(
      `This is the pattern in a post. A template that brings it in with wp:pattern prints [${use.tag}] as text.`,
    );
  const file = placesOf(project.layout, project.roots).pathOf(uri!)!;
  return { title, note: notes.join(' ') || undefined, fragment: { kind: 'pattern', file } };
}

/** A URL that uses the template which a subject is, or is written in: `single.html` shows little on the home page. */
export function urlUsingTemplateOf(project: Project, subject: PreviewSubject): string | undefined {
  const uri = subject.kind === 'document' ? subject.uri : 'setting' in subject ? subject.setting?.template : undefined;
  const template = uri === undefined ? undefined : templateHeldBy(project, uri, postOfDocument(project.site, uri));
  if (!template) return undefined;
  return urlsUsing(project, uri!, 1, ({ location }) =>
    template.post ? isSameData(location, template.post.location) : location?.uri === uri,
  )[0];
}
