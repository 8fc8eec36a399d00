import { useState } from 'preact/hooks';
import type { Location } from 'vscode-languageserver-types';
import type { Choices, PreviewMessage, PreviewState } from '../../src/preview/messages';
import { type PageProps, mount } from '../mount';
import { Attributes, Controls } from './controls';
import { Problems, Response, Stylesheets } from './facts';
import { Rendered } from './rendered';
import type { Allowed } from './safe-document';
import './preview.css';

const VIEWS = ['Rendered', 'HTML'] as const;
const HINT =
  'Put the cursor on a shortcode or a dynamic block, its PHP, a post, a template or pattern, a call such as wp_list_pages(), a Walker class or a menu filter.';

function Page({ state, send }: PageProps<PreviewState, PreviewMessage>) {
  const [view, setView] = useState<(typeof VIEWS)[number]>('Rendered');
  const [allowed, setAllowed] = useState<Allowed>({ styles: true, remote: false });
  const { preview, failure, busy, doing, follows, subjectKey } = state;
  const alert = failure && (
    <p class="error" role="alert">
      {failure}
    </p>
  );
  if (state.stopped) {
    return (
      <p class="muted">
        WordPress was stopped.{' '}
        <button class="link" onClick={() => send({ kind: 'start' })}>
          Start it again
        </button>
      </p>
    );
  }
  const progress = busy && (doing || !preview) && (
    <p class="muted" role="status">
      {doing ?? 'Starting WordPress'}…{' '}
      <button class="link" onClick={() => send({ kind: 'stop' })}>
        Stop
      </button>
    </p>
  );
  if (!preview) return alert || progress || <p class="muted">{HINT}</p>;

  const choose = (choices: Choices) => send({ kind: 'choose', choices });
  const visit = (url?: string) => send({ kind: 'visit', url });
  const facts = { preview, visit, reveal: (location: Location) => send({ kind: 'reveal', location }) };
  const copy = () => send({ kind: 'copy', text: preview.content ?? '' });
  const output =
    view === 'HTML' ? (
      <pre aria-label="HTML" tabIndex={0}>
        {preview.html}
      </pre>
    ) : (
      <Rendered
        preview={preview}
        runScripts={(scripts) => choose({ scripts })}
        allowed={allowed}
        allow={setAllowed}
        onVisit={visit}
      />
    );
  return (
    <main aria-busy={busy} class={failure && 'stale'}>
      <header class="toolbar">
        <h1>{preview.title}</h1>
        <label class="follow">
          <input type="checkbox" checked={follows} onChange={() => send({ kind: 'follow', follows: !follows })} />{' '}
          Follow cursor
        </label>
        <span role="group" aria-label="View" class="switch">
          {VIEWS.map((name) => (
            <button aria-pressed={view === name} onClick={() => setView(name)}>
              {name}
            </button>
          ))}
        </span>
      </header>
      <Controls state={state} preview={preview} choose={choose} visit={visit} />
      <Attributes key={subjectKey} preview={preview} choose={choose} copy={copy} />
      {alert}
      {preview.notes.map((note) => (
        <p class="note">{note}</p>
      ))}
      <Response {...facts} />
      <Problems {...facts} />
      {preview.offersDownload && (
        <p>
          <button onClick={() => send({ kind: 'download' })}>Download WordPress from wordpress.org</button>
        </p>
      )}
      {preview.html.trim() === '' ? <p class="muted empty">Nothing is rendered on this page.</p> : output}
      <footer>
        <Stylesheets {...facts} />
        {progress}
        <span class="muted">
          {preview.source === 'run' ? `Run in WordPress ${preview.coreVersion}` : 'Worked out by reading'}
        </span>
      </footer>
    </main>
  );
}

mount(Page);
