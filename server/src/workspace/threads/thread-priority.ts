import fs from 'node:fs';
import os from 'node:os';
import { attempt } from '../../base/attempt';

/** Node starts as many for V8's compiler and collector on any machine. */
const BACKGROUND_THREADS = 4;
/** A third of the usual share of a busy core. Much less, and a collection would wait for them. */
const LOWERING = 5;

/**
 * On a machine with few cores, V8's threads crowd out the one that they work for. This lowers the priority of all
 * threads so far but the main one, which only Linux lets a program do.
 */
export function favourMainThread(): void {
  if (process.platform !== 'linux' || os.availableParallelism() > BACKGROUND_THREADS) return;
  const threads = attempt(() => fs.readdirSync('/proc/self/task').map(Number)) ?? [];
  // In a container, `/proc` may number them otherwise than this process does.
  if (!threads.includes(process.pid)) return;
  const priority = Math.min(os.getPriority() + LOWERING, os.constants.priority.PRIORITY_LOW);
  for (const thread of threads) if (thread !== process.pid) attempt(() => os.setPriority(thread, priority));
}
