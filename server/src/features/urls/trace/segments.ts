import type { Segment, WinningRule } from '../../../protocol';
import { targetOf } from '../../../rewrite/analysis/target';
import { compileRule, fromBytes, type Span } from '../../../rewrite/pcre';
import type { RuleMatch } from '../../../rewrite/request/match';
import type { ParsedRequest } from '../../../rewrite/request/parse-request';

type Mark = Span & Omit<Segment, 'text'>;

/** The URL, the pattern and the target, cut so that each capture can be shown in one colour in all three. */
export function segmentsOf(
  request: ParsedRequest,
  { rule, subject, captures }: RuleMatch,
): Pick<WinningRule, 'urlSegments' | 'regexSegments' | 'querySegments'> {
  const references = targetOf(rule).references.filter(({ style }) => style === 'matches');
  const all = compileRule(rule.regex.text).pattern?.groups ?? [];
  const used = all.filter(({ index }) => references.some(({ group }) => group === index));
  // A group that only wraps or divides a used one would break that one's colour.
  const shown = all.filter((group) => used.includes(group) || !used.some((other) => overlap(group, other)));
  const whole = captures[0] ?? { start: 0, end: 0 };
  const inUrl = cut(subject, [
    { start: 0, end: whole.start, outside: true },
    { start: whole.end, end: subject.length, outside: true },
    ...shown.flatMap(({ index }) => (captures[index] ? [{ ...captures[index], group: index }] : [])),
  ]);
  return {
    urlSegments: withinUrl(request, inUrl),
    regexSegments: cut(
      rule.regex.text,
      shown.map(({ start, end, index }) => ({ start, end, group: index })),
    ),
    querySegments: cut(
      rule.query.text,
      references.filter(({ group }) => shown.some(({ index }) => index === group)),
    ),
  };
}

/** The URL, with all that a rule did not get to marked as outside. */
export function reachedSegments(request: ParsedRequest, reached: number): Segment[] {
  const { path } = request.subject;
  return withinUrl(request, cut(path, [{ start: reached, end: path.length, outside: true }]));
}

/** Puts back the home path, outer slashes and query string, which no rule sees. */
function withinUrl({ address, subject }: ParsedRequest, bytes: readonly Segment[]): Segment[] {
  const at = subject.path === '' ? address.path.length : address.path.lastIndexOf(subject.path);
  const isPrefixed =
    subject.file !== subject.path &&
    bytes
      .map(({ text }) => text)
      .join('')
      .startsWith(`${subject.file}/`);
  const before = at < 0 ? '/' : address.path.slice(0, isPrefixed ? at - subject.file.length - 1 : at);
  const after = (at < 0 ? '' : address.path.slice(at + subject.path.length)) + (address.query && `?${address.query}`);
  const segments = [
    { text: before, outside: true },
    ...bytes.map((segment) => ({ ...segment, text: fromBytes(segment.text) })),
    { text: after, outside: true },
  ];
  return segments.filter(({ text }) => text !== '');
}

/** Where marks overlap, the later one wins. */
function cut(text: string, marks: readonly Mark[]): Segment[] {
  const edges = [...new Set([0, text.length, ...marks.flatMap(({ start, end }) => [start, end])])].sort(
    (a, b) => a - b,
  );
  return edges.slice(1).map((end, at) => {
    const start = edges[at]!;
    const mark = marks.findLast((each) => overlap(each, { start, end }));
    return { text: text.slice(start, end), group: mark?.group, outside: mark?.outside };
  });
}

function overlap(a: Span, b: Span): boolean {
  return a.start < b.end && b.start < a.end;
}
