import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { WizardView } from '../../../server/src/protocol';
import type { WizardMessage, WizardState } from '../../src/wizard/messages';
import type { PageProps } from '../mount';

export function Header({
  state,
  view,
  send,
}: PageProps<WizardState, WizardMessage> & { view: WizardView }): JSX.Element {
  const [copied, setCopied] = useState<string>();
  const current = view.items.find(({ id }) => id === view.current);
  const copy = () => {
    send({ kind: 'copy' });
    setCopied(view.content);
  };
  return (
    <header>
      <code class="shortcode" aria-label="Shortcode">
        {view.content}
      </code>
      <div class="toolbar">
        {state.place === undefined ? (
          <button class="primary" onClick={() => send({ kind: 'insert' })}>
            Insert at cursor
          </button>
        ) : (
          <button class="link" title="Changes here are made in this file" onClick={() => send({ kind: 'reveal' })}>
            {state.place}
          </button>
        )}
        <button onClick={copy}>{copied === view.content ? 'Copied' : 'Copy'}</button>
        <button
          disabled={!state.canUndo}
          title="Undo the wizard’s last change (Ctrl+Z or ⌘Z)"
          onClick={() => send({ kind: 'undo' })}
        >
          Undo
        </button>
        <button disabled={!state.canRedo} title="Redo (Ctrl+Shift+Z or ⇧⌘Z)" onClick={() => send({ kind: 'redo' })}>
          Redo
        </button>
        {view.conversion && (
          <button onClick={() => send({ kind: 'change', change: { kind: 'convert' } })}>{view.conversion}</button>
        )}
        {view.menu !== undefined && (
          <span class="current-page" role="status">
            {current ? (
              <>
                Current: <strong>{current.label}</strong>
              </>
            ) : (
              'No current item'
            )}
            {view.page && <span class="muted"> on {view.page}</span>}{' '}
            {state.picked && (
              <button
                class="link"
                title="Go back to the page’s own current item"
                onClick={() => send({ kind: 'current' })}
              >
                Reset
              </button>
            )}
          </span>
        )}
      </div>
      {state.error && (
        <p class="note error" role="alert">
          {state.error}
        </p>
      )}
      {view.notes.map((note) => (
        <p class="note" key={note}>
          {note}
        </p>
      ))}
    </header>
  );
}
