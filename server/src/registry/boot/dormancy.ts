import { type CallSite, type PhpFile, shortName } from '../../php';
import { functionsOn } from './callers';
import type { Run } from './run';
import { type Trace, traceOf } from './trace';

export interface Site extends CallSite {
  readonly file: PhpFile;
}

const MAINTENANCE =
  /(?:^|[^a-z])(?:admin|cli|upgrade|update|migrat|(?:un)?install|import|deprecated)[a-z]{0,4}(?![a-z])/i;

export function wordsOf(code: string): string[] {
  return code.match(/\w+(?:(?:-\w+)*\.php)?/g) ?? [];
}

/** Tells, of a call that the request did not reach, whether it was left out or only lost sight of. */
export class Dormancy {
  private readonly trace: Trace;
  private words: Set<string> | undefined;

  constructor(private readonly run: Run) {
    this.trace = run.note(traceOf);
  }

  covers(site: Site): boolean {
    const { file, node } = site;
    if (this.trace.isSkipped(file, node)) return true;
    const unit = this.run.environment.layout.unitOf(file.uri);
    if (unit?.kind === 'loose') return this.isNamedInSkippedCode(site);
    const isLoaded = this.run.machine.included.has(file.uri);
    return (!isLoaded && MAINTENANCE.test(file.uri.slice(unit?.root.length))) || this.isNamedInSkippedCode(site);
  }

  /** Whether code that was passed over names its file, class or function. */
  private isNamedInSkippedCode({ file, path }: Site): boolean {
    const { visits, skipped } = this.trace;
    const words = (this.words ??= this.wordsInSkippedCode());
    const isNamed = (word: string) => this.run.asked.add(word) && words.has(word);
    const type = path.find((each) => each.kind === 'class');
    const [outermost] = functionsOn(path);
    if (!this.run.machine.included.has(file.uri) && isNamed(file.uri.slice(file.uri.lastIndexOf('/') + 1))) return true;
    if (!outermost || visits.has(outermost)) return false;
    if (!type?.methods.some((method) => visits.has(method))) return isNamed(shortName((type ?? outermost).name));
    const own = [...(skipped.get(file)?.values() ?? [])];
    return isNamed(outermost.name) && own.some((span) => wordsOf(file.textOf(span)).includes(outermost.name));
  }

  private wordsInSkippedCode(): Set<string> {
    const words = new Set<string>();
    for (const [file, spans] of this.trace.skipped) {
      for (const span of spans.values()) {
        for (const word of wordsOf(file.textOf(span))) words.add(word);
      }
    }
    return words;
  }
}
