import type { VNode } from 'preact';
import type { NotFound, Remark, RouteAnswer } from '../../../server/src/protocol';
import { Action, Remarks, Segments, Source, Status, toneOf, type TryUrl } from './parts';
import { RuleFacts } from './rules';

const MOST_UNKNOWNS = 3;

export function Outcome({ answer, tryUrl }: { answer: RouteAnswer; tryUrl: TryUrl }): VNode {
  const { outcome, untilFlush, notFound, notes, unknowns, site, run } = answer;
  const { status, summary, redirect, location } = outcome;
  const hasFailed = run?.verdict === 'failed' && !run.tidiedTo;
  return (
    <section class={`card ${hasFailed ? 'failed' : toneOf(status)}`} aria-label="Result">
      <h1>
        {status !== undefined && <Status status={status} failed={hasFailed} />}
        <span>{summary}</span>
        <Source location={location} />
      </h1>
      {redirect && <UrlLine lead="Goes to" url={redirect} tryUrl={tryUrl} />}
      {unknowns.length > 0 && <Unknowns unknowns={unknowns} />}
      {notFound && <Cause notFound={notFound} redirect={redirect} tryUrl={tryUrl} />}
      {notes.length > 0 && <Remarks remarks={notes} />}
      {untilFlush && <UntilFlush {...untilFlush} />}
      <p class="facts">
        <span>
          {run
            ? 'Run in a sandboxed WordPress'
            : site.rules === 'run'
              ? 'Read, with the rules that running gave'
              : 'Read from the code'}
        </span>
        <span>{site.home}</span>
        <span>
          <Action message={{ kind: 'configure' }} title="Change the permalink structure in signpost.json">
            {site.permalinkStructure || 'plain permalinks'}
          </Action>
        </span>
        {site.sample && <span>sample content</span>}
      </p>
    </section>
  );
}

function Unknowns({ unknowns }: { unknowns: readonly Remark[] }): VNode {
  const more = unknowns.slice(MOST_UNKNOWNS);
  return (
    <section aria-label="Not worked out">
      <Remarks remarks={unknowns.slice(0, MOST_UNKNOWNS)} />
      {more.length > 0 && (
        <details>
          <summary>{more.length} more</summary>
          <Remarks remarks={more} />
        </details>
      )}
      <p>
        <Action message={{ kind: 'run' }}>Run it to be sure</Action>
      </p>
    </section>
  );
}

function UntilFlush({ rule, outcome }: NonNullable<RouteAnswer['untilFlush']>): VNode {
  const { status, summary, redirect } = outcome;
  return (
    <section class="nearest" aria-label="Until a flush">
      <p class="muted">That is after a flush. With the rules that the site has stored:</p>
      <p>
        {status !== undefined && <Status status={status} />} {summary}
        {redirect && (
          <>
            : <code>{redirect}</code>
          </>
        )}
      </p>
      <p>{rule ? <code>{rule.regex}</code> : 'No stored rule takes this URL.'}</p>
      <p class="muted">
        To flush, save Settings → Permalinks, or run <code>wp rewrite flush</code>.
      </p>
    </section>
  );
}

function Cause({ notFound, redirect, tryUrl }: { notFound: NotFound; redirect?: string; tryUrl: TryUrl }): VNode {
  const { cause, suggestion, nearest } = notFound;
  return (
    <>
      <p class="cause">{cause}</p>
      {suggestion && suggestion !== redirect && <UrlLine lead="Try" url={suggestion} tryUrl={tryUrl} />}
      {nearest && (
        <section class="nearest" aria-label="Nearest rule">
          <dl class="match">
            <dt>URL</dt>
            <dd>
              <Segments segments={nearest.urlSegments} />
            </dd>
            <dt>Nearest</dt>
            <dd>
              <code>{nearest.regex}</code>
              {nearest.reason && <p>{nearest.reason}</p>}
              <RuleFacts rule={nearest} />
            </dd>
          </dl>
        </section>
      )}
    </>
  );
}

function UrlLine({ lead, url, tryUrl }: { lead: string; url: string; tryUrl: TryUrl }): VNode {
  return (
    <p>
      {lead}{' '}
      <button type="button" class="link" title="Test this URL" onClick={() => tryUrl(url)}>
        <code>{url}</code>
      </button>
    </p>
  );
}
