import { UserError } from '../base/user-error';
import type { DumpSource, FetchResult, Params, Result } from '../protocol';
import { plural } from '../text/plural';
import { dumpSources, fetchDump, OWN_COMMAND } from '../workspace/content/fetch';
import { pathOf } from '../workspace/disk/uri';
import { type Command, EXIT, type Invocation } from './command';
import { report, rootOf } from './open-workspace';
import { json, printable } from './terminal';

export const dumpCommand: Command = {
  name: 'dump',
  usage: '[--root DIR] [--from SOURCE | --command COMMAND]',
  summary: "Gets the site's database for the other commands and the editor. With no source, refreshes it.",
  operands: [0, 0],
  options: { root: { type: 'string' }, from: { type: 'string' }, command: { type: 'string' } },
  formats: ['text', 'json'],
  async run({ options, format, installation: { cacheFolder }, print, warn }) {
    const place = { root: rootOf(String(options.root ?? '.')), cacheFolder };
    const source = chosen(options, dumpSources(place));
    warn(`${source.kind === 'command' ? 'Running' : 'Connecting to'} ${source.target}`);
    // The command is in a group of its own, which a terminal's interrupt does not reach.
    const controller = new AbortController();
    const interrupt = (): void => controller.abort(new UserError('Interrupted. The last dump stays.'));
    process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
    try {
      const result = await fetchDump(source, place, { signal: controller.signal, report });
      report('');
      print(format === 'json' ? json(result) : printable(summaryOf(result)));
      return EXIT.fine;
    } finally {
      process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
    }
  },
};

/** Nothing is used for the first time unless it is named, and the refusal shows what each source would do. */
function chosen(
  { from, command }: Invocation['options'],
  { sources, problems }: Result<'signpost/dumpSources'>,
): Params<'signpost/fetchDump'> & Pick<DumpSource, 'kind'> {
  if (command !== undefined && from !== undefined) throw new UserError('Give either --from or --command.');
  if (typeof command === 'string' && command.trim()) return { id: OWN_COMMAND, kind: 'command', target: command };
  const isNamed = from !== undefined || command !== undefined;
  const source = sources.find(({ id, usedLast }) => (isNamed ? id === from : usedLast));
  if (source) return source;
  const lines = [
    ...sources.flatMap(({ id, kind, target }) =>
      id === OWN_COMMAND ? [] : `  --from ${id.padEnd(14)} ${kind === 'command' ? 'runs' : 'connects to'} ${target}`,
    ),
    `  --command ${'COMMAND'.padEnd(11)} runs a command of yours that prints a dump`,
  ];
  const opening =
    from === undefined ? 'Say where the database comes from:' : `This site has no source "${from}". It has:`;
  throw new UserError([opening, ...lines, ...problems].join('\n'));
}

function summaryOf({ uri, home, tables, pages, posts }: FetchResult): string {
  return `Saved ${plural(tables, 'table')} of ${home}, with ${plural(pages, 'page')} and ${plural(posts, 'post')}, in ${pathOf(uri)}`;
}
