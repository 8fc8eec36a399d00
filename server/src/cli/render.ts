import { buffer } from 'node:stream/consumers';
import { decodeText } from '../text/decode';
import { type Command, EXIT } from './command';
import { json, printable } from './terminal';

export const renderCommand: Command = {
  name: 'render',
  usage: 'CONTENT [--root DIR] [--url URL] [--live]',
  summary: 'Prints what the shortcodes in CONTENT render while URL is the current page. "-" reads standard input.',
  operands: [1, 1],
  options: { root: { type: 'string' }, url: { type: 'string' }, live: { type: 'boolean' } },
  formats: ['text', 'json'],
  async run({ operands: [operand = ''], options, format, open, print, warn }) {
    const content = operand === '-' ? decodeText(await buffer(process.stdin)).replace(/\r?\n$/, '') : operand;
    const { project, request } = await open();
    const rendered = await request('signpost/render', { content, url: options.url as string | undefined });
    if (format === 'json') {
      print(json(rendered));
    } else {
      print(process.stdout.isTTY ? printable(rendered.html) : rendered.html);
      for (const { severity, message, location } of rendered.problems) {
        const place = location && `${project.files.displayPath(location.uri)}:${location.range.start.line + 1}: `;
        warn(`${place ?? ''}${severity}: ${message}`);
      }
    }
    return rendered.problems.some(({ severity }) => severity === 'error') ? EXIT.failed : EXIT.fine;
  },
};
