import type { Severity } from '../project/config';
import type { InputProblem } from '../project/project';
import type { Check } from './check';

/** The workspace finds these while it reads; here they become diagnostics like any other. */
function inputCheck(id: InputProblem['code'], severity: Severity, summary: string): Check {
  return {
    id,
    severity,
    summary,
    appliesTo: ['php', 'content', 'site', 'config'],
    run: (project, file) =>
      project.problems
        .filter(({ code, location }) => code === id && location.uri === file.uri)
        .map(({ message, location }) => ({ range: location.range, message })),
  };
}

export const inputChecks: readonly Check[] = [
  inputCheck('config/invalid', 'warning', 'A key or value in signpost.json that Signpost cannot use.'),
  inputCheck('input/damaged', 'warning', 'A dump, export or snapshot that could be read only in part, or not at all.'),
  inputCheck('input/skipped', 'information', 'A file that is unreadable or past one of the limits, and was left out.'),
  inputCheck(
    'input/several-sites',
    'information',
    'A dump or export that is not the site in use, or has other sites too.',
  ),
];
