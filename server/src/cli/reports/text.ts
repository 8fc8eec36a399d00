import { isReported } from '../../checks/run';
import type { Severity } from '../../project/config';
import type { SourceFile } from '../../project/project';
import { CONTENT_FORMATS } from '../../site/formats';
import { plural } from '../../text/plural';
import { oneLine, printable, type Style, styled } from '../terminal';
import type { Reported, Reporter } from './report';
import type { Scope } from './scope';

const LOOKS: Readonly<Record<Severity, { colour: Style; noun: string }>> = {
  error: { colour: 'red', noun: 'error' },
  warning: { colour: 'yellow', noun: 'warning' },
  information: { colour: 'blue', noun: 'note' },
  hint: { colour: 'cyan', noun: 'hint' },
};
/** A post in an export is often one very long line. */
const EXCERPT_WIDTH = 110;
const CONTEXT_BEFORE = 40;

export const textReport: Reporter = (problems, project, scope) => {
  const counts = Object.entries(LOOKS).flatMap(([severity, { noun }]) => {
    const count = problems.filter((problem) => problem.severity === severity).length;
    return count > 0 ? [plural(count, noun)] : [];
  });
  const isChecked = (file: SourceFile) => scope.holds(file) && isReported(project, file);
  const total = `${counts.join(', ') || 'No problems'} (${plural(project.files.ofKind('php').filter(isChecked).length, 'PHP file')} checked).`;
  return [...problems.map((problem) => entry(problem, scope)), total].join('\n\n');
};

function entry(problem: Reported, scope: Scope): string {
  const { path, range, severity, id, message, related = [] } = problem;
  const place = styled('bold', `${oneLine(path)}:${range.start.line + 1}:${range.start.character + 1}`);
  return [
    `${place} ${styled(LOOKS[severity].colour, severity)} ${styled('dim', id)}`,
    `  ${oneLine(message)}`,
    ...excerpt(problem),
    ...related.map(({ location, message: note }) =>
      styled('dim', oneLine(`  ${scope.pathOf(location.uri)}:${location.range.start.line + 1}: ${note}`)),
    ),
  ].join('\n');
}

function excerpt({ file, range: { start, end }, severity }: Reported): string[] {
  // A line of a dump may hold anything, private data included.
  const line =
    /\.gz$/i.test(file.uri) || CONTENT_FORMATS.dump.fileName.test(file.uri)
      ? ''
      : file.lines.lineText(start.line).replaceAll('\t', ' ');
  if (line.trim() === '') return [];
  const indent = Math.min(start.character, line.length - line.trimStart().length);
  const from = start.character - indent > EXCERPT_WIDTH - CONTEXT_BEFORE ? start.character - CONTEXT_BEFORE : indent;
  const to = Math.min(line.length, from + EXCERPT_WIDTH);
  const opening = from > indent ? '…' : '';
  const marked = Math.max(1, Math.min(end.line === start.line ? end.character : to, to) - start.character);
  const number = String(start.line + 1);
  const marker =
    ' '.repeat(opening.length + start.character - from) + styled(LOOKS[severity].colour, '^'.repeat(marked));
  return [
    `  ${styled('dim', `${number} |`)} ${opening}${printable(line.slice(from, to))}${to < line.length ? '…' : ''}`,
    `  ${styled('dim', `${' '.repeat(number.length)} |`)} ${marker}`,
  ];
}
