import { derived } from '../base/derived';
import { compileRegex, fromBytes, toBytes, type Compiled } from '../rewrite/pcre';
import { trimSlashes } from '../rewrite/settings';
import { parseFastRoute, placeholdersOf, regexOf, type Part } from './fast-route';
import { placeholderFaults, strayBraces, type PatternFault } from './pattern-faults';
import type { Route } from './route';

/** One variant of a route, as FastRoute's dispatcher holds it. */
export interface Entry {
  readonly route: Route;
  readonly parts: readonly Part[];
  readonly regex: string;
  /** Given when it has no placeholder. */
  readonly fixedPath?: string;
}

export function quoteRegex(text: string): string {
  return text.replace(/[.\\+*?[\]^$(){}|#]/g, '\\$&');
}

/** Paths here have no slash at either end. With a fault, FastRoute throws when it is given the route. */
export const entriesOf = derived(
  (route: Route): { entries: Entry[]; faults: PatternFault[]; strays: PatternFault[] } => {
    const { text } = route.pattern;
    const { variants, error } = parseFastRoute(`/${trimSlashes(text)}`, '0.7');
    const longest = variants.at(-1) ?? [];
    // One slash stands in for any that were written, which moves the offsets.
    const shift = text.length - text.replace(/^\/+/, '').length - 1;
    const shifted = (fault: PatternFault) => ({ ...fault, start: fault.start + shift, end: fault.end + shift });
    return {
      faults: (error ? [error] : placeholderFaults(longest)).map(shifted),
      strays: strayBraces(longest).map(shifted),
      entries: variants.map((parts) => ({
        route,
        parts,
        regex: regexOf(parts, quoteRegex).slice(1),
        fixedPath: placeholdersOf(parts).length > 0 ? undefined : regexOf(parts, String).slice(1),
      })),
    };
  },
);

export function compileEntry({ regex }: Entry): Compiled {
  return compileRegex(`^${regex}$`);
}

/** The placeholders' values, if the entry takes the path. */
export function matchEntry(entry: Entry, path: string): Record<string, string> | undefined {
  const subject = toBytes(path);
  const result = compileEntry(entry).pattern?.match(subject);
  if (result?.kind !== 'match') return undefined;
  return Object.fromEntries(
    placeholdersOf(entry.parts).map(({ name }, at) => {
      const capture = result.captures[at + 1];
      return [name, capture ? fromBytes(subject.slice(capture.start, capture.end)) : ''];
    }),
  );
}

/** The earlier entry of the same method on whose account FastRoute throws when it is given `entry`. */
export function clashOf(entry: Entry, earlier: readonly Entry[]): Entry | undefined {
  const { regex, fixedPath } = entry;
  return earlier.find((other) => other.regex === regex || (fixedPath !== undefined && matchEntry(other, fixedPath)));
}
