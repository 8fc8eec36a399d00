import { compileRegex, type Span } from '../rewrite/pcre';
import type { Location } from '../text/location';
import { locate, type SourcedText } from '../text/sourced-text';
import { placeholdersOf, type Part } from './fast-route';
import type { RouteFault } from './route';

export interface PatternFault extends Span {
  /** A clause, in lower case and with no full stop. */
  readonly message: string;
  /** What to write in place of the span. */
  readonly fix?: { readonly title: string; readonly text: string };
}

/** Places a fault in the source. A fix is offered only where it can be written as it is. */
export function placed(fault: PatternFault, pattern: SourcedText, call: Location, consequence: string): RouteFault {
  const { start, end, message, fix } = fault;
  const location = locate(pattern, start, end);
  const isPlain = pattern.pieces.some(
    (piece) => piece.verbatim && piece.offset <= start && end <= piece.offset + piece.length,
  );
  return {
    location: location?.uri === call.uri ? location : call,
    message: `In this route ${message}. ${consequence}`,
    fix: isPlain && location?.uri === call.uri ? fix : undefined,
  };
}

/** A name used twice, or a regular expression that is invalid or captures. */
export function placeholderFaults(parts: readonly Part[]): PatternFault[] {
  return placeholdersOf(parts).flatMap(({ name, regex, start, end }, at, all): PatternFault[] => {
    if (all.findIndex((other) => other.name === name) < at) {
      return [{ start, end, message: `the placeholder “${name}” is used twice` }];
    }
    const { pattern, error } = compileRegex(regex);
    if (error) return [{ start, end, message: `the regular expression of “${name}” is invalid (${error.message})` }];
    if (pattern.groupCount === 0) return [];
    const text = pattern.groups.reduceRight(
      (fixed, group) => `${fixed.slice(0, group.start)}(?:${fixed.slice(group.start).replace(GROUP_OPENING, '')}`,
      regex,
    );
    const fix = { title: 'Use non-capturing groups', text: `{${name}:${text}}` };
    return [{ start, end, fix, message: `the regular expression of “${name}” has a capturing group` }];
  });
}

const GROUP_OPENING = /^\((?:\?P?[<']\w+[>'])?/;

/** Braces that were meant as a placeholder but that FastRoute takes as text, so that the route is never reached. */
export function strayBraces(parts: readonly Part[]): PatternFault[] {
  return parts.flatMap((part) => {
    const stray = part.kind === 'text' ? /\{(?!\d+(?:,\d*)?\})[^{}/]*\}?|(?<!\{\d+(?:,\d*)?)\}/.exec(part.text) : null;
    if (!stray) return [];
    const start = part.start + stray.index;
    const message = `“${stray[0]}” is not a placeholder, which is written {name} or {name:regex}`;
    return [{ start, end: start + stray[0].length, message }];
  });
}
