import type { VNode } from 'preact';
import type { NotFound, RouteAnswer } from '../../../server/src/protocol';
import { Action, Remarks, Segments, Source, Status, toneOf, type TryUrl } from './parts';
import { RuleFacts } from './rules';

export function Outcome({ answer, tryUrl }: { answer: RouteAnswer; tryUrl: TryUrl }): VNode {
  const { outcome, notFound, notes, unknowns, site } = answer;
  const { status, summary, redirect, location } = outcome;
  return (
    <section class={`card ${toneOf(status)}`} aria-label="Result">
      <h1>
        {status !== undefined && <Status status={status} />}
        <span>{summary}</span>
        <Source location={location} />
      </h1>
      {redirect && <UrlLine lead="Goes to" url={redirect} tryUrl={tryUrl} />}
      {notFound && <Cause notFound={notFound} redirect={redirect} tryUrl={tryUrl} />}
      {notes.length > 0 && <Remarks remarks={notes} />}
      <p class="facts">
        <span>Read from the code{unknowns.length > 0 && ', in part'}</span>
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
