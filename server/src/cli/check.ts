import { Pacer } from '../base/pacer';
import { checkableFiles, checkFile, type OnFault } from '../checks/run';
import { isSwitchedOff } from '../registry/unit';
import { type Command, EXIT } from './command';
import { githubReport } from './reports/github';
import { jsonReport } from './reports/json';
import type { Reported, Reporter } from './reports/report';
import { sarifReport } from './reports/sarif';
import { scopeOf } from './reports/scope';
import { textReport } from './reports/text';

const REPORTERS: Readonly<Record<string, Reporter>> = {
  text: textReport,
  json: jsonReport,
  sarif: sarifReport,
  github: githubReport,
};

export const checkCommand: Command = {
  name: 'check',
  usage: '[DIR]',
  summary: 'Reports every problem in a plugin, a theme or a site.',
  operands: [0, 1],
  options: { root: { type: 'string' } },
  formats: Object.keys(REPORTERS),
  async run({ operands: [given], options, format, open, print, warn }) {
    const folder = given ?? String(options.root ?? '.');
    const { project } = await open(folder);
    const scope = scopeOf(project, folder);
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
    const report = REPORTERS[format]!(problems, project, scope);
    if (report) print(report);
    return problems.some(({ severity }) => severity === 'error' || severity === 'warning') ? EXIT.failed : EXIT.fine;
  },
};
