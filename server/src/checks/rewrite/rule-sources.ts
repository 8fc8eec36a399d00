import { groupBy } from '../../base/collections';
import { derived } from '../../base/derived';
import type { Registry, RewriteCall } from '../../registry/registry';

/** Names what a call adds to the rules, so that two calls which add the same thing can be told to be so. */
export function subjectOf(call: RewriteCall): string | undefined {
  switch (call.kind) {
    case 'rule':
    case 'external-rule':
      return `the rule ${call.rule.regex.text}`;
    case 'tag':
      return `the tag ${call.tag.text}`;
    case 'endpoint':
    case 'post-type':
    case 'taxonomy':
      return `the ${call.kind.replace('-', ' ')} "${call.name.text}"`;
    case 'permastruct':
    case 'feed':
      return call.name === '' ? undefined : `the ${call.kind} "${call.name}"`;
    default:
      return undefined;
  }
}

export const callsBySubject = derived((calls: Registry['rewriteCalls']) => groupBy(calls, subjectOf));
export const callsByFile = derived((calls: Registry['rewriteCalls']) => groupBy(calls, ({ location }) => location.uri));
export const flushesIn = derived((calls: Registry['calls']) =>
  calls.filter(({ name }) => name === 'flush_rewrite_rules'),
);

export function registersIn({ rewriteCalls }: Registry, uri: string): boolean {
  return callsByFile(rewriteCalls).has(uri);
}
