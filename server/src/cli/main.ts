import type { Installation } from '../workspace/installation';
import { tuneV8 } from '../workspace/threads/v8-tuning';
import { runProgram } from './program';

export function main(installation: Installation): void {
  tuneV8();
  // A reader that has seen enough, such as `head`, closes the pipe.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
  void runProgram(process.argv.slice(2), installation).then((code) => (process.exitCode = code));
}
