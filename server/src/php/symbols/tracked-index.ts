import { currentReads } from '../../base/reads';
import type { PhpFile } from '../syntax/file';
import type { FileIndex, SymbolIndex } from './file-index';
import type { FileSummary } from './summary';

const answerIn = ({ code }: { code: { answerTo(key: string): string } }, key: string) => code.answerTo(key);

/** The index as one snapshot may use it: each look is noted as a read, and refused once the files have changed. */
export class TrackedIndex implements SymbolIndex {
  constructor(
    private readonly index: FileIndex,
    private readonly assertCurrent: () => void,
  ) {}

  lookUp(key: string): readonly string[] {
    this.assertCurrent();
    const answer = this.index.lookUp(key);
    currentReads()?.add(answerIn, key, answer.join('\n'));
    return answer;
  }

  file(uri: string): PhpFile | undefined {
    this.noteText(uri);
    return this.index.file(uri);
  }

  summaryOf(uri: string): FileSummary | undefined {
    this.noteText(uri);
    return this.index.summaryOf(uri);
  }

  private noteText(uri: string): void {
    this.assertCurrent();
    currentReads()?.add(answerIn, `text ${uri}`, this.index.files.get(uri)?.stamp ?? '');
  }
}
