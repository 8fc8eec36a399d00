import type { Table } from '../blueprint';
import type { Line, Outcome, Problem } from '../jobs';
import { MEGABYTE, OUTPUT_LIMIT, type Refusal, WRITE_LIMIT } from './guards';
import type { Ending, Run } from './machine';

/** What php/report.php posts. */
interface Message {
  readonly problem?: Problem;
  readonly result?: unknown;
  /** The workspace's code that is about to run, to blame if nothing more is heard. */
  readonly entering?: Line | null;
  readonly endedIn?: string | null;
  /** A function that it died for want of, and has a stand-in for. */
  readonly lacks?: string;
  /** See php/translations.php. */
  readonly translated?: readonly [key: string, sql: string];
  /** Rows of the options table. */
  readonly transients?: Table['rows'];
  /** Everything before this came from loading. */
  readonly loaded?: { readonly activation: string };
}

export interface Report extends Omit<Outcome, 'leftOut'> {
  readonly ending: Ending;
  /** Why PHP did not get to the end, unless the code itself called `exit`. */
  readonly failure?: Problem;
  readonly entered?: Line;
  readonly loaded?: Message['loaded'];
  readonly lacks?: string;
  readonly translations: readonly NonNullable<Message['translated']>[];
  readonly transients?: Message['transients'];
}

const REFUSALS: Readonly<Record<Refusal, string>> = {
  network: 'The code tried to open a network connection. Previews have no network.',
  process: 'The code tried to start a program. Previews cannot.',
};

export function reportOf(run: Run, seconds: number): Report {
  let problems: Problem[] = [];
  let loadProblems: Problem[] = [];
  let latest: Message = {};
  const messages = run.messages.map((text) => parse<Message>(text));
  for (const message of messages) {
    latest = { ...latest, ...message };
    if (message.problem) problems.push(message.problem);
    if (message.loaded) [loadProblems, problems] = [problems, []];
  }
  const entered = latest.entering ?? undefined;
  for (const what of run.refused) problems.push({ severity: 'warning', message: REFUSALS[what], at: entered });
  const stopped = explain(run.ending, seconds);
  const at = run.stoppedAt && isWorkspaceFile(run.stoppedAt[0]) ? run.stoppedAt : entered;
  if (stopped) problems.push({ severity: 'error', message: stopped, at });
  const head = parse<{ status: number; headers: string[] }>(Buffer.concat(run.headers).toString());
  return {
    ending: run.ending,
    failure: problems.find(({ severity }) => severity === 'error'),
    entered,
    loaded: latest.loaded,
    endedIn: latest.endedIn ?? undefined,
    lacks: latest.lacks,
    translations: messages.flatMap(({ translated }) => (translated ? [translated] : [])),
    transients: latest.transients,
    result: latest.result,
    status: head.status ?? 200,
    headers: (head.headers ?? [])
      .filter((line) => line.includes(':'))
      .map((line) => [line.split(':', 1)[0]!, line.slice(line.indexOf(':') + 1).trim()]),
    output: run.ending === 'output' ? '' : Buffer.concat(run.output).toString(),
    problems,
    loadProblems,
  };
}

function explain(ending: Ending, seconds: number): string | undefined {
  const reasons: Partial<Record<Ending, string>> = {
    time: `Stopped at the time limit of ${seconds} s. Is there an endless loop?`,
    output: `Stopped at the output limit of ${OUTPUT_LIMIT / MEGABYTE} MB.`,
    disk: `Stopped at the limit of ${WRITE_LIMIT / MEGABYTE} MB written to files.`,
    stack: 'Stopped because calls were nested too deeply. Is there an endless recursion?',
    crash: 'PHP crashed. The code may use something that PHP on WebAssembly lacks, or have run out of memory.',
  };
  return reasons[ending];
}

export function isWorkspaceFile(file: string): boolean {
  return /^\/(workspace|wordpress\/wp-content)\//.test(file);
}

function parse<Shape>(json: string): Partial<Shape> {
  try {
    return Object(JSON.parse(json)) as Partial<Shape>;
  } catch {
    return {};
  }
}
