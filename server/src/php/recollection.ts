import { detached } from '../base/detached';
import type { FileIndex } from './symbols/file-index';

/** A result, with the lookups that led to it. It stands for as long as those give the same answers. */
export class Recollection<Result> {
  readonly result: Result;
  private readonly answers: ReadonlyMap<string, string>;

  constructor(
    result: Result,
    answers: ReadonlyMap<string, string>,
    private readonly circumstances: object,
  ) {
    [this.result, this.answers] = detached([result, answers]);
  }

  holds(index: FileIndex, circumstances: object): boolean {
    if (circumstances !== this.circumstances) return false;
    for (const [key, answer] of this.answers) if (index.lookUp(key).join('\n') !== answer) return false;
    return true;
  }
}
