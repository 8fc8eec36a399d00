import { type DeclaredFunction, type Node, type PhpFile, type Span, walk } from '../../php';
import { type Output, outputOf } from '../../registry/shortcode-callbacks/output';
import { takesEchoArgument } from '../../registry/shortcode-callbacks/printers';
import type { Check, Finding, Fix } from '../check';
import { callbacksIn, separatorBefore } from './callbacks';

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
      // One buffer mends all that a callback prints, so one finding will do.
      const [first, ...others] = outputs.filter(({ kind }) => kind !== 'open-buffer');
      if (first) yield printed(registration.tag.text, declared, first, others);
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

function printed(tag: string, declared: DeclaredFunction, output: Output, others: readonly Output[]): Finding {
  const { file } = declared;
  const { kind, node, printer, source } = output;
  const subject = source ? 'This call' : kind in SUBJECTS ? SUBJECTS[kind as keyof typeof SUBJECTS] : `${printer}()`;
  const canBeSilenced = !source && takesEchoArgument(printer ?? '');
  const mend = canBeSilenced
    ? "Pass 'echo' => false and return the result"
    : 'Return it instead, or capture it with ob_start() and ob_get_clean()';
  return {
    range: file.locationOf(firstLineOf(file, node)).range,
    message: `${subject} prints at once, so the output of [${tag}] lands above the post's content and breaks REST responses. ${mend}.`,
    related: [
      ...(source ? [{ location: source, message: 'It prints here' }] : []),
      ...others.map((other) => ({
        location: file.locationOf(firstLineOf(file, other.node)),
        message: 'This prints too',
      })),
    ],
    fixes: [canBeSilenced && silence(file, node), capture(declared)].flatMap((fix) => fix || []),
  };
}

function firstLineOf(file: PhpFile, node: Span): Span {
  const { index, 0: line } = /\S(?:.*\S)?/.exec(file.textOf(node))!;
  return { start: node.start + index, end: node.start + index + line.length };
}

const insert = (file: PhpFile, offset: number, newText: string) => ({
  location: file.locationOf({ start: offset, end: offset }),
  newText,
});

/** Only where the result is used: elsewhere the output would vanish. */
function silence(file: PhpFile, call: Node): Fix | undefined {
  const path = file.pathAt(call.start + 1);
  if (call.kind !== 'call' || path[path.indexOf(call) - 1]?.kind === 'expression' || /echo/.test(file.textOf(call)))
    return undefined;
  const title = 'Make it return its output';
  const args = call.args[0]?.value;
  if (!args) return { title, edits: [insert(file, call.end - 1, " array( 'echo' => false ) ")] };
  const [item] = args.kind === 'array' ? args.items : [];
  if (item) return { title, edits: [insert(file, item.start, `'echo' => false,${separatorBefore(file, item)}`)] };
  return /^['"]/.test(file.textOf(args)) ? { title, edits: [insert(file, args.start + 1, 'echo=0&')] } : undefined;
}

/** Only where the function has one way out. */
function capture({ node, file }: DeclaredFunction): Fix | undefined {
  const { body, bodySpan } = node;
  const returns: Node[] = [];
  walk(body, (child) => {
    if (child.kind === 'return') returns.push(child);
    return child.kind !== 'function';
  });
  const last = body.at(-1);
  if (
    node.form === 'arrow' ||
    !bodySpan ||
    !last ||
    returns.some((found) => found !== last) ||
    /\bob_/.test(file.textOf(node))
  )
    return undefined;
  if (node.returnType?.names.includes('void')) return undefined;

  const [, indent = ' '] = /^\{[ \t]*(\r?\n[ \t]*)/.exec(file.textOf(bodySpan)) ?? [];
  const edits = [insert(file, bodySpan.start + 1, `${indent}ob_start();`)];
  if (last.kind !== 'return') {
    const end = bodySpan.start + file.textOf(bodySpan).slice(0, -1).trimEnd().length;
    edits.push(insert(file, end, `${indent}return ob_get_clean();`));
  } else {
    // What it returned came after what it printed, and may itself print.
    const result = last.value ? `echo ${file.textOf(last.value)};${indent}` : '';
    edits.push({ location: file.locationOf(last), newText: `${result}return ob_get_clean();` });
  }
  return { title: 'Capture the output and return it', edits };
}
