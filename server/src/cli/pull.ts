import { resolve } from 'node:path';
import { URI } from 'vscode-uri';
import { UserError } from '../base/user-error';
import { pullSite } from '../workspace/content/pull';
import { NeedsConsent } from '../workspace/content/pull/consent';
import type { Credentials } from '../workspace/content/pull/http';
import type { PullResult } from '../protocol';
import { plural } from '../text/plural';
import { type Command, EXIT, type Invocation } from './command';
import { json, printable } from './terminal';

const PASSWORD_VARIABLE = 'SIGNPOST_APP_PASSWORD';
const MAX_TIMEOUT_SECONDS = 3600;
const REMEDIES = {
  allowPartial: 'To replace it all the same, add --allow-partial.',
  allowHttp: 'To allow it, add --allow-http.',
};

export const pullCommand: Command = {
  name: 'pull',
  usage: 'URL [--root DIR] [--output FILE] [--user NAME] [--timeout SECONDS] [--allow-partial] [--allow-http]',
  summary: `Saves a running site as a snapshot. With --user, the application password is in ${PASSWORD_VARIABLE}.`,
  operands: [1, 1],
  options: {
    root: { type: 'string' },
    output: { type: 'string' },
    user: { type: 'string' },
    timeout: { type: 'string' },
    'allow-partial': { type: 'boolean' },
    'allow-http': { type: 'boolean' },
  },
  formats: ['text', 'json'],
  async run({ operands: [url = ''], options, format, print, warn }) {
    const result = await pullSite({
      url,
      folder: resolve(String(options.root ?? '.')),
      file: typeof options.output === 'string' ? resolve(options.output) : undefined,
      credentials: credentialsOf(options),
      timeoutSeconds: timeoutOf(options),
      allowPartial: options['allow-partial'] === true,
      allowHttp: options['allow-http'] === true,
      // An interrupt ends the process, and nothing is written until the end.
      signal: new AbortController().signal,
      report: (message) => warn(message),
    }).catch(nameTheFlag);
    print(format === 'json' ? json(result) : printable(summaryOf(result)));
    return EXIT.fine;
  },
};

function nameTheFlag(error: unknown): never {
  throw error instanceof NeedsConsent ? new UserError(`${error.message} ${REMEDIES[error.consent]}`) : error;
}

function credentialsOf({ user }: Invocation['options']): Credentials | undefined {
  const password = process.env[PASSWORD_VARIABLE]?.trim();
  if (typeof user === 'string' && password) return { user, password };
  if (user !== undefined) throw new UserError(`--user needs an application password in ${PASSWORD_VARIABLE}.`);
  return undefined;
}

function timeoutOf({ timeout }: Invocation['options']): number | undefined {
  if (timeout === undefined) return undefined;
  const seconds = Number(timeout);
  if (seconds > 0 && seconds <= MAX_TIMEOUT_SECONDS) return seconds;
  throw new UserError(`--timeout takes a number of seconds, up to ${MAX_TIMEOUT_SECONDS}.`);
}

function summaryOf({ uri, home, pages, posts, terms, menus, missing }: PullResult): string {
  const counts = [plural(pages, 'page'), plural(posts, 'post'), plural(terms, 'term'), plural(menus, 'menu')];
  const lacks = missing.length > 0 ? ['Missing:', ...missing.map((line) => `  ${line}`)] : [];
  return [`Saved ${counts.join(', ')} of ${home} in ${URI.parse(uri).fsPath}`, ...lacks].join('\n');
}
