import { Pacer } from '../base/pacer';
import { UserError } from '../base/user-error';
import { checkableFiles, checkFile, type OnFault } from '../checks/run';
import type { Project } from '../project/project';
import { isSwitchedOff } from '../registry/unit';
import { plural } from '../text/plural';
import { assertReplaceable, readBaseline, writeBaseline } from './baseline/format';
import { compare, entryOf } from './baseline/matching';
import { type Command, EXIT, type Invocation } from './command';
import { githubReport } from './reports/github';
import { jsonReport } from './reports/json';
import type { Reported, Reporter } from './reports/report';
import { sarifReport } from './reports/sarif';
import { type Scope, scopeOf } from './reports/scope';
import { textReport } from './reports/text';

const REPORTERS: Readonly<Record<string, Reporter>> = {
  text: textReport,
  json: jsonReport,
  sarif: sarifReport,
  github: githubReport,
};

export const checkCommand: Command = {
  name: 'check',
  usage: '[DIR] [--baseline FILE | --write-baseline FILE]',
  summary: 'Reports every problem in a plugin, a theme or a site, or only those that a baseline does not know.',
  operands: [0, 1],
  options: { root: { type: 'string' }, baseline: { type: 'string' }, 'write-baseline': { type: 'string' } },
  formats: Object.keys(REPORTERS),
  async run({ operands: [given], options, format, installation, open, print, warn }) {
    const { baseline: toRead, 'write-baseline': toWrite } = options as Record<string, string | undefined>;
    if (toRead !== undefined && toWrite !== undefined)
      throw new UserError('Give --baseline or --write-baseline, not both.');
    const baseline = toRead === undefined ? undefined : readBaseline(toRead);
    if (toWrite !== undefined) assertReplaceable(toWrite);

    const folder = given ?? String(options.root ?? '.');
    const { project } = await open(folder);
    const scope = scopeOf(project, folder);
    let problems = await problemsIn(project, scope, warn);
    if (toWrite !== undefined) {
      writeBaseline(
        toWrite,
        problems.map((problem) => entryOf(project, problem)),
      );
      warn(`Wrote ${plural(problems.length, 'finding')} to ${toWrite}.`);
      problems = [];
    } else if (baseline) {
      const { fresh, fixed } = compare(project, scope, problems, baseline);
      const gone = fixed > 0 ? ` It also has ${fixed} no longer found, which --write-baseline drops.` : '';
      warn(`Left out ${plural(problems.length - fresh.length, 'finding')} that the baseline knows.${gone}`);
      problems = fresh;
    }
    const report = REPORTERS[format]!(problems, project, scope, installation);
    if (report) print(report);
    return problems.some(({ severity }) => severity === 'error' || severity === 'warning') ? EXIT.failed : EXIT.fine;
  },
};

async function problemsIn(project: Project, scope: Scope, warn: Invocation['warn']): Promise<readonly Reported[]> {
  const unit = project.layout.unitOf(scope.uri);
  if (isSwitchedOff(project.layout, unit)) warn(`${unit!.name} is not active on this site, so it is not checked.`);
  const onFault: OnFault = (check, { uri }, error) =>
    warn(
      `${check.id} failed on ${project.files.displayPath(uri)}: ${error instanceof Error ? error.stack : String(error)}`,
    );
  const problems: Reported[] = [];
  const pacer = new Pacer();
  for (const file of checkableFiles(project)
    .filter(scope.holds)
    .sort((a, b) => (a.uri < b.uri ? -1 : 1))) {
    const path = scope.pathOf(file.uri);
    for (const problem of checkFile(project, file, onFault)) problems.push({ ...problem, file, path });
    // Weakly held syntax trees can be freed only between turns of the event loop.
    if (pacer.due) await pacer.rest();
  }
  return problems;
}
