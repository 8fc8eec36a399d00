import { escapeUTF8 } from 'entities';
import type { Project } from '../../project/project';
import { currentUrl, render, runUrl } from '../../project/running/render';
import { templateWithId } from '../../project/templates/composition';
import type { PageRun, Preview, PreviewParams } from '../../protocol';
import { postById } from '../../site/lookup';
import { readablePath } from '../../site/slugs';
import { urlUsingTemplateOf } from './blocks/plan';
import { ownPageOf, urlFor, viewerAt } from './current-page';
import { inlineResources, pageAround } from './document';
import { planOf } from './plan';

/** All that the panel shows. */
export async function previewOf(project: Project, params: PreviewParams, signal: AbortSignal): Promise<Preview> {
  const { subject } = params;
  const post = params.post === undefined ? undefined : postById(project.site, params.post);
  const using = urlUsingTemplateOf(project, subject);
  const own = using ? { url: currentUrl(project, using), title: readablePath(using) } : ownPageOf(project, post);
  // A whole page is its own subject, whichever page the other previews are on.
  const given = params.url ?? (subject.kind === 'page' && post ? own.url : urlFor(project, post, using));
  const url = currentUrl(project, given);
  const { user, note } = viewerAt(project, url, params.user);
  const isAway = url !== own.url && (post !== undefined || subject.kind !== 'page');
  const visit = { url, user, ownPage: isAway ? own.title : undefined };
  const notes = note ? [note] : [];

  if (subject.kind === 'page') {
    const serve = (at: string) => runUrl(project, { url: at, method: subject.method, user, signal });
    const first = await serve(url);
    // A private post is linked to by its id, and WordPress sends an editor on to its permalink.
    const { html, problems, ...page } = note && first.redirect ? await serve(first.redirect) : first;
    const isHtml = /html/i.test(page.contentType ?? 'html');
    const document = isHtml ? html : pageAround(`<pre style="white-space:pre-wrap">${escapeUTF8(html)}</pre>`);
    const { pathname, search } = new URL(url);
    const title = `${subject.method?.toUpperCase() ?? 'GET'} ${pathname}${search}`;
    const resources = await inlineResources(project, document, url, params.scripts);
    return {
      ...visit,
      title,
      source: 'run',
      html,
      problems,
      page: { ...page, template: blockTemplateOf(project, page) ?? page.template },
      ...resources,
      notes: [...notes, ...resources.notes],
    };
  }
  const { fragment, note: assumed, ...controls } = planOf(project, subject, params);
  const { surroundings, ...rendered } = await render(project, fragment, { url: given, user, styles: true, signal });
  const resources = await inlineResources(project, pageAround(rendered.html, surroundings), url, params.scripts);
  return {
    ...visit,
    ...controls,
    ...rendered,
    ...resources,
    notes: [...notes, ...(assumed ? [assumed] : []), ...resources.notes],
  };
}

/** Every block template is included through core's `template-canvas.php`, which tells nobody anything. */
function blockTemplateOf(project: Project, { templateId }: Pick<PageRun, 'templateId'>): PageRun['template'] {
  if (!templateId?.includes('//')) return undefined;
  return { path: templateId, location: templateWithId(project, templateId)?.location };
}
