import { isDeepStrictEqual } from 'node:util';
import { UserError } from '../base/user-error';
import type { EngineStatus } from '../protocol';
import type { Blueprint, Content } from './blueprint';
import type { Job, JobKind, Jobs, Limits, Outcome } from './jobs';
import { Progress } from './progress';
import { Releases } from './releases';
import { DEFAULT_LIMITS, Sandbox, Stopped } from './sandbox';

export const UNTRUSTED =
  "Previews run the workspace's PHP, which needs a trusted workspace, or --live on the command line.";
const IDLE_SECONDS = 300;

export interface EngineOptions {
  /** The folder that the build fills with the PHP runtime and WordPress. */
  readonly assets: string;
  readonly cacheFolder: string;
  readonly trusted: boolean;
  readonly limits?: Limits;
  readonly idleSeconds?: number;
  /** Called when the status changes or running reveals new registrations. */
  onChange(): void;
  log(message: string): void;
}

/** All that decides what the engine answers. */
export interface Setup {
  readonly blueprint: Blueprint;
  readonly content: Content;
  readonly origin: NonNullable<EngineStatus['core']>['origin'];
}

/** WordPress for one workspace. It starts with the first job, and goes away when there has been none for a while. */
export class Engine {
  readonly progress = new Progress();
  readonly releases: Releases;
  private readonly sandbox: Sandbox;
  private current: EngineStatus;
  private lastSetup?: Setup;
  private origin: Setup['origin'] = 'bundled';
  private core: EngineStatus['core'];
  private jobs = 0;
  private idleTimer?: NodeJS.Timeout;
  private disposed = false;

  constructor(private readonly options: EngineOptions) {
    const { assets, cacheFolder, trusted, limits = DEFAULT_LIMITS } = options;
    const onWorking = (version: string, doing: string) => {
      this.progress.report(doing);
      this.core = { version, origin: this.origin };
      if (this.current.state !== 'failed') this.update({ ...this.current, core: this.core });
    };
    this.releases = new Releases(cacheFolder);
    this.sandbox = new Sandbox({ assets, cacheFolder, limits, onWorking });
    this.current = { state: trusted ? 'idle' : 'untrusted' };
  }

  get status(): EngineStatus {
    return this.current;
  }

  /** The last setup again if this one equals it, so that answers can be remembered by its identity. */
  intern(setup: Setup): Setup {
    const last = this.lastSetup;
    const isSame = last?.content === setup.content && isDeepStrictEqual(last.blueprint, setup.blueprint);
    return (this.lastSetup = isSame ? last : setup);
  }

  async run<Kind extends JobKind>(
    { blueprint, content, origin }: Setup,
    job: Job<Kind>,
    signal?: AbortSignal,
  ): Promise<Outcome<Jobs[Kind]['result']>> {
    if (!this.options.trusted) throw new UserError(UNTRUSTED);
    if (this.disposed) throw new Stopped();
    signal?.throwIfAborted();
    clearTimeout(this.idleTimer);
    this.jobs++;
    this.origin = origin;
    if (['idle', 'stopped'].includes(this.current.state)) {
      this.update({ ...this.current, state: 'starting' });
      this.progress.report('Starting WordPress');
    }
    try {
      const outcome = await this.sandbox.run(blueprint, content, job, signal);
      this.update({ state: 'ready', core: this.core });
      return outcome;
    } catch (error) {
      if (error instanceof UserError && !(error instanceof Stopped)) {
        this.update({ state: 'failed', message: error.message });
      }
      throw error;
    } finally {
      if (--this.jobs === 0) this.rest();
    }
  }

  /** A file as PHP saw it at the end of the last job. */
  read(file: string): Promise<Uint8Array | undefined> {
    return this.sandbox.read(file);
  }

  /** Tells the editor that answers have changed. */
  announce(): void {
    if (!this.disposed) this.options.onChange();
  }

  /** Ends WordPress. The next job starts it afresh. */
  reset(): Promise<void> {
    return this.end('idle');
  }

  /** At the user's wish. Unlike an idle engine, a stopped one is not started for work that nobody asked for. */
  stop(): Promise<void> {
    return this.end('stopped');
  }

  async dispose(): Promise<void> {
    this.disposed = true;
    await this.reset();
  }

  private async end(state: 'idle' | 'stopped'): Promise<void> {
    clearTimeout(this.idleTimer);
    if (this.options.trusted) this.update({ state, core: this.current.core });
    await this.sandbox.stop();
  }

  private rest(): void {
    this.progress.done();
    if (this.disposed || this.current.state === 'stopped') return;
    this.idleTimer = setTimeout(() => void this.reset(), (this.options.idleSeconds ?? IDLE_SECONDS) * 1000).unref();
  }

  private update(status: EngineStatus): void {
    if (isDeepStrictEqual(status, this.current)) return;
    this.current = status;
    if (status.message) this.options.log(status.message);
    this.announce();
  }
}
