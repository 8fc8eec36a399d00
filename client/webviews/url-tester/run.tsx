import type { VNode } from 'preact';
import type { RouteRun } from '../../../server/src/protocol';
import type { RunState } from '../../src/url-tester/messages';
import { RanListeners } from './listeners';
import { Action, Remarks, Source, Status } from './parts';

const VERDICTS: Readonly<Record<RouteRun['verdict'], { readonly tone: string; readonly title: string }>> = {
  agrees: { tone: 'found', title: 'Running agrees with reading' },
  settles: { tone: 'found', title: 'Running settles what reading left open' },
  disagrees: { tone: 'moved', title: 'Running corrects reading' },
  failed: { tone: 'failed', title: 'Running ends in a fatal error' },
};

export function RunResult({ state }: { state: RunState }): VNode {
  const run = state.kind === 'done' ? state.answer.run : undefined;
  const stale = state.kind === 'done' && state.stale;
  const tone = state.kind === 'failed' ? 'failed' : run && !stale ? VERDICTS[run.verdict].tone : 'open';
  return (
    <section class={`card ${tone}`} aria-label="Running it" aria-busy={state.kind === 'running'}>
      {state.kind === 'running' && <p class="muted">Running it in WordPress…</p>}
      {state.kind === 'failed' && <p>It could not be run. {state.message}</p>}
      {state.kind === 'untrusted' && (
        <p>
          The workspace’s PHP runs only when you trust it.{' '}
          <Action message={{ kind: 'trust' }}>Manage Workspace Trust</Action>
        </p>
      )}
      {run && <Run run={run} stale={stale} />}
      {run && state.kind === 'done' && <RanListeners state={state.listeners} />}
    </section>
  );
}

function Run({ run, stale }: { run: RouteRun; stale: boolean }): VNode {
  const { verdict, status, redirect, tidiedTo, template, endedIn, body, problems, differences } = run;
  return (
    <>
      <h1>
        {stale && <Status status={status} failed={verdict === 'failed'} />}
        <span>{VERDICTS[verdict].title}</span>
      </h1>
      {stale && (
        <p class="warning">
          The code has changed since. <Action message={{ kind: 'run' }}>Run it again</Action>
        </p>
      )}
      {differences.length > 0 && (
        <table class="differences">
          <thead>
            <tr>
              <td />
              <th>Reading</th>
              <th>Running</th>
            </tr>
          </thead>
          <tbody>
            {differences.map(({ subject, read, run }) => (
              <tr>
                <th scope="row">{subject}</th>
                <td>
                  <code>{read}</code>
                </td>
                <td>
                  <code>{run}</code>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {tidiedTo && (
        <p>
          <code>{tidiedTo}</code> then gives <Status status={status} failed={verdict === 'failed'} />
        </p>
      )}
      {redirect && (stale || tidiedTo) && (
        <p>
          Redirects to <code>{redirect}</code>
        </p>
      )}
      {template && (
        <p>
          Shows <Source location={template.location}>{template.path}</Source>
        </p>
      )}
      {endedIn && (
        <p>
          The request ends in <code>{endedIn}</code>
        </p>
      )}
      {body !== undefined && (
        <pre class="response" tabIndex={0} aria-label="Response">
          {body}
        </pre>
      )}
      {problems.length > 0 && <Remarks remarks={problems} />}
      {body === undefined && (
        <p>
          <Action message={{ kind: 'preview' }}>Show the page</Action>
        </p>
      )}
    </>
  );
}
