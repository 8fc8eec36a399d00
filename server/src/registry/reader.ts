import { Codebase, type FileSummary, type Sources } from '../php';
import type { Options } from '../site/site';
import type { Registry } from './registry';
import type { Layout } from './unit';

export interface Environment {
  readonly layout: Layout;
  /** The site's options, for `get_option`. */
  readonly options: Options;
}

/** One cheap pass over a PHP file. Pure, with a result that survives JSON: it runs in workers and is cached. */
export function summarise(_text: string): FileSummary {
  return {};
}

/** Keeps the registry in step with the workspace's PHP, redoing only what an edit touches. */
export class RegistryReader {
  readonly code: Codebase;

  constructor(sources: Sources) {
    this.code = new Codebase(sources);
  }

  /** `stamp` changes whenever the text does, and is the same across runs while it does not. */
  setFile(_uri: string, _summary: FileSummary, _stamp: string): void {}

  removeFile(_uri: string): void {}

  /** Yields to the event loop as it works. Files do not change until it settles. */
  async read(_environment: Environment): Promise<Registry> {
    return {
      shortcodes: [],
      rewrites: { steps: [], filter: (_hook, rules) => ({ rules, external: [], complete: true }) },
      hooks: [],
      menuLocations: [],
      postStatuses: [],
      unresolved: [],
    };
  }

  /** What `restore` needs to skip the work that still holds. Survives `v8.serialize`. */
  save(): unknown {
    return undefined;
  }

  /** Called once, after the first `setFile` calls and before the first `read`. */
  restore(_saved: unknown): void {}
}
