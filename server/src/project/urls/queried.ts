import { questionOf } from '../../rewrite/query/conditionals';
import { type Queried, resolveQuery } from '../../rewrite/query/queried';
import { QueryValues } from '../../rewrite/query/values';
import type { QueryVars } from '../../rewrite/setup';
import type { Post } from '../../site/site';
import { permalinksOf } from '../pages/links';
import type { Project } from '../project';
import { parseRequestOf, routingOf } from '../rewrite/table';

export interface Visitor {
  /** An editor also sees private posts and drafts. */
  readonly editor?: boolean;
}

const SEEN_BY_EDITORS = ['private', 'draft', 'pending', 'future'];

/** The post, term, archive or 404 that a URL comes to. */
export function queriedOf(project: Project, url: string, visitor: Visitor = {}): Queried {
  return queriedByVars(project, parseRequestOf(project, url).queryVars, visitor);
}

export function queriedByVars(project: Project, vars: QueryVars, { editor = false }: Visitor = {}): Queried {
  const links = permalinksOf(project);
  const isVisible = (post: Post) => links.isPublic(post) || (editor && SEEN_BY_EDITORS.includes(post.status));
  const routing = routingOf(project);
  return resolveQuery(questionOf(new QueryValues(vars), routing), routing, isVisible);
}
