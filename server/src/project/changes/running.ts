// Has real WordPress answer, on both sides, the URLs that a change may have touched.
import { groupBy } from '../../base/collections';
import type { PageRun, RunProblem } from '../../protocol';
import type { Project } from '../project';
import { runRegistrations, runUrl } from '../running/render';
import { answerOfRun, isSameAnswer, readAnswer, readOutcome } from './answers';
import type { Sides } from './sides';
import type { Answers } from './urls';

const MOST_URLS = 1000;
const MOST_UNSUSPECTED = 60;

export interface Runs {
  readonly before: ReadonlyMap<string, PageRun>;
  readonly after: ReadonlyMap<string, PageRun>;
  /** What running gave, and for other URLs what reading does. */
  readonly answers: Answers;
  readonly problems: readonly RunProblem[];
}

/**
 * Runs those that reading finds changed or is unsure of, and those that were given. Of the others one runs for each
 * rule and template, and its like follow if it has changed after all. On a small site all run.
 */
export async function runBothSides(
  sides: Sides,
  urls: readonly string[],
  signal: AbortSignal,
  report: (message: string) => void,
): Promise<Runs> {
  const runs = { before: new Map<string, PageRun>(), after: new Map<string, PageRun>() };
  const answerOn = (side: 'before' | 'after') => (url: string) => {
    const run = runs[side].get(url);
    return run ? answerOfRun(sides[side], run) : readAnswer(sides[side], url);
  };
  const answers = { before: answerOn('before'), after: answerOn('after') };
  let skipped = 0;

  async function run(url: string): Promise<void> {
    // To a visitor, a handler that refuses looks like one that is gone, so reading answers for these.
    if (runs.before.has(url) || readAnswer(sides.before, url).api) return;
    if (runs.before.size === MOST_URLS) return void skipped++;
    report(`Running URL ${runs.before.size + 1} on both sides`);
    const [was, is] = await Promise.all([runUrl(sides.before, { url, signal }), runUrl(sides.after, { url, signal })]);
    runs.before.set(url, { ...was, html: '' });
    runs.after.set(url, { ...is, html: '' });
    for (const { redirect } of [answers.before(url), answers.after(url)])
      if (redirect?.startsWith('/')) await run(redirect);
  }

  const problems = [...(await runRegistrations(sides.after)).problems];
  await runRegistrations(sides.before);
  const read = (url: string) => [readAnswer(sides.before, url), readAnswer(sides.after, url)] as const;
  const families = [...groupBy(urls, (url) => familyOf(sides.before, url)).values()];
  const differing = urls.filter((url) => !isSameAnswer(...read(url)));
  for (const url of [...differing, ...families.map(([first]) => first!)]) await run(url);
  const isSurprise = (url: string) =>
    isSameAnswer(...read(url)) && !isSameAnswer(answers.before(url), answers.after(url));
  const surprises = families.filter(([first]) => isSurprise(first!)).flat();
  const unsure = urls.filter((url) => read(url).some(({ certain }) => !certain));
  for (const url of new Set([...surprises, ...unsure, ...sides.givenUrls])) await run(url);
  for (const url of urls) if (runs.before.size < MOST_UNSUSPECTED) await run(url);

  const message = `Only ${MOST_URLS} URLs were run. The answers for the others come from reading.`;
  return { ...runs, answers, problems: skipped > 0 ? [...problems, { message, severity: 'warning' }] : problems };
}

function familyOf(project: Project, url: string): string {
  const { request, reply, template } = readOutcome(project, url);
  return JSON.stringify([request.match?.rule.index, reply.status, reply.cause.kind, template?.id]);
}
