import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { UserError, messageOf } from '../base/user-error';
import type { Batch, Blueprint, Content } from './blueprint';
import { type Job, type JobKind, type Jobs, type Limits, type Outcome, STARVED_ALLOWANCE } from './jobs';
import type { ChildOptions, FromChild, ToChild } from './messages';

export const DEFAULT_LIMITS: Limits = { jobSeconds: 10, loadSeconds: 30 };
/** Some systems need the first two to start Node.js at all. VS Code's own opens no Windows share without the others. */
const PASSED_ON = ['SystemRoot', 'LD_LIBRARY_PATH', 'NODE_UNC_HOST_ALLOWLIST', 'NODE_DISABLE_UNC_ACCESS_CHECKS'];

/** The job was dropped on purpose: nothing is wrong with the engine. */
export class Stopped extends UserError {
  constructor() {
    super('The preview engine was stopped. The next preview starts it again.');
  }
}

export interface SandboxOptions extends ChildOptions {
  onWorking?(coreVersion: string, doing: string): void;
}

/** The child process that runs WordPress. It starts on need, takes one job at a time, and is replaced if it dies. */
export class Sandbox {
  private child?: ChildProcess;
  private sentContent?: Content;
  private stops = 0;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly options: SandboxOptions) {}

  /** A job that is cancelled before its turn is skipped. */
  run<Kind extends JobKind>(
    blueprint: Blueprint,
    content: Content,
    job: Job<Kind>,
    signal?: AbortSignal,
  ): Promise<Outcome<Jobs[Kind]['result']>> {
    const { stops } = this;
    return this.inTurn(() => {
      signal?.throwIfAborted();
      if (stops !== this.stops) throw new Stopped();
      const child = (this.child ??= this.start());
      const { batches, ...plain } = content;
      const changed = content === this.sentContent ? undefined : plain;
      this.sentContent = content;
      return this.ask(child, { kind: 'job', job, blueprint, content: changed }, batches?.());
    });
  }

  /** A file as PHP saw it at the end of the last job. */
  read(file: string): Promise<Uint8Array | undefined> {
    return this.inTurn(async () => this.child && this.ask(this.child, { kind: 'read', path: file }));
  }

  /** Also drops the jobs that are waiting. */
  async stop(): Promise<void> {
    this.stops++;
    const { child } = this;
    if (!child) return;
    this.forget(child);
    child.ref();
    if (child.kill('SIGKILL')) await once(child, 'exit');
  }

  private inTurn<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(task);
    this.queue = result.catch(() => undefined);
    return result;
  }

  private start(): ChildProcess {
    const { assets, cacheFolder, limits } = this.options;
    const child = fork(path.join(assets, 'child.js'), [JSON.stringify({ assets, cacheFolder, limits })], {
      // In VS Code the executable is Electron.
      env: {
        ELECTRON_RUN_AS_NODE: '1',
        TZ: 'UTC',
        ...Object.fromEntries(PASSED_ON.map((name) => [name, process.env[name]])),
      },
      execArgv: [],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    });
    child.on('exit', () => this.forget(child)).on('error', () => this.forget(child));
    // Only a job that is waiting for its answer keeps this process alive.
    child.unref();
    child.channel?.unref();
    return child;
  }

  private forget(child: ChildProcess): void {
    if (this.child === child) this.child = this.sentContent = undefined;
  }

  private ask<Answer>(child: ChildProcess, message: ToChild, batches?: AsyncIterator<Batch, void>): Promise<Answer> {
    // The child enforces the limits itself. This is for when it cannot.
    const { stops } = this;
    const patience = STARVED_ALLOWANCE * this.options.limits.loadSeconds + 30;
    return new Promise((resolve, reject) => {
      const settle = (finish: () => void) => {
        clearTimeout(watchdog);
        void batches?.return?.();
        child.off('message', onMessage).off('exit', onExit).off('error', onError);
        finish();
      };
      const fail = (reason: string) => settle(() => reject(new UserError(reason)));
      const onError = (error: Error) => fail(`The preview engine could not start: ${error.message}`);
      const onExit = (code: number | null, signal: string | null) => {
        if (stops !== this.stops) settle(() => reject(new Stopped()));
        else fail(`The preview engine died (${signal ?? `exit code ${code}`}). The next preview starts it again.`);
      };
      const sendRows = async () => {
        try {
          const batch = (await batches?.next())?.value ?? undefined;
          if (child.connected) child.send({ kind: 'rows', batch } satisfies ToChild);
        } catch (error) {
          fail(`The site's dump could not be read: ${messageOf(error)}`);
          void this.stop();
        }
      };
      const onMessage = (reply: FromChild) => {
        if (reply.kind === 'answer') settle(() => resolve(reply.value as Answer));
        else if (reply.kind === 'failure') fail(reply.message);
        else if (reply.kind === 'needs-rows') void sendRows();
        else {
          watchdog.refresh();
          this.options.onWorking?.(reply.coreVersion, reply.doing);
        }
      };
      const watchdog = setTimeout(() => {
        fail(`The preview engine gave no answer for ${patience} seconds. The next preview starts it again.`);
        void this.stop();
      }, patience * 1000);
      child.on('message', onMessage).on('exit', onExit).on('error', onError);
      child.send(message);
    });
  }
}
