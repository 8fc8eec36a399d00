import { setTimeout } from 'node:timers/promises';
import { derived } from '../../base/derived';
import { OutdatedSnapshot } from '../../base/snapshot';
import type { Engine, Setup } from '../../engine';
import type { Fragment } from '../../engine/jobs';
import type { Project } from '../../project/project';
import { type RenderedFragment, type RunOptions, currentUrl, needsEngine, render } from '../../project/running/render';
import { setupOf } from '../../project/running/setup';
import type { PreviewSubject, RunProblem, Setting } from '../../protocol';
import type { Post } from '../../site/site';
import { blockQuote, commandLink, escapeMarkdown, inlineCode, sourceLink } from '../../text/markdown';
import { plural } from '../../text/plural';
import { urlUsingTemplateOf } from './blocks/plan';
import { urlFor, viewerAt } from './current-page';
import { htmlToMarkdown } from './markdown';
import { type Plan, shortcodeFragment } from './plan';

/** How long a hover waits for an engine that is already running: enough to load the site for another page. */
const PATIENCE_MS = 1000;
const MOST_PROBLEMS = 3;
const MOST_REMEMBERED = 50;

type Visit = Pick<RunOptions, 'url' | 'user'>;

/** A render goes on after its hover has given up, so that the next hover finds it done. */
const rendersOf = derived((_setup: Setup) => new Map<string, Promise<RenderedFragment | undefined>>());
const waitingIn = derived((_engine: Engine): { latest?: AbortController } => ({}));

/** What shortcodes render, as Markdown, or else why there is no preview. It never waits for long. */
export function hoverPreview(
  project: Project,
  { post, ...written }: { content: string; post?: Post; setting?: Setting },
): Promise<string> {
  const subject = { kind: 'shortcodes', ...written } as const;
  return hoverOf(project, subject, { fragment: shortcodeFragment(project, subject) }, post);
}

export async function hoverOf(
  project: Project,
  subject: PreviewSubject,
  { fragment, note }: Pick<Plan, 'fragment' | 'note'>,
  post?: Post,
): Promise<string> {
  const open = commandLink('Open preview', 'signpost.openPreview', { subject, post: post?.id });
  const { state } = project.engine.status;
  if (needsEngine(fragment)) {
    if (state === 'untrusted') return '*No preview: running PHP needs a trusted workspace.*';
    if (state === 'stopped') return `*No preview: WordPress was stopped.* · ${open}`;
    if (project.partial) return '*No preview yet: the workspace is still being indexed.*';
  }
  const url = urlFor(project, post, urlUsingTemplateOf(project, subject));
  const { user } = viewerAt(project, url);
  const rendered = needsEngine(fragment)
    ? await Promise.race([
        remembered(project, fragment, { url, user }),
        setTimeout(state === 'ready' ? PATIENCE_MS : 10, undefined, { ref: false }),
      ])
    : await render(project, fragment, { url, user });
  if (!rendered) {
    const { message = state === 'ready' ? 'it is still running.' : 'WordPress is starting.' } = project.engine.status;
    return `*No preview yet: ${escapeMarkdown(message)} Hover again in a moment.* · ${open}`;
  }

  const { pathname, search } = new URL(currentUrl(project, url));
  const how = rendered.source === 'run' ? `Run in WordPress ${project.engine.status.core?.version}` : 'Simulated';
  const site = project.site.kind === 'sample' ? ' of the sample site' : '';
  const footer = [
    `${how} at ${inlineCode(pathname + search)}${site}${user === 'editor' ? ', as an editor' : ''}`,
    open,
    commandLink('Change page', 'signpost.previewAsPage'),
    project.previewUrl !== undefined && commandLink('Back to its own page', 'signpost.clearPreviewPage'),
  ];
  return [
    note && `*${escapeMarkdown(note)}*`,
    bodyOf(rendered, fragment),
    ...problemLines(rendered.problems),
    footer.filter(Boolean).join(' · '),
  ]
    .filter(Boolean)
    .join('\n\n');
}

/** Has WordPress load the site for a post's page, which is the slow part of a first hover there. */
export async function prepareHover(project: Project, post: Post | undefined): Promise<void> {
  const url = urlFor(project, post);
  await renderLatest(project, { kind: 'post', content: '' }, { url, user: viewerAt(project, url).user });
}

function remembered(project: Project, fragment: Fragment, visit: Visit): Promise<RenderedFragment | undefined> {
  const renders = rendersOf(setupOf(project));
  const key = JSON.stringify([fragment, visit]);
  const known = renders.get(key);
  if (known) return known;
  const started = renderLatest(project, fragment, visit);
  const forget = () => renders.delete(key);
  started.then((rendered) => rendered?.source === 'run' || forget(), forget);
  if (renders.size === MOST_REMEMBERED) renders.clear();
  renders.set(key, started);
  return started;
}

/** Only the latest hover is worth its turn. One that a later hover or an edit overtakes gives nothing. */
async function renderLatest(project: Project, fragment: Fragment, visit: Visit): Promise<RenderedFragment | undefined> {
  const waiting = waitingIn(project.engine);
  waiting.latest?.abort();
  const { signal } = (waiting.latest = new AbortController());
  try {
    return await render(project, fragment, { ...visit, signal });
  } catch (error) {
    if (signal.aborted || error instanceof OutdatedSnapshot) return undefined;
    throw error;
  }
}

function bodyOf({ html, problems }: RenderedFragment, fragment: Fragment): string {
  const failed = problems.some(({ severity }) => severity === 'error');
  if ('content' in fragment && html === fragment.content) {
    return failed ? '' : '*WordPress prints this as it is written: the tag is not registered on this page.*';
  }
  if (html.trim() === '') return failed ? '' : '*Renders nothing on this page.*';
  const markdown = htmlToMarkdown(html);
  return markdown ? `${blockQuote(markdown)}\n\n---` : '*Renders markup with no text to show.*';
}

function problemLines(problems: readonly RunProblem[]): string[] {
  const current = problems.filter(({ deprecated }) => !deprecated);
  const own = current.filter(({ siteWide }) => !siteWide);
  const shown = (own.length > 0 ? own : current.slice(0, 1)).slice(0, MOST_PROBLEMS);
  const lines = shown.map(
    ({ severity, message, location }) =>
      `${severity === 'error' ? '✖' : '⚠'} ${escapeMarkdown(message)}${location ? ` ${sourceLink(location)}` : ''}`,
  );
  const folded = [
    current.length > shown.length && plural(current.length - shown.length, 'more problem'),
    problems.length > current.length && plural(problems.length - current.length, 'deprecation notice'),
  ].filter(Boolean);
  return folded.length > 0 ? [...lines, `*${folded.join(' and ')} in the preview panel.*`] : lines;
}
