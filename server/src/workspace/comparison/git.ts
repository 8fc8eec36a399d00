// Questions to git. Only commands that write nothing are used: `git diff` and `git status` would refresh the index.
import { spawn } from 'node:child_process';
import { buffer } from 'node:stream/consumers';
import { UserError } from '../../base/user-error';

const SUBMODULE_MODE = '160000';
const ABSENT_MODE = '000000';
const FILE_MODE = /^100/;
/** A hook sets these for its own repository. */
const LOCATING_VARIABLES = { GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined };

/** A path, from the folder that was asked about, that may not be as the commit has it. */
export type Difference =
  | { readonly path: string; readonly was: 'absent' }
  | { readonly path: string; readonly was: 'file' | 'submodule'; readonly id: string };

interface Ended {
  readonly ok: boolean;
  readonly output: Buffer;
  readonly complaint: string;
}

async function attemptGit(folder: string, args: readonly string[], input = ''): Promise<Ended> {
  const env = { ...process.env, ...LOCATING_VARIABLES, GIT_OPTIONAL_LOCKS: '0', GIT_NO_LAZY_FETCH: '1', LC_ALL: 'C' };
  // With the folder as its working directory, Windows would take a `git.exe` from there.
  const child = spawn('git', ['-C', folder, '-c', 'core.fsmonitor=false', ...args], { env, windowsHide: true });
  const ended = new Promise((resolve, reject) => {
    child.on('close', resolve);
    child.on('error', ({ message }) => reject(new UserError(`Comparing needs git, which did not start: ${message}.`)));
  });
  child.stdin.on('error', () => undefined).end(input);
  const [code, output, complaint] = await Promise.all([ended, buffer(child.stdout), buffer(child.stderr)]);
  return { ok: code === 0, output, complaint: complaint.toString().trim() };
}

async function git(folder: string, args: readonly string[], input?: string): Promise<Buffer> {
  const { ok, output, complaint } = await attemptGit(folder, args, input);
  if (!ok) throw new UserError(`git ${args[0]} failed in ${folder}: ${complaint}`);
  return output;
}

const fieldsOf = (output: Buffer) => output.toString().split('\0').slice(0, -1);

export async function isInRepository(folder: string): Promise<boolean> {
  const { ok, complaint } = await attemptGit(folder, ['rev-parse', '--show-toplevel']);
  if (!ok && !complaint.includes('not a git repository'))
    throw new UserError(`git cannot read ${folder}: ${complaint}`);
  return ok;
}

/** Undefined when the repository lacks it. */
export async function commitOf(folder: string, ref: string): Promise<string | undefined> {
  if (ref.startsWith('-')) return undefined;
  const { ok, output } = await attemptGit(folder, ['rev-parse', '--verify', '--quiet', `${ref}^{commit}`]);
  return ok ? output.toString().trim() : undefined;
}

export async function whyNoCommit(folder: string, ref: string): Promise<string> {
  if (!(await commitOf(folder, 'HEAD'))) return `The repository at ${folder} has no commit yet to compare with.`;
  const isShallow = (await git(folder, ['rev-parse', '--is-shallow-repository'])).toString().startsWith('true');
  return isShallow
    ? `This is a shallow clone, and it does not have "${ref}". Fetch that first, as with "git fetch --unshallow", ` +
        'or with "fetch-depth: 0" on GitHub Actions.'
    : `git knows no commit "${ref}" in ${folder}. Give a branch, a tag or a commit that has been fetched.`;
}

/** What differs under a folder, and what has only been touched. A whole untracked folder is one path. */
export async function differencesFrom(folder: string, commit: string): Promise<Difference[]> {
  const [changed, untracked] = await Promise.all([
    git(folder, ['diff-index', '--raw', '-z', '--no-renames', '--relative', '--ignore-submodules=none', commit, '--']),
    git(folder, ['ls-files', '-z', '--others', '--exclude-standard']),
  ]);
  const differences = new Map<string, Difference>();
  for (const path of fieldsOf(untracked)) differences.set(path, { path: path.replace(/\/$/, ''), was: 'absent' });
  const fields = fieldsOf(changed);
  for (let at = 0; at < fields.length; at += 2) {
    const [mode = '', , id = ''] = fields[at]!.slice(1).split(' ');
    const path = fields[at + 1]!;
    if (mode === ABSENT_MODE) differences.set(path, { path, was: 'absent' });
    else if (mode === SUBMODULE_MODE) differences.set(path, { path, was: 'submodule', id });
    else if (FILE_MODE.test(mode)) differences.set(path, { path, was: 'file', id });
  }
  return [...differences.values()];
}

export async function contentsOf(folder: string, ids: readonly string[]): Promise<Buffer[]> {
  if (ids.length === 0) return [];
  const output = await git(folder, ['cat-file', '--batch'], `${ids.join('\n')}\n`);
  let at = 0;
  return ids.map((id) => {
    const start = output.indexOf('\n', at) + 1;
    const size = Number(output.toString('latin1', at, start).split(' ')[2]);
    if (Number.isNaN(size)) throw new UserError(`This partial clone lacks the object ${id}. Fetch it first.`);
    at = start + size + 1;
    return output.subarray(start, start + size);
  });
}

/** Whether git keeps no history of a file, which is then the same on both sides. */
export async function isIgnored(folder: string, path: string): Promise<boolean> {
  return (await attemptGit(folder, ['check-ignore', '--quiet', '--', path])).ok;
}
