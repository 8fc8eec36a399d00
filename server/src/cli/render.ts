import { realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { URI } from 'vscode-uri';
import { attempt } from '../base/attempt';
import { UserError } from '../base/user-error';
import type { PreviewSubject, Rendered } from '../protocol';
import { decodeText } from '../text/decode';
import { type Command, EXIT, type Invocation, type OpenedWorkspace } from './command';
import { json, printable } from './terminal';

export const renderCommand: Command = {
  name: 'render',
  usage: '(CONTENT [--block] | --file FILE | --page URL) [--url URL] [--root DIR] [--live]',
  summary:
    'Prints what the shortcodes or the block in CONTENT, or a template, part, pattern or render.php, give while URL is the current page, or a whole page. "-" reads standard input.',
  operands: [0, 1],
  options: {
    root: { type: 'string' },
    url: { type: 'string' },
    page: { type: 'string' },
    file: { type: 'string' },
    block: { type: 'boolean' },
    live: { type: 'boolean' },
  },
  formats: ['text', 'json'],
  async run(invocation) {
    const { format, open, print, warn } = invocation;
    const render = await rendererFor(invocation);
    const workspace = await open();
    const rendered = await render(workspace);
    if (format === 'json') {
      print(json(rendered));
    } else {
      print(process.stdout.isTTY ? printable(rendered.html) : rendered.html);
      const { files } = workspace.project;
      for (const { severity, message, location } of rendered.problems) {
        const place = location && `${files.displayPath(location.uri)}:${location.range.start.line + 1}: `;
        warn(`${place ?? ''}${severity}: ${message}`);
      }
    }
    return rendered.problems.some(({ severity }) => severity === 'error') ? EXIT.failed : EXIT.fine;
  },
};

type Renderer = (workspace: OpenedWorkspace) => Promise<Rendered>;

/** Refuses bad usage before the workspace is read. */
async function rendererFor({ operands: [operand], options, format, warn }: Invocation): Promise<Renderer> {
  const { url, page, file } = options as Record<string, string | undefined>;
  const previewer = (subject: PreviewSubject): Renderer => {
    if (!options.live) throw new UserError("Blocks are rendered by running the site's PHP. Add --live to allow that.");
    return async ({ request }) => {
      const { html, problems, notes } = await request('signpost/preview', { subject, url });
      if (format === 'text') notes.forEach(warn);
      return { html, problems };
    };
  };
  if (options.block && operand === undefined) throw new UserError('--block needs the markup as CONTENT.');
  if (file !== undefined) {
    if (operand !== undefined || page !== undefined) throw new UserError('--file takes neither CONTENT nor --page.');
    const real = attempt(() => realpathSync(file));
    if (!real) throw new UserError(`There is no file ${file}.`);
    return async (workspace) => {
      const uri = [resolve(file), real]
        .map((path) => URI.file(path).toString())
        .find((each) => workspace.project.files.get(each));
      if (!uri) throw new UserError(`${file} is not a template or content of the workspace. Name that with --root.`);
      return previewer({ kind: 'document', uri })(workspace);
    };
  }
  if (page === undefined) {
    if (operand === undefined)
      throw new UserError('An argument is missing: give CONTENT, or --page URL, or --file FILE.');
    const content = operand === '-' ? decodeText(await buffer(process.stdin)).replace(/\r?\n$/, '') : operand;
    if (options.block) return previewer({ kind: 'block', content });
    return ({ request }) => request('signpost/render', { content, url });
  }
  if (operand !== undefined || url !== undefined) throw new UserError('--page takes neither CONTENT nor --url.');
  if (!options.live) throw new UserError("A whole page is made by running the site's PHP. Add --live to allow that.");
  return async ({ request }) => {
    const run = await request('signpost/page', { url: page });
    if (format === 'text' && run.status !== 200)
      warn(`The status is ${run.status}${run.redirect ? `, a redirect to ${run.redirect}` : ''}.`);
    return run;
  };
}
