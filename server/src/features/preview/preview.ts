import { escapeUTF8 } from 'entities';
import type { Project } from '../../project/project';
import { currentUrl, render, runUrl } from '../../project/running/render';
import type { Preview, PreviewParams } from '../../protocol';
import { inlineResources, pageAround } from './document';
import { planOf } from './plan';

/** All that the panel shows. */
export async function previewOf(project: Project, params: PreviewParams, signal: AbortSignal): Promise<Preview> {
  const { subject, user } = params;
  const url = currentUrl(project, params.url);
  if (subject.kind === 'page') {
    const { html, problems, ...page } = await runUrl(project, { url, method: subject.method, user, signal });
    const isHtml = /html/i.test(page.contentType ?? 'html');
    const document = isHtml ? html : pageAround(`<pre style="white-space:pre-wrap">${escapeUTF8(html)}</pre>`);
    const { pathname, search } = new URL(url);
    const title = `${subject.method?.toUpperCase() ?? 'GET'} ${pathname}${search}`;
    return { title, source: 'run', url, html, problems, page, ...(await inlineResources(project, document, url)) };
  }
  const { fragment, ...controls } = planOf(project, subject, params);
  const { surroundings, ...rendered } = await render(project, fragment, {
    url: params.url,
    user,
    styles: true,
    signal,
  });
  const document = pageAround(rendered.html, surroundings);
  return { ...controls, ...rendered, url, ...(await inlineResources(project, document, url)) };
}
