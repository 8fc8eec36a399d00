import type { Timing } from '../registration';

/**
 * When each function runs or is hooked to. Tens of thousands are noted and few are ever asked for, so this is one text,
 * quick to make, copy and cache: a line for each label in lower case, and after those of a timing, that as JSON.
 */
export type PackedTimings = string;

const BEFORE_TIMING = '\n\t';

export class TimingLog {
  private readonly lines: string[] = [''];
  private labels: string[] = [];
  private timing: Timing | undefined;

  note(label: string, timing: Timing): void {
    if (timing !== this.timing) this.flush();
    this.timing = timing;
    this.labels.push(label);
  }

  pack(): PackedTimings {
    this.flush();
    return this.lines.join('\n');
  }

  private flush(): void {
    if (this.labels.length === 0) return;
    // A label is whatever string the code gave as a callback.
    const labels = this.labels.join('\n').toLowerCase().replaceAll('\t', ' ');
    this.lines.push(labels + BEFORE_TIMING + JSON.stringify(this.timing));
    this.labels = [];
  }
}

/** The first for each hook. */
export function timingsOf(label: string, packed: PackedTimings): Timing[] {
  const line = `\n${label.toLowerCase()}\n`;
  const timings = new Map<string, Timing>();
  for (let at = packed.indexOf(line); at >= 0; at = packed.indexOf(line, at)) {
    const start = packed.indexOf(BEFORE_TIMING, at) + BEFORE_TIMING.length;
    const end = packed.indexOf('\n', start);
    at = end < 0 ? packed.length : end;
    const timing = JSON.parse(packed.slice(start, at)) as Timing;
    if (!timings.has(whenOf(timing))) timings.set(whenOf(timing), timing);
  }
  return [...timings.values()];
}

export function whenOf(timing: Timing): string {
  return timing.kind === 'hook' ? timing.hook : timing.kind;
}
