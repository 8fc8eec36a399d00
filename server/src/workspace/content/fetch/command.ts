import { type ChildProcess, spawn } from 'node:child_process';
import { createGunzip } from 'node:zlib';
import { attempt } from '../../../base/attempt';
import { UserError } from '../../../base/user-error';
import { inflated } from '../inflate';

const KEPT_ERROR_CHARACTERS = 600;

/** What a command prints, unzipped if need be. Throws, after its output, when it fails. */
export async function* dumpFromCommand(command: string, folder: string, signal: AbortSignal): AsyncGenerator<Buffer> {
  // In a group of its own, so that cancelling ends each program of a pipe.
  const detached = process.platform !== 'win32';
  // cmd.exe will not start in a share, and would run the command in the Windows folder.
  const isShare = folder.startsWith('\\\\');
  const child = spawn(isShare ? `pushd "${folder}" && ${command}` : command, {
    cwd: isShare ? undefined : folder,
    shell: true,
    detached,
    windowsHide: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let errors = '';
  child.stderr.on('data', (chunk: Buffer) => (errors = (errors + chunk.toString()).slice(-KEPT_ERROR_CHARACTERS)));
  let isOver = false;
  const ended = new Promise<string | undefined>((resolve) => {
    child.on('error', (error) => resolve(`could not start (${error.message})`));
    child.on('close', (status, killer) => {
      isOver = true;
      resolve(status === 0 ? undefined : `ended with ${status === null ? killer : `status ${status}`}`);
    });
  });
  const stop = (): void => void (isOver || kill(child));
  signal.addEventListener('abort', stop);
  try {
    yield* unzipped(child.stdout);
    const failure = await ended;
    signal.throwIfAborted();
    if (failure) throw new UserError(`The command ${failure}${errors.trim() ? `: ${errors.trim()}` : '.'}`);
  } finally {
    signal.removeEventListener('abort', stop);
    stop();
  }
}

async function* unzipped(output: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const rest = output[Symbol.asyncIterator]();
  const first = await rest.next();
  if (first.done) return;
  const { value: opening } = first;
  async function* whole(): AsyncGenerator<Buffer> {
    yield opening;
    yield* { [Symbol.asyncIterator]: () => rest };
  }
  yield* opening[0] === 0x1f ? inflated(whole(), createGunzip(), 'gzip') : whole();
}

function kill({ pid }: ChildProcess): void {
  if (pid === undefined) return;
  if (process.platform === 'win32')
    spawn('taskkill', ['/pid', String(pid), '/t', '/f'], { windowsHide: true }).on('error', () => undefined);
  else attempt(() => process.kill(-pid));
}
