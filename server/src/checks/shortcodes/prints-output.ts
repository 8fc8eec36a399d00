import type { DeclaredFunction, PhpFile, Span } from '../../php';
import type { Project } from '../../project/project';
import { type Output, outputOf } from '../../registry/shortcode-callbacks/output';
import { takesEchoArgument } from '../../registry/shortcode-callbacks/printers';
import type { Check, Finding } from '../check';
import { callbacksIn } from './callbacks';
import { capture, silence } from './capture-output';

const SUBJECTS = { echo: 'This', html: 'This HTML', include: 'An included template' };

export const printsOutput: Check = {
  id: 'shortcode/prints-output',
  severity: 'warning',
  summary: 'A callback that prints its output instead of returning it.',
  appliesTo: ['php'],
  slow: true,
  *run(project, file) {
    for (const { registration, declared } of callbacksIn(project, file)) {
      const outputs = outputOf(project.code, registration, declared);
      // One buffer fixes all that a callback prints, so one finding will do.
      const [first, ...others] = outputs.filter(({ kind }) => kind !== 'open-buffer');
      if (first) yield printed(project, registration.tag.text, declared, first, others);
      for (const { kind, node, source } of outputs) {
        if (kind !== 'open-buffer') continue;
        yield {
          range: declared.file.locationOf(node).range,
          message: `The callback of [${registration.tag.text}] can return with this output buffer still open, which then swallows or reorders the rest of the page. Close it on every path, with ob_get_clean().`,
          related: source && [{ location: source, message: 'It returns here' }],
        };
      }
    }
  },
};

function printed(
  project: Project,
  tag: string,
  declared: DeclaredFunction,
  output: Output,
  others: readonly Output[],
): Finding {
  const { file } = declared;
  const { kind, node, printer, source } = output;
  const subject = source ? 'This call' : kind in SUBJECTS ? SUBJECTS[kind as keyof typeof SUBJECTS] : `${printer}()`;
  const canBeSilenced = !source && takesEchoArgument(printer ?? '');
  const advice = canBeSilenced
    ? "Pass 'echo' => false and return the result"
    : 'Return it instead, or capture it with ob_start() and ob_get_clean()';
  return {
    range: file.locationOf(firstLineOf(file, node)).range,
    message: `${subject} prints at once, so the output of [${tag}] lands above the post's content and breaks REST responses. ${advice}.`,
    related: [
      ...(source ? [{ location: source, message: 'It prints here' }] : []),
      ...others.map((other) => ({
        location: file.locationOf(firstLineOf(file, other.node)),
        message: 'This prints too',
      })),
    ],
    fixes: [...(canBeSilenced ? silence(file, node) : []), ...capture(project, declared)],
  };
}

function firstLineOf(file: PhpFile, node: Span): Span {
  const { index, 0: line } = /\S(?:.*\S)?/.exec(file.textOf(node))!;
  return { start: node.start + index, end: node.start + index + line.length };
}
