#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import { installationOf } from '../workspace/installation';
import { runProgram } from './program';

// Where memory is plentiful V8 lets garbage grow to several times the live heap, and an editor has other uses for it.
setFlagsFromString('--heap-growing-percent=20');
// The evaluator is large and recursive: inlining all of it takes the compiler more time than it saves.
setFlagsFromString('--max-inlined-bytecode-size-cumulative=150');

// A reader that has seen enough, such as `head`, closes the pipe.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

void runProgram(process.argv.slice(2), installationOf(__filename)).then((code) => (process.exitCode = code));
