import type { VNode } from 'preact';
import type { RouteRun } from '../../../server/src/protocol';
import type { RunState } from '../../src/url-tester/messages';
import { Action, Remarks, Source, Status } from './parts';

export function RunResult({ state }: { state: RunState }): VNode {
  const tone =
    state.kind === 'failed'
      ? 'failed'
      : state.kind !== 'done' || state.stale
        ? 'open'
        : state.run.differences.length > 0
          ? 'moved'
          : 'found';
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
      {state.kind === 'done' && <Run run={state.run} stale={state.stale} />}
    </section>
  );
}

function Run({ run, stale }: { run: RouteRun; stale: boolean }): VNode {
  const { status, redirect, tidiedTo, template, endedIn, problems, differences } = run;
  return (
    <>
      <h1>
        <Status status={status} />
        <span>{differences.length > 0 ? 'Running disagrees with reading' : 'Running agrees with reading'}</span>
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
          After a redirect to <code>{tidiedTo}</code>
        </p>
      )}
      {redirect && (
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
      {problems.length > 0 && <Remarks remarks={problems} />}
      <p class="facts">
        <span>Run in a sandboxed WordPress</span>
        <span>
          <Action message={{ kind: 'preview' }}>Show the page</Action>
        </span>
      </p>
    </>
  );
}
