import { type ComponentType, render } from 'preact';
import './base.css';

declare function acquireVsCodeApi(): { postMessage(message: unknown): void };

export interface PageProps<State, Message> {
  state: State;
  send(message: Message): void;
}

/** Renders `Page` with each state that the extension sends. */
export function mount<State, Message>(Page: ComponentType<PageProps<State, Message>>): void {
  const host = acquireVsCodeApi();
  const send = (message: Message) => host.postMessage(message);
  window.addEventListener('message', (event: MessageEvent<State>) => {
    // A sandboxed frame inside the page has another origin, and must not pass for the extension.
    if (event.origin === window.origin)
      render(<Page state={event.data} send={send} />, document.getElementById('root')!);
  });
  host.postMessage('ready');
}
