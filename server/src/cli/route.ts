import { type Command, EXIT } from './command';
import { routeReport } from './route-report';
import { json } from './terminal';

export const routeCommand: Command = {
  name: 'route',
  usage: 'URL [--root DIR] [--method M] [--live]',
  summary: 'Says which rule takes a URL, and why. URL is whole, or a path from the root of the host.',
  operands: [1, 1],
  options: { root: { type: 'string' }, method: { type: 'string' }, live: { type: 'boolean' } },
  formats: ['text', 'json'],
  async run({ operands: [url = ''], options, format, open, print }) {
    const { project, request } = await open();
    const method = typeof options.method === 'string' ? options.method : undefined;
    const answer = await request('signpost/route', { url, method, live: options.live === true });
    print(format === 'json' ? json(answer) : routeReport(answer, project.files));
    return EXIT.fine;
  },
};
