import type { EngineStatus } from '../protocol';

export interface EngineOptions {
  /** The folder that the build fills with the PHP runtime and WordPress. */
  readonly assets: string;
  readonly cacheFolder: string;
  readonly trusted: boolean;
  /** Called when the status changes or running reveals new registrations. */
  onChange(): void;
  log(message: string): void;
}

export class Engine {
  constructor(private readonly options: EngineOptions) {}

  get status(): EngineStatus {
    return { state: this.options.trusted ? 'idle' : 'untrusted' };
  }

  async dispose(): Promise<void> {}
}
