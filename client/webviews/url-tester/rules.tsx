import type { VNode } from 'preact';
import type { OtherRule, TracedRule, WinningRule } from '../../../server/src/protocol';
import { Segments, Source } from './parts';

export function RuleFacts({ rule, of }: { rule: TracedRule; of?: number }): VNode {
  return (
    <p class="facts">
      {rule.position !== undefined && (
        <span>
          Rule {rule.position}
          {of !== undefined && ` of ${of}`}
        </span>
      )}
      <span>{rule.origin}</span>
      {rule.location && (
        <span>
          <Source location={rule.location} />
        </span>
      )}
    </p>
  );
}

export function Match({ match }: { match: WinningRule }): VNode {
  return (
    <dl class="match">
      <dt>URL</dt>
      <dd class="url">
        <Segments segments={match.urlSegments} />
      </dd>
      <dt>Pattern</dt>
      <dd>
        <Segments segments={match.regexSegments} />
      </dd>
      <dt>Target</dt>
      <dd>
        <Segments segments={match.querySegments} />
        <RuleFacts rule={match} of={match.ruleCount} />
      </dd>
    </dl>
  );
}

/** Open from the start when one of the workspace's own is among them, since that is seldom meant. */
export function OtherRules({ rules }: { rules: readonly OtherRule[] }): VNode {
  const later = rules.filter(({ verdict }) => verdict === 'later').length;
  const skipped = rules.length - later;
  const summary = [
    later > 0 && `${later} later ${later === 1 ? 'rule also matches' : 'rules also match'}`,
    skipped > 0 && `${skipped} ${skipped === 1 ? 'rule was' : 'rules were'} skipped`,
  ];
  return (
    <details open={rules.some(({ location }) => location)}>
      <summary>{summary.filter(Boolean).join(', ')}</summary>
      <ul class="others" aria-label="Other rules">
        {rules.map((rule) => (
          <li>
            <code>{rule.regex}</code>
            <p class={rule.location && rule.verdict !== 'later' ? 'warning' : undefined}>{rule.reason}</p>
            <RuleFacts rule={rule} />
          </li>
        ))}
      </ul>
    </details>
  );
}
