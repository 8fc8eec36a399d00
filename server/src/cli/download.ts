import { type Command, EXIT } from './command';
import { json, printable } from './terminal';

export const downloadCommand: Command = {
  name: 'download',
  usage: '[VERSION] [--root DIR]',
  summary:
    'Downloads WordPress from wordpress.org for previews: by default the version in signpost.json, else the latest.',
  operands: [0, 1],
  options: { root: { type: 'string' } },
  formats: ['text', 'json'],
  async run({ operands: [version], format, open, print }) {
    const result = await (await open()).request('signpost/downloadWordPress', { version });
    const use = result.inUse
      ? 'Previews run on it.'
      : `To preview on it, put "wordpress": "${result.name}" in signpost.json.`;
    print(format === 'json' ? json(result) : printable(`WordPress ${result.version} is in ${result.file}\n${use}`));
    return EXIT.fine;
  },
};
