import { buffer } from 'node:stream/consumers';
import { UserError } from '../base/user-error';
import type { Rendered } from '../protocol';
import { decodeText } from '../text/decode';
import { type Command, EXIT, type Invocation, type OpenedWorkspace } from './command';
import { json, printable } from './terminal';

export const renderCommand: Command = {
  name: 'render',
  usage: '(CONTENT [--url URL] | --page URL) [--root DIR] [--live]',
  summary:
    'Prints what the shortcodes in CONTENT render while URL is the current page, or a whole page. "-" reads standard input.',
  operands: [0, 1],
  options: { root: { type: 'string' }, url: { type: 'string' }, page: { type: 'string' }, live: { type: 'boolean' } },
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
  const { url, page } = options as Record<string, string | undefined>;
  if (page === undefined) {
    if (operand === undefined) throw new UserError('An argument is missing: give CONTENT, or --page URL.');
    const content = operand === '-' ? decodeText(await buffer(process.stdin)).replace(/\r?\n$/, '') : operand;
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
