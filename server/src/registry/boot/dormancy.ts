import { type CallSite, childrenOf, type PhpFile, shortName, type Span } from '../../php';
import { NEVER_CALLED, NEVER_LOADED } from '../standing';
import { functionsOn } from './callers';
import { UNRESOLVED } from './fact';
import { Leads } from './leads';
import type { Run } from './run';
import { type Trace, traceOf } from './trace';

export interface Site extends CallSite {
  readonly file: PhpFile;
}

const MAINTENANCE =
  /(?:^|[^a-z])(?:admin|cli|upgrade|update|migrat|(?:un)?install|import|deprecated)[a-z]{0,4}(?![a-z])/i;

const SWITCHED_OFF = 'Only code that is switched off leads to it.';
const GUARDS = [
  [/_exists\s*\(|is_plugin_active/, 'It waits for a plugin, class or function that this site does not have.'],
  [/is_admin|doing_(?:ajax|cron)|WP_CLI|REST_REQUEST/i, 'It is made only in other requests than a visitor’s.'],
  [/get_(?:site_)?option|get_theme_mod/, 'An option that it depends on is off.'],
] as const;

export function wordsOf(code: string): string[] {
  return code.match(/\w+(?:(?:-\w+)*\.php)?/g) ?? [];
}

/** Tells, of a call that the request did not reach, whether it was left out or only lost sight of. */
export class Dormancy {
  private readonly trace: Trace;
  private readonly leads: Leads;
  private words: Set<string> | undefined;

  constructor(private readonly run: Run) {
    this.trace = run.note(traceOf);
    this.leads = new Leads(run);
  }

  /** Why it is dormant. Undefined when it may have been lost sight of. */
  reasonFor(site: Site): string | undefined {
    const { file, node } = site;
    const skipped = this.trace.skippedAt(file, node.start);
    if (skipped) return whySkipped(file, skipped);
    if (this.isNamedInSkippedCode(site)) return SWITCHED_OFF;
    const unit = this.run.environment.layout.unitOf(file.uri);
    // Files with no header may be any part of anything.
    if (unit?.kind === 'loose') return undefined;
    const isLoaded = this.run.machine.included.has(file.uri);
    if (!isLoaded && MAINTENANCE.test(file.uri.slice(unit?.root.length)))
      return 'Its file is one for the admin, or for installing or upgrading.';
    if (this.wasCutShort()) return undefined;
    const lead = this.leads.to(file, node.start);
    if (lead === 'none') return isLoaded ? NEVER_CALLED : NEVER_LOADED;
    return lead === 'switched-off' ? SWITCHED_OFF : undefined;
  }

  private wasCutShort(): boolean {
    return this.run.facts.some(({ fact }) => UNRESOLVED.holds(fact) && fact.detail.kind === 'other');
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

/** Going by the `if` that holds a stretch, or that returns just before it. */
export function whySkipped(file: PhpFile, { start }: Span): string {
  const path = file.pathAt(start + 1).filter((node) => node.start < start);
  const holder = path.at(-1);
  const before = (holder ? childrenOf(holder) : file.statements).findLast(({ end }) => end <= start);
  const guard = before?.kind === 'if' ? before : holder;
  const test = guard?.kind === 'if' ? file.textOf(guard.test) : '';
  return (
    GUARDS.find(([pattern]) => pattern.test(test))?.[1] ?? 'It is behind a condition that does not hold on this site.'
  );
}
