import type { VNode } from 'preact';
import type { ListenersState } from '../../src/url-tester/messages';
import { Action, Source } from './parts';

/** The workspace's listeners that a run called. Listing them takes a run of its own, so it waits to be asked. */
export function RanListeners({ state }: { state: ListenersState | undefined }): VNode {
  if (state?.kind === 'running') return <p class="muted">Running it again, to watch its listeners…</p>;
  if (state?.kind === 'failed') return <p class="warning">The listeners could not be listed. {state.message}</p>;
  if (!state) {
    return (
      <p>
        <Action message={{ kind: 'listeners' }}>List the listeners that ran</Action>
      </p>
    );
  }
  if (state.listeners.length === 0)
    return <p class="muted">No listener of the workspace ran once WordPress had loaded.</p>;
  return (
    <details class="listeners" open>
      <summary>Listeners that ran once WordPress had loaded, in order ({state.listeners.length})</summary>
      <table>
        <thead>
          <tr>
            <th>Hook</th>
            <th>Priority</th>
            <th>Listener</th>
            <th>From</th>
            <th>Calls</th>
          </tr>
        </thead>
        <tbody>
          {state.listeners.map(({ hook, priority, callback, owner, calls, declaration }) => (
            <tr>
              <td>
                <code>{hook}</code>
              </td>
              <td>{Number.isSafeInteger(priority) ? priority : priority > 0 ? 'last' : 'first'}</td>
              <td>
                <Source location={declaration}>{callback.slice(callback.lastIndexOf('\\') + 1)}</Source>
              </td>
              <td>{owner}</td>
              <td>{calls}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </details>
  );
}
