import type { Project } from '../project';
import { Exchange } from './exchange';
import { queriedOf } from './queried';
import type { Doubt } from './reply';

/** Permalinks are made without their filters, so a redirect to one is in doubt where a callback changes it. */
export function doubtsAboutLink(project: Project, served: Exchange): Doubt[] {
  const { cause, redirect } = served.reply;
  const { state } = served;
  const isTidied = redirect?.replace(/\/?(?:\?.*)?$/, '') === state.address.path.replace(/\/$/, '');
  if (!redirect?.startsWith('/') || isTidied || cause.kind === 'stored-redirect') return [];
  const post = cause.kind === 'rescue' ? cause.rescue.post : queriedOf(project, redirect).post;
  if (!post) return [];
  const query = { vars: {}, is: new Set(['singular']), hasRun: true, post };
  const hook = post.type === 'post' ? 'post_link' : post.type === 'page' ? 'page_link' : 'post_type_link';
  const isNews = (value: unknown) => value !== served.links.post(post);
  return new Exchange(project, { ...state, query }, served.content)
    .effectsOn(hook)
    .flatMap((effect) => (effect.kind === 'return' && isNews(effect.value) ? { kind: 'callback', effect } : []));
}
