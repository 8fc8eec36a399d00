import { distance } from 'fastest-levenshtein';

/** The candidate that `name` is most likely a slip of the keyboard for, if any is that close. */
export function nearest(name: string, candidates: Iterable<string>, mostEdits = 2): string | undefined {
  const allowed = name.length < 4 ? 0 : name.length < 8 ? 1 : mostEdits;
  const typed = name.toLowerCase();
  let best: { candidate: string; edits: number } | undefined;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > allowed) continue;
    const meant = candidate.toLowerCase();
    const edits = isTransposition(typed, meant) ? 1 : distance(typed, meant);
    if (edits <= allowed && (!best || edits < best.edits)) best = { candidate, edits };
  }
  return best?.candidate;
}

function isTransposition(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return at + 1 < a.length && a[at] === b[at + 1] && a[at + 1] === b[at] && a.slice(at + 2) === b.slice(at + 2);
}
