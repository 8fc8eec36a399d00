import { PhpFile } from '../syntax/file';
import type { SymbolIndex, Sources } from './file-index';

/** Stands in for the file index on another thread. It knows the answers that were expected, and asks for the others. */
export class BorrowedIndex implements SymbolIndex {
  private readonly parsed = new Map<string, PhpFile | undefined>();

  constructor(
    /** As in `Symbols.dependencies`. */
    private readonly answers: Map<string, string>,
    private readonly ask: (key: string) => readonly string[],
    private readonly sources: Sources,
  ) {}

  lookUp(key: string): readonly string[] {
    let answer = this.answers.get(key);
    if (answer === undefined) this.answers.set(key, (answer = this.ask(key).join('\n')));
    return answer === '' ? [] : answer.split('\n');
  }

  file(uri: string): PhpFile | undefined {
    if (!this.parsed.has(uri)) {
      const text = this.lookUp(`text ${uri}`).length > 0 ? this.sources.text(uri) : undefined;
      this.parsed.set(uri, text === undefined ? undefined : new PhpFile(uri, text));
    }
    return this.parsed.get(uri);
  }
}
