import { isDeepStrictEqual } from 'node:util';
import type { LeftOut, Outcome, Problem } from '../../engine/jobs';
import type { RunProblem } from '../../protocol';
import { activeThemesOf } from '../../registry/unit';
import { startOfLine } from '../../text/location';
import type { Project } from '../project';
import { standInWarning } from '../site/stand-in';
import { coreProblems } from './core';
import { placesOf } from './paths';

/** What went wrong in a job, then in loading the site, in the workspace's terms. */
export function problemsOf(project: Project, { problems, leftOut, loadProblems }: Outcome): RunProblem[] {
  const places = placesOf(project.layout, project.roots);
  const shown = (path: string) => {
    const uri = places.uriOf(path);
    return uri ? project.files.displayPath(uri) : path.replace('/wordpress/', '');
  };
  const located = ({ message, at, ...kind }: Problem): RunProblem => {
    const location = places.locationOf(at);
    const text = message.replace(/(?<![\w/.])\/(wordpress|workspace)\/[^\s:'"()]+/g, shown);
    return { message: text, ...kind, ...(location && { location }) };
  };
  // A job that includes a broken file itself meets the error that the file's plugin was left out for.
  const isMetByJob = ({ problem: { message, at } }: LeftOut) =>
    problems.some((own) => own.message === message && isDeepStrictEqual(own.at, at));
  const siteWide = [
    ...leftOut
      .filter((out) => !isMetByJob(out))
      .map(({ part, problem: { message, at = [part.entry, 1] } }) =>
        located({ severity: 'warning', message: `${part.name} was left out. ${message}`, at }),
      ),
    ...coreProblems(project),
    ...missingTheme(project),
    ...loadProblems.map(located),
  ];
  return [...problems.map(located), ...siteWide.map((problem) => ({ ...problem, siteWide: true }))];
}

function missingTheme({ layout }: Project): RunProblem[] {
  const message = standInWarning(layout);
  const [theme] = activeThemesOf(layout);
  if (!message) return [];
  return [{ severity: 'warning', message, ...(theme && { location: startOfLine(`${theme.root}/style.css`, 0) }) }];
}
