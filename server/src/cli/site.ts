import type { SetupLine } from '../protocol';
import { type Command, EXIT } from './command';
import { json, printable, styled } from './terminal';

const LABEL_WIDTH = 12;

export const siteCommand: Command = {
  name: 'site',
  usage: '[--root DIR]',
  summary: 'Says which content, core, theme, plugins and permalinks are taken, and which of those are guesses.',
  operands: [0, 0],
  options: { root: { type: 'string' } },
  formats: ['text', 'json'],
  async run({ format, open, print }) {
    const summary = await (await open()).request('signpost/siteSummary', {});
    const { content, wordpress, theme, plugins, permalinks } = summary;
    const listed = plugins.choices.map(({ label, value, active }) =>
      active ? printable(`  ${label} (${value})`) : styled('dim', `  ${label} (${value}), inactive`),
    );
    const lines = [
      describe(content),
      describe(wordpress),
      describe(theme),
      describe(plugins, listed),
      describe(permalinks),
    ];
    print(format === 'json' ? json(summary) : lines.join('\n'));
    return EXIT.fine;
  },
};

function describe({ label, text, basis, because, warning }: SetupLine, items: readonly string[] = []): string {
  const headline = `${styled('bold', label.padEnd(LABEL_WIDTH))}${printable(text)}${basis === 'guess' ? styled('yellow', ' (a guess)') : ''}`;
  const details = [styled('dim', because), ...(warning ? [styled('yellow', warning)] : []), ...items];
  return [headline, ...details].join(`\n${' '.repeat(LABEL_WIDTH)}`);
}
