import { derived } from '../../base/derived';
import type { SourcedText } from '../../text/sourced-text';
import { toBytes, type Span } from '../pcre';
import { queryOf } from '../request/match';
import { parseQuery } from '../request/query-string';
import type { Rule } from '../setup';

/** One `name=value` of a target. Spans are offsets in the target's text. */
export interface Parameter {
  /** As PHP reads it: `a.b[]` is `a_b`. */
  readonly name: string;
  /** Without any `[…]`. */
  readonly nameSpan: Span;
  readonly value: string;
  readonly span: Span;
}

/** `$matches[n]`, or Apache's `$n`. */
export interface CaptureReference extends Span {
  readonly group: number;
  readonly style: 'matches' | 'dollar';
  readonly parameter?: Parameter;
}

export interface Target {
  /** Those whose names are known in full. */
  readonly parameters: readonly Parameter[];
  readonly references: readonly CaptureReference[];
}

const REFERENCE = /\$matches\[(\d+)\]|\$(\d)/g;

type Query = Pick<Rule, 'query' | 'queryComplete'>;

/** Each table has new rule objects, but a written rule's query outlasts them. */
export function targetOf({ query, queryComplete }: Query): Target {
  return queryComplete ? ofWhole(query) : ofPartial(query);
}

const ofWhole = derived((query: SourcedText) => parseTarget({ query, queryComplete: true }));
const ofPartial = derived((query: SourcedText) => parseTarget({ query, queryComplete: false }));

function parseTarget(rule: Query): Target {
  const { text } = rule.query;
  const queryStart = text.length - queryOf(text).length;
  const parameters = [...text.slice(queryStart).matchAll(/(?=[^&])([^&=[]*)[^&=]*=?([^&]*)/g)].flatMap((found) => {
    const [pair, written = '', value = ''] = found;
    const start = queryStart + found.index;
    const nameSpan = { start, end: start + written.length };
    const [name] = Object.keys(parseQuery(toBytes(written)));
    const known = queryStart > 0 && !written.includes('$') && isUnbroken(rule, start - 1, nameSpan.end + 1);
    return name && known ? [{ name, nameSpan, value, span: { start, end: start + pair.length } }] : [];
  });
  const references = [...text.matchAll(REFERENCE)]
    .filter(({ 0: written, index }) => isUnbroken(rule, index, index + written.length))
    .map(({ 0: written, 1: bracketed, 2: digit, index }): CaptureReference => ({
      group: Number(bracketed ?? digit),
      style: bracketed ? 'matches' : 'dollar',
      parameter: parameters.find(({ span }) => span.start <= index && index < span.end),
      start: index,
      end: index + written.length,
    }));
  return { parameters, references };
}

/** The var that each group fills; the first, if it fills several. */
export function varsByGroup(rule: Rule): Map<number, string> {
  const filled = targetOf(rule).references.flatMap(({ group, parameter }) => (parameter ? [{ group, parameter }] : []));
  return new Map(filled.reverse().map(({ group, parameter }) => [group, parameter.name]));
}

/** In a target that is known only in part, something may be missing wherever two separately written runs meet. */
function isUnbroken({ query, queryComplete }: Query, start: number, end: number): boolean {
  return (
    queryComplete || query.pieces.some(({ offset, length }) => offset <= Math.max(start, 0) && end <= offset + length)
  );
}
