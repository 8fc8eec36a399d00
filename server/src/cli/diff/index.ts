import path from 'node:path';
import { UserError } from '../../base/user-error';
import type { RedirectFormat } from '../../protocol';
import { type Command, EXIT } from '../command';
import { json } from '../terminal';
import { githubDiff, markdownDiff, textDiff } from './reports';

const REPORTS = { text: textDiff, json, markdown: markdownDiff, github: githubDiff };

export const diffCommand: Command = {
  name: 'diff',
  usage: '[REF | --without PLUGIN] [--urls FILE] [--redirects php|htaccess|nginx|csv] [--root DIR] [--live]',
  summary: 'Says which URLs and shortcodes differ between a git ref, by default HEAD, and the working tree.',
  operands: [0, 1],
  options: {
    root: { type: 'string' },
    without: { type: 'string' },
    urls: { type: 'string' },
    redirects: { type: 'string' },
    live: { type: 'boolean' },
  },
  formats: Object.keys(REPORTS),
  async run({ operands: [ref], options, format, open, print, warn }) {
    const { without, urls, redirects } = options as Partial<Record<string, string>>;
    if (ref !== undefined && without !== undefined) throw new UserError('Give a ref or --without, not both.');
    const { project, request } = await open();
    const params = { ref, without, urlsFrom: urls && path.resolve(urls), live: options.live === true };
    if (redirects !== undefined) {
      const { text, count } = await request('signpost/redirects', { ...params, format: redirects as RedirectFormat });
      if (count === 0) warn('No URL needs a redirect.');
      else print(text.trimEnd());
      return EXIT.fine;
    }
    const diff = await request('signpost/diff', params);
    if (format !== 'json') for (const { message } of diff.problems) warn(message);
    print(REPORTS[format as keyof typeof REPORTS](diff, project));
    const isBroken = diff.shortcodes.length > 0 || diff.groups.some(({ broken, certain }) => broken && certain);
    return isBroken ? EXIT.failed : EXIT.fine;
  },
};
