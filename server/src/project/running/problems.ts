import { isDeepStrictEqual } from 'node:util';
import type { LeftOut, Outcome, Problem } from '../../engine/jobs';
import type { RunProblem } from '../../protocol';
import { activeThemesOf, type Unit } from '../../registry/unit';
import { startOfLine } from '../../text/location';
import type { Project } from '../project';
import { standInWarning } from '../site/stand-in';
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
    ...needsNewerCore(project),
    ...missingTheme(project),
    ...loadProblems.map(located),
  ];
  return [...problems.map(located), ...siteWide.map((problem) => ({ ...problem, siteWide: true }))];
}

function needsNewerCore({ layout, engine }: Project): RunProblem[] {
  const version = engine.status.core?.version;
  const required = (unit: Unit) => unit.headers['Requires at least'] ?? '';
  return layout.units
    .filter((unit) => unit.active && version !== undefined && isNewer(required(unit), version))
    .map((unit) => ({
      severity: 'warning',
      message:
        `${unit.name} asks for WordPress ${required(unit)}, and is tried on ${version}. ` +
        'To use a newer one, set "wordpress" in signpost.json to its folder or zip.',
      ...(unit.entries[0] && { location: startOfLine(unit.entries[0], 0) }),
    }));
}

function missingTheme({ layout }: Project): RunProblem[] {
  const message = standInWarning(layout);
  const [theme] = activeThemesOf(layout);
  if (!message) return [];
  return [{ severity: 'warning', message, ...(theme && { location: startOfLine(`${theme.root}/style.css`, 0) }) }];
}

function isNewer(version: string, than: string): boolean {
  const [a, b] = [version, than].map((text) => text.split('.').map((part) => Number.parseInt(part, 10) || 0));
  return ([0, 1, 2].map((index) => (a![index] ?? 0) - (b![index] ?? 0)).find(Boolean) ?? 0) > 0;
}
