import { parseArgs } from 'node:util';
import { version } from '../../../package.json';
import { messageOf, UserError } from '../base/user-error';
import { nearest } from '../text/nearest';
import type { Installation } from '../workspace/installation';
import { checkCommand } from './check';
import { type Command, EXIT, type ExitCode, type Invocation } from './command';
import { convertCommand } from './convert';
import { diffCommand } from './diff';
import { dumpCommand } from './dump';
import { downloadCommand } from './download';
import { listCommand } from './list';
import { lspCommand } from './lsp';
import { describeProblem, openWorkspace } from './open-workspace';
import { pullCommand } from './pull';
import { renderCommand } from './render';
import { routeCommand } from './route';
import { siteCommand } from './site';
import { printable } from './terminal';

const COMMANDS: readonly Command[] = [
  checkCommand,
  siteCommand,
  listCommand,
  routeCommand,
  diffCommand,
  renderCommand,
  convertCommand,
  dumpCommand,
  pullCommand,
  downloadCommand,
  lspCommand,
];

const print = (text: string) => void process.stdout.write(`${text}\n`);
const warn = (text: string) => void process.stderr.write(`${printable(text)}\n`);

export async function runProgram(args: readonly string[], installation: Installation): Promise<ExitCode> {
  const [name, ...rest] = args;
  if (name === undefined) {
    warn(help(COMMANDS));
    return EXIT.badInput;
  }
  const answer = {
    '--version': version,
    '-v': version,
    '--help': help(COMMANDS),
    '-h': help(COMMANDS),
    help: help(COMMANDS),
  }[name];
  if (typeof answer === 'string') {
    print(answer);
    return EXIT.fine;
  }
  try {
    return await runCommand(findCommand(name), rest, installation);
  } catch (error) {
    warn(`wp-signpost: ${error instanceof UserError || !(error instanceof Error) ? messageOf(error) : error.stack}`);
    return EXIT.badInput;
  }
}

function findCommand(name: string): Command {
  const command = COMMANDS.find((candidate) => candidate.name === name);
  if (command) return command;
  const meant = nearest(
    name,
    COMMANDS.map((candidate) => candidate.name),
  );
  throw new UserError(`There is no command "${name}". ${meant ? `Did you mean "${meant}"?` : 'Try --help.'}`);
}

async function runCommand(command: Command, args: string[], installation: Installation): Promise<ExitCode> {
  const { operands, options, format } = parse(command, args);
  if (options.help) {
    print(help([command]));
    return EXIT.fine;
  }
  const closers: (() => Promise<void>)[] = [];
  const open: Invocation['open'] = async (folder = String(options.root ?? '.')) => {
    const opened = await openWorkspace(folder, options.live === true, installation);
    closers.push(opened.close);
    // `check` lists these with the rest. Any other answer would be silently short of what they left out.
    if (command !== checkCommand)
      for (const problem of opened.project.problems) warn(describeProblem(opened.project, problem));
    return opened;
  };
  try {
    return await command.run({ operands, options, format, installation, open, print, warn });
  } finally {
    await Promise.all(closers.map((close) => close()));
  }
}

function parse(command: Command, args: string[]): Pick<Invocation, 'operands' | 'options' | 'format'> {
  const misuse = (cause: string) => new UserError(`${cause}\nUsage: ${synopsis(command)}`);
  const {
    formats,
    operands: [least, most],
  } = command;
  const known: Command['options'] = {
    ...command.options,
    ...(formats && { format: { type: 'string' } }),
    help: { type: 'boolean', short: 'h' },
  };
  let parsed;
  try {
    parsed = parseArgs({ args, options: known, allowPositionals: true });
  } catch (error) {
    throw misuse(messageOf(error).replace(/\. To specify a positional.*/, '.'));
  }
  const operands = parsed.positionals;
  const options = parsed.values as Invocation['options'];
  const format = String(options.format ?? formats?.[0] ?? 'text');
  if (formats && !formats.includes(format)) throw misuse(`There is no format "${format}".`);
  if (operands.length < least && !options.help) throw misuse('An argument is missing.');
  if (operands.length > most) throw misuse(`The argument "${operands[most]}" is one too many.`);
  return { operands, options, format };
}

function synopsis({ name, usage, formats }: Command): string {
  return `wp-signpost ${name} ${usage}${formats ? ` [--format ${formats.join('|')}]` : ''}`;
}

function help(commands: readonly Command[]): string {
  const entries = commands.map((command) => `  ${synopsis(command)}\n      ${command.summary}`);
  return `Usage:\n${entries.join('\n')}\n\nWorkspace PHP runs only with --live.\nExit status: 0 fine, 1 problems found or a failed render, 2 bad usage or unreadable input.`;
}
