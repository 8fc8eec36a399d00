// What a URL gives, in as little as it takes to tell that from what it gave before.
import { derived } from '../../base/derived';
import type { PageRun } from '../../protocol';
import type { Queried } from '../../rewrite/query/queried';
import type { Location } from '../../text/location';
import { internalUrl } from '../links/hrefs';
import type { Project } from '../project';
import { readRoutingOf } from '../rewrite/table';
import { type Outcome, outcomeOf } from '../urls/outcome';
import { apiAnswerOf } from './api';

export interface Answer {
  /** The likely one. Absent where code that is not followed decides it. */
  readonly status?: number;
  readonly redirect?: string;
  /** WordPress found nothing, and redirects to a post with a similar slug. */
  readonly isGuess?: boolean;
  /** The feed of a post that is not there, which WordPress serves with nothing in it. */
  readonly isHollow?: boolean;
  /** What is shown: `post 12`, `term 3 feed`, `code`. */
  readonly subject?: string;
  /** Absent where none is shown, or it is not known which. */
  readonly template?: string;
  /** The query vars that are not WordPress's own, where nothing else tells the URL from the home page. */
  readonly ownVars?: string;
  /** Given for a request to the REST API or an Ajax action. It is empty when nothing takes it. */
  readonly api?: {
    readonly route?: string;
    readonly handler?: string;
    readonly location?: Location;
    /** Whether an Ajax action answers those who are not logged in. */
    readonly isForVisitors?: boolean;
  };
  readonly certain: boolean;
}

export type AnswerAt = (url: string) => Answer;

const MOST_REDIRECTS = 10;

/** By reading alone: an earlier run of one side would make differences where there are none. */
export function readOutcome(project: Project, url: string): Outcome {
  return outcomeOf(project, url, { routing: readRoutingOf(project) });
}

export const readAnswer = derived((project: Project, url: string): Answer => {
  const outcome = readOutcome(project, url);
  const ofApi = apiAnswerOf(project, outcome);
  if (ofApi) return ofApi;
  const { reply, doubts, queried, queryVars, template } = outcome;
  const { status, redirect, cause } = reply;
  const certain = doubts.every(({ kind }) => kind === 'content');
  if (redirect !== undefined || (status ?? 0) >= 300)
    return { status, redirect, certain, isGuess: cause.kind === 'rescue' && cause.rescue.by === 'guess' };
  const { vars } = readRoutingOf(project).registered;
  const own = queried.isHome ? Object.keys(queryVars).filter((name) => vars.get(name)?.via !== 'core') : [];
  const isByCode = cause.kind === 'route' || (cause.kind === 'callback' && !template);
  const subject = isByCode ? 'code' : cause.kind === 'server' ? cause.external.target : subjectOf(queried);
  const isHollow = !isByCode && queried.kind === 'post' && !queried.post;
  return { status, certain, subject, isHollow, template: template?.id, ownVars: own.sort().join() };
});

function subjectOf({ kind, post, term, author, postType, missing, is }: Queried): string {
  // On a site without its content, a post is known by what is asked for.
  const assumed = missing && 'key' in missing && `${Object.values(missing).join(' ')}`;
  const subject = assumed || `${kind} ${(term ?? post ?? author)?.id ?? postType ?? ''}`;
  return is.has('feed') ? `${subject} feed` : subject;
}

export function answerOfRun(project: Project, run: PageRun): Answer {
  const { status, queried, conditionals = [], templateId } = run;
  const redirect = run.redirect && (internalUrl(String(project.site.options.home), run.redirect) ?? run.redirect);
  if (status >= 300) return { status, redirect, certain: true };
  const kinds = conditionals.filter((name) => name !== 'is_paged').join();
  const subject = queried ? `${queried.kind} ${queried.id} ${conditionals.includes('is_feed')}` : kinds;
  const isHollow = !queried && conditionals.includes('is_feed') && conditionals.includes('is_singular');
  return { status, subject, isHollow, template: templateId, certain: true };
}

export function isSameAnswer(a: Answer, b: Answer): boolean {
  const isOpen = (one: Answer) => one.template === undefined && !one.certain;
  const isSameTemplate = a.template === b.template || isOpen(a) || isOpen(b);
  const isSameAudience = a.api?.isForVisitors === b.api?.isForVisitors;
  return (
    isSameAudience && a.status === b.status && a.redirect === b.redirect && a.subject === b.subject && isSameTemplate
  );
}

/** Where a visitor ends up. */
export interface Ending extends Answer {
  readonly url: string;
  readonly works: boolean;
}

export function endingOf(answerAt: AnswerAt, start: string): Ending {
  let [url, certain] = [start, true];
  for (let count = 0; count < MOST_REDIRECTS; count++) {
    const answer = answerAt(url);
    certain &&= answer.certain;
    if (answer.redirect === undefined)
      return { ...answer, url, certain, works: (answer.status ?? 200) < 400 && !answer.isHollow };
    url = answer.redirect;
    if (!url.startsWith('/')) return { url, certain, subject: url, works: true };
  }
  return { url, certain, works: false };
}
