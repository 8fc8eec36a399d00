import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { TestedRequest, TesterMessage, TesterState } from '../../src/url-tester/messages';
import { mount, type PageProps } from '../mount';
import { Outcome } from './outcome';
import { Send } from './parts';
import { RunResult } from './run';
import { Steps } from './steps';
import { Suggestions } from './suggestions';
import './tester.css';

const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS'];

function UrlTester({ state, send }: PageProps<TesterState, TesterMessage>) {
  const { given, error, run, suggestions } = state;
  const answer = run?.kind === 'done' && !run.stale ? run.answer : state.answer;
  const [request, setRequest] = useState<TestedRequest>(given);
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    setRequest(given);
    input.current!.value = given.url;
    input.current!.focus();
    input.current!.select();
  }, [given.serial]);

  const change = (changed: Partial<TestedRequest>) => {
    const { url, method } = { ...request, ...changed };
    setRequest({ url, method });
    send({ kind: 'trace', url, method });
  };
  const tryUrl = (url: string, method = 'GET') => {
    change({ url, method });
    input.current?.focus();
  };
  return (
    <Send.Provider value={send}>
      <form
        class="request"
        role="search"
        onSubmit={(event) => event.preventDefault()}
        onKeyDown={(event) => event.key === 'Enter' && (event.ctrlKey || event.metaKey) && send({ kind: 'run' })}
      >
        <select
          aria-label="Method"
          value={request.method}
          onChange={(event) => change({ method: event.currentTarget.value })}
        >
          {[...new Set([...METHODS, request.method])].map((method) => (
            <option key={method}>{method}</option>
          ))}
        </select>
        <input
          ref={input}
          aria-label="URL"
          aria-invalid={error !== undefined}
          placeholder="A URL, or a path such as /about/team/"
          spellcheck={false}
          autocomplete="off"
          value={request.url}
          onInput={(event) => change({ url: event.currentTarget.value })}
        />
        <button
          type="button"
          class="primary"
          title="Run this request in a sandboxed WordPress (Ctrl+Enter or ⌘Enter)"
          aria-keyshortcuts="Control+Enter Meta+Enter"
          onClick={() => send({ kind: 'run' })}
        >
          Run it
        </button>
      </form>
      <main>
        <div aria-live="polite">
          {error !== undefined && <p class="card error">{error}</p>}
          {answer && <Outcome answer={answer} tryUrl={tryUrl} />}
          {!answer && error === undefined && <p class="muted">Reading the workspace…</p>}
          {run && <RunResult state={run} />}
        </div>
        {answer && <Steps answer={answer} />}
        <Suggestions suggestions={suggestions} open={request.url === '' || request.url === '/'} tryUrl={tryUrl} />
      </main>
    </Send.Provider>
  );
}

mount(UrlTester);
