// The URLs that give something else after a change, and what becomes of each.
import { derived } from '../../base/derived';
import { Pacer } from '../../base/pacer';
import type { UrlChangeKind } from '../../protocol';
import type { Location } from '../../text/location';
import { linksOf } from '../links/links';
import type { Project } from '../project';
import type { Outcome } from '../urls/outcome';
import { type Answer, type AnswerAt, type Ending, endingOf, isSameAnswer, readAnswer, readOutcome } from './answers';
import { apiUrlsOf, newApiAddressOf } from './api';
import { causeOf } from './cause';
import { newAddressOf } from './new-address';
import { withoutOldDoubts } from './old-doubts';
import type { Sides } from './sides';
import { siteUrlsOf } from './site-urls';

export interface ChangedUrl {
  readonly url: string;
  readonly change: UrlChangeKind;
  readonly broken: boolean;
  readonly certain: boolean;
  readonly movedTo?: string;
  readonly cause?: Location;
  /** By reading. */
  readonly was: Outcome;
  readonly is: Outcome;
}

/** How each side answers: by reading, or by running. */
export interface Answers {
  readonly before: AnswerAt;
  readonly after: AnswerAt;
}

export function readAnswersOf({ before, after }: Sides): Answers {
  return { before: (url) => readAnswer(before, url), after: (url) => readAnswer(after, url) };
}

/** Those that work. */
export const workingUrlsOf = derived(async (project: Project): Promise<readonly string[]> => {
  const pacer = new Pacer();
  const urls = new Set<string>();
  for (const url of siteUrlsOf(project)) {
    const { status = 200, certain, isGuess, isHollow } = readAnswer(project, url);
    if (!certain || (status < 400 && !isGuess && !isHollow)) urls.add(url);
    if (pacer.due) await pacer.rest();
  }
  return [...urls];
});

export async function urlsToCompare(sides: Sides): Promise<string[]> {
  const { before, after, givenUrls } = sides;
  return [
    ...new Set([
      ...(await workingUrlsOf(before)),
      ...apiUrlsOf(sides),
      ...linksOf(before).keys(),
      ...linksOf(after).keys(),
      ...givenUrls,
    ]),
  ];
}

/** One at a time, since an outcome is large and there may be very many. */
export async function* changedUrls(sides: Sides, urls: readonly string[], answers: Answers): AsyncIterable<ChangedUrl> {
  const pacer = new Pacer();
  for (const url of urls) {
    if (!isSameAnswer(answers.before(url), answers.after(url))) yield changeOf(sides, url, answers);
    if (pacer.due) await pacer.rest();
  }
}

function changeOf(sides: Sides, url: string, answers: Answers): ChangedUrl {
  const outcomeAfter = (each: string) => withoutOldDoubts(sides, readOutcome(sides.after, each));
  const answerAfter = (each: string): Answer => {
    const answer = answers.after(each);
    return answer.certain || answer.api ? answer : { ...answer, certain: outcomeAfter(each).doubts.length === 0 };
  };
  const [was, is] = [readOutcome(sides.before, url), outcomeAfter(url)];
  const [old, now] = [endingOf(answers.before, url), endingOf(answerAfter, url)];
  const newAddress = () =>
    old.api
      ? newApiAddressOf(sides, was, old)
      : newAddressOf(sides, old.url, old.url === url ? was : readOutcome(sides.before, old.url));
  const first = { ...answers.after(url), isGuess: readAnswer(sides.after, url).isGuess };
  return {
    url,
    was,
    is,
    certain: old.certain && now.certain,
    cause: causeOf(sides, was, is, old.api?.location),
    ...verdictOn(old, now, first, newAddress),
  };
}

function verdictOn(
  old: Ending,
  now: Ending,
  first: Answer,
  newAddress: () => string | undefined,
): Pick<ChangedUrl, 'change' | 'broken' | 'movedTo'> {
  if (!old.works) return { change: now.works ? 'revives' : 'changes', broken: false };
  if (old.api?.isForVisitors && now.api?.isForVisitors === false) return { change: 'dies', broken: true };
  const isSame = now.subject === old.subject && (now.ownVars === old.ownVars || now.template === old.template);
  const isRedirected = first.redirect !== undefined && now.url !== old.url;
  if (now.works && isRedirected && (isSame || !first.isGuess))
    return { change: 'moves', broken: false, movedTo: now.url };
  if (now.works && isSame) return { change: 'changes', broken: false };
  const movedTo = newAddress();
  const isTaken = now.works && !first.isGuess;
  return { change: isTaken ? 'taken' : movedTo ? 'moves' : 'dies', broken: true, movedTo };
}
