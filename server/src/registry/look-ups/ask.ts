import type { Run } from '../boot/run';
import type { Questions } from './questions';

/** Gives nothing when the site cannot say. */
export type AskSite = (question: string) => string | undefined;

/** Starts a question that another thread sends among its look-ups in the file index. */
export const SITE_KEY = 'site ';

/** Code that is looked at alone has no one to ask. */
export const siteLineOf = (): { askSite?: AskSite; readonly answers: Map<string, string | undefined> } => ({
  answers: new Map(),
});

type Subject<Name extends keyof Questions> =
  Parameters<Questions[Name]> extends [unknown, ...infer Rest] ? Rest : never;

/** Asks the site, and notes that the run depends on the answer. Undefined when the site cannot say. */
export function ask<Name extends keyof Questions>(
  run: Run,
  name: Name,
  ...subject: Subject<Name>
): ReturnType<Questions[Name]> | undefined {
  const { askSite, answers } = run.note(siteLineOf);
  if (!askSite) return undefined;
  const question = JSON.stringify([name, ...subject]);
  if (!answers.has(question)) answers.set(question, askSite(question));
  const json = answers.get(question);
  return json === undefined ? undefined : JSON.parse(json);
}
