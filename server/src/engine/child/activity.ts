import { isWithin } from '../../base/is-within';
import type { Part } from '../blueprint';
import { partAt } from './blame';

/** Says what PHP is busy with. The files that it opens tell whose code that is, in hooks as well as at the start. */
export class Activity {
  private doing = '';
  private parts: readonly Part[] = [];
  private current?: Part;

  constructor(private readonly announce: (doing: string) => void) {}

  begin(doing: string, parts: readonly Part[] = []): void {
    this.doing = doing;
    this.parts = parts;
    this.current = undefined;
    this.announce(doing);
  }

  noteRead(file: string): void {
    if (!file.endsWith('.php') || (this.current && isWithin(file, this.current.root))) return;
    const part = partAt(this.parts, file);
    if (!part) return;
    this.current = part;
    this.announce(`${this.doing}: ${part.name}`);
  }
}
