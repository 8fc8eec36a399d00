// The page that a preview is shown on, and who is looking at it.
import { permalinksOf, viewUrlOf } from '../../project/pages/links';
import type { Project } from '../../project/project';
import { currentUrl } from '../../project/running/render';
import { queriedOf } from '../../project/urls/queried';
import type { Preview } from '../../protocol';
import type { Post } from '../../site/site';
import { displayTitle } from '../../site/titles';
import { statusMarksOf } from '../pages/status';

/** The page that content is previewed on: the one chosen for all previews, else `own`, else the post that holds it. */
export function urlFor(project: Project, post: Post | undefined, own?: string): string | undefined {
  return project.previewUrl ?? own ?? (post && viewUrlOf(project, post));
}

/** Where a subject is shown when no page is chosen. */
export function ownPageOf(project: Project, post: Post | undefined): { url: string; title: string } {
  const own = post && viewUrlOf(project, post);
  return {
    url: currentUrl(project, own ?? permalinksOf(project).home('/')),
    title: post && own ? displayTitle(post) : 'Home',
  };
}

/** A visitor, unless the page is a 404 for visitors and not for editors. `note` then says so. */
export function viewerAt(
  project: Project,
  url: string | undefined,
  wanted?: Preview['user'],
): { user: Preview['user']; note?: string } {
  const { post } = queriedOf(project, currentUrl(project, url), { editor: true });
  if (!post || permalinksOf(project).isPublic(post)) return { user: wanted ?? 'visitor' };
  const user = wanted ?? 'editor';
  const reason = `“${displayTitle(post)}” is not public (${statusMarksOf(project, post)[0]?.label})`;
  const advice = user === 'editor' ? 'This is what an editor sees.' : 'Switch to Editor to see it.';
  return { user, note: `${reason}, so visitors get a 404. ${advice}` };
}
