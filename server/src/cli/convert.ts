import { resolve } from 'node:path';
import { URI } from 'vscode-uri';
import { UserError } from '../base/user-error';
import { type Command, EXIT } from './command';
import { json, printable } from './terminal';

export const convertCommand: Command = {
  name: 'convert',
  usage: 'SHORTCODE [--into DIR] [--root DIR] [--live]',
  summary:
    'Prints the files of a block for a shortcode, or the replacement for a [cmwizard], and writes nothing. With --live it compares the block with the shortcode.',
  operands: [1, 1],
  options: { root: { type: 'string' }, into: { type: 'string' }, live: { type: 'boolean' } },
  formats: ['text', 'json'],
  async run({ operands: [content = ''], options, format, open, print }) {
    const { project, request } = await open();
    const root = options.into === undefined ? undefined : URI.file(resolve(String(options.into))).toString();
    const targets = await request('signpost/scaffoldTargets', {});
    if (root === undefined && targets.length > 1 && targets.every((target) => target.root))
      throw new UserError('Say with --into which plugin or theme gets the code.');
    const conversion = await request('signpost/convertShortcode', {
      source: { content },
      root: root ?? targets.at(-1)?.root,
    });
    const { message, markup, files, edits, comparisons } = conversion;
    const pathOf = (uri: string) => project.files.displayPath(uri);
    const sections = [
      message,
      ...comparisons.map(({ verdict, shortcode, block }) => `${verdict}: ${shortcode}\n  ${block}`),
      `--- in place of the shortcode\n${markup}`,
      ...files.map(({ uri, text }) => `--- new file ${pathOf(uri)}\n${text.trimEnd()}`),
      ...edits.map(
        ({ uri, edit }) => `--- in ${pathOf(uri)}, at line ${edit.range.start.line + 1}\n${edit.newText.trim()}`,
      ),
    ];
    print(format === 'json' ? json(conversion) : printable(sections.join('\n\n')));
    return comparisons.some(({ verdict }) => verdict === 'different' || verdict === 'failed') ? EXIT.failed : EXIT.fine;
  },
};
