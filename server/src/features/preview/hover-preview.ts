import { setTimeout } from 'node:timers/promises';
import { derived } from '../../base/derived';
import type { Engine, Setup } from '../../engine';
import type { Fragment } from '../../engine/jobs';
import { permalinksOf } from '../../project/pages/links';
import type { Project } from '../../project/project';
import { type RenderedFragment, currentUrl, needsEngine, render } from '../../project/running/render';
import { setupOf } from '../../project/running/setup';
import type { PreviewSubject, RunProblem } from '../../protocol';
import type { Post } from '../../site/site';
import { commandLink, escapeMarkdown, inlineCode, sourceLink } from '../../text/markdown';
import { plural } from '../../text/plural';
import { htmlToMarkdown } from './markdown';

/** How long a hover waits for an engine that is already running. */
const PATIENCE_MS = 250;
const MOST_PROBLEMS = 3;
const MOST_REMEMBERED = 50;

/** A render goes on after its hover has given up, so that the next hover finds it done. */
const rendersOf = derived((_setup: Setup) => new Map<string, Promise<RenderedFragment | undefined>>());
const waitingIn = derived((_engine: Engine): { latest?: AbortController } => ({}));

/** The page that content is previewed on: the one chosen for all previews, else the post that holds it. */
export function urlFor(project: Project, post: Post | undefined): string | undefined {
  return project.previewUrl ?? (post && permalinksOf(project).post(post));
}

/** What shortcodes render, as Markdown, or else why there is no preview. It never waits for long. */
export function hoverPreview(
  project: Project,
  { content, post, url = urlFor(project, post) }: { content: string; post?: Post; url?: string },
): Promise<string> {
  const subject = { kind: 'shortcodes', content } as const;
  return hoverOf(project, subject, subject, url);
}

export async function hoverOf(
  project: Project,
  subject: PreviewSubject,
  fragment: Fragment,
  url: string | undefined,
): Promise<string> {
  const open = commandLink('Open preview', 'signpost.openPreview', { subject, url });
  const { state } = project.engine.status;
  if (needsEngine(fragment)) {
    if (state === 'untrusted') return '*No preview: running PHP needs a trusted workspace.*';
    if (project.partial) return '*No preview yet: the workspace is still being indexed.*';
  }
  const rendered = needsEngine(fragment)
    ? await Promise.race([
        remembered(project, fragment, url),
        setTimeout(state === 'ready' ? PATIENCE_MS : 10, undefined),
      ])
    : await render(project, fragment, { url });
  if (!rendered) {
    const { message = state === 'ready' ? 'it is still running.' : 'WordPress is starting.' } = project.engine.status;
    return `*No preview yet: ${escapeMarkdown(message)} Hover again in a moment.* · ${open}`;
  }

  const { pathname, search } = new URL(currentUrl(project, url));
  const how = rendered.source === 'run' ? `Run in WordPress ${project.engine.status.core?.version}` : 'Simulated';
  const where = `${how} at ${inlineCode(pathname + search)}${project.site.kind === 'sample' ? ' of the sample site' : ''}`;
  const footer = [where, open, commandLink('Change page', 'signpost.previewAsPage')].join(' · ');
  return [bodyOf(rendered, fragment), ...problemLines(rendered.problems), footer].filter(Boolean).join('\n\n');
}

function remembered(project: Project, fragment: Fragment, url?: string): Promise<RenderedFragment | undefined> {
  const renders = rendersOf(setupOf(project));
  const key = JSON.stringify([fragment, url]);
  const known = renders.get(key);
  if (known) return known;
  // Only the latest hover is worth its turn.
  const waiting = waitingIn(project.engine);
  waiting.latest?.abort();
  const { signal } = (waiting.latest = new AbortController());
  const started = render(project, fragment, { url, signal })
    .catch((error: unknown) => (signal.aborted ? undefined : Promise.reject(error)))
    .then((rendered) => {
      if (rendered?.source !== 'run') renders.delete(key);
      return rendered;
    });
  if (renders.size === MOST_REMEMBERED) renders.clear();
  renders.set(key, started);
  return started;
}

function bodyOf({ html, problems }: RenderedFragment, fragment: Fragment): string {
  const failed = problems.some(({ severity }) => severity === 'error');
  if ('content' in fragment && html === fragment.content) {
    return failed ? '' : '*WordPress prints this as it is written: the tag is not registered on this page.*';
  }
  if (html.trim() === '') return failed ? '' : '*Renders nothing on this page.*';
  return htmlToMarkdown(html) || '*Renders markup with no text to show.*';
}

function problemLines(problems: readonly RunProblem[]): string[] {
  const own = problems.filter(({ siteWide }) => !siteWide);
  const shown = (own.length > 0 ? own : problems.slice(0, 1)).slice(0, MOST_PROBLEMS);
  const lines = shown.map(
    ({ severity, message, location }) =>
      `${severity === 'error' ? '✖' : '⚠'} ${escapeMarkdown(message)}${location ? ` ${sourceLink(location)}` : ''}`,
  );
  const others = problems.length - shown.length;
  return others > 0 ? [...lines, `*${plural(others, 'more problem')} in the preview panel.*`] : lines;
}
