import { bracketedMarkup } from './html';
import type { Shortcode, Span } from './shortcode';
import { coverage, withoutBrackets } from './spans';
import { CLOSER } from './tag-name';

interface Closer extends Span {
  readonly tag: string;
}

/** Openers and closers that WordPress pairs otherwise than the author meant. */
export type PairingFault =
  /** `[a][a]x[/a][/a]`: the outer one ends at the inner one's closer. */
  | { readonly kind: 'self-nested'; readonly outer: Shortcode; readonly inner: Shortcode }
  /** `[a] … [a]x[/a]`: the first takes the second's closer. */
  | { readonly kind: 'swallowed'; readonly outer: Shortcode; readonly inner: Shortcode }
  /** `[a][b][/a][/b]`: `opener` is `[b]`, which ends with its parent. */
  | { readonly kind: 'crossed'; readonly closer: Closer; readonly opener: Shortcode; readonly parent: Shortcode }
  /** `[a][b]x[/a][/a]`: `closer` ends `[a]` early, and was meant for `opener`, which is `[b]`. */
  | { readonly kind: 'misnamed'; readonly closer: Closer; readonly opener: Shortcode }
  /** `opener` is the last of that tag before it, if that one is self-closed. */
  | { readonly kind: 'stray'; readonly closer: Closer; readonly opener?: Shortcode };

/** The closers, of any tag, that end none of `shortcodes`. WordPress prints them. */
export function looseClosers(text: string, shortcodes: readonly Shortcode[]): Closer[] {
  if (!text.includes('[/')) return [];
  const isTaken = coverage(
    shortcodes.flatMap((shortcode) =>
      shortcode.escaped ? shortcode : [shortcode.opener, shortcode.closer ?? []].flat(),
    ),
  );
  return [...withoutBrackets(text, bracketedMarkup(text)).matchAll(CLOSER)]
    .map(({ index, 0: { length }, 1: tag }) => ({ start: index, end: index + length, tag: tag! }))
    .filter(({ start, end }) => !isTaken(start) && !(text[start - 1] === '[' && text[end] === ']'));
}

export function pairingFaults(shortcodes: readonly Shortcode[], loose: readonly Closer[]): PairingFault[] {
  const faults: PairingFault[] = [];
  const lastOpener = new Map<string, Shortcode>();
  const lastEnclosing = new Map<string, Shortcode>();
  /** For each tag, the pairs that are self-nested if a spare closer follows, and else swallowed. */
  const undecided = new Map<string, { outer: Shortcode; inner: Shortcode }[]>();
  /** For each tag, its latest closer, if something else was left open just before that. */
  const suspects = new Map<string, PairingFault | undefined>();
  let previous: Shortcode | undefined;
  const suspect = (closer: Closer, opener: Shortcode | undefined): PairingFault | undefined =>
    opener && !opener.closer && !opener.selfClosing && opener.tag !== closer.tag && opener.opener.end < closer.start
      ? { kind: 'misnamed', closer, opener }
      : undefined;

  const inOrder: (Shortcode | Closer)[] = [...shortcodes, ...loose].sort((a, b) => a.start - b.start);
  for (const next of inOrder) {
    const { tag } = next;
    if (!undecided.has(tag)) undecided.set(tag, []);
    if ('opener' in next) {
      if (next.escaped) continue;
      const outer = lastEnclosing.get(tag);
      if (outer && next.start < outer.end && !next.selfClosing) undecided.get(tag)!.push({ outer, inner: next });
      if (next.closer) lastEnclosing.set(tag, next);
      lastOpener.set(tag, next);
      suspects.delete(tag);
      if (next.parent?.closer)
        suspects.set(next.parent.tag, suspect({ ...next.parent.closer, tag: next.parent.tag }, next));
      previous = next;
      continue;
    }
    const pair = undecided.get(tag)!.pop();
    const opener = lastOpener.get(tag);
    // A spare closer shows that the one before it was a slip, and may be one itself.
    const slip = pair ? undefined : suspects.get(tag);
    suspects.set(
      tag,
      slip && previous?.parent === lastEnclosing.get(tag)?.parent ? suspect(next, previous) : undefined,
    );
    previous = undefined;
    if (pair) faults.push({ kind: 'self-nested', ...pair });
    else if (slip) faults.push(slip);
    else if (opener?.selfClosing) faults.push({ kind: 'stray', closer: next, opener });
    else if (opener?.parent && !opener.closer)
      faults.push({ kind: 'crossed', closer: next, opener, parent: opener.parent });
    else faults.push({ kind: 'stray', closer: next });
    lastOpener.delete(tag);
  }

  const reported = new Set(faults.flatMap((fault) => (fault.kind === 'self-nested' ? fault.outer : [])));
  for (const pair of [...undecided.values()].flat()) {
    if (!reported.has(pair.outer)) faults.push({ kind: 'swallowed', ...pair });
    reported.add(pair.outer);
  }
  return faults;
}

export function closerNameSpan({ closer }: { readonly closer?: Span }): Span | undefined {
  return closer && { start: closer.start + 2, end: closer.end - 1 };
}
