import { type ComponentChildren, createContext, type VNode } from 'preact';
import { useContext } from 'preact/hooks';
import type { Location } from 'vscode-languageserver-types';
import type { Remark, Segment } from '../../../server/src/protocol';
import type { TesterMessage } from '../../src/url-tester/messages';

export type TryUrl = (url: string, method?: string) => void;

export const Send = createContext<(message: TesterMessage) => void>(() => {});

const CAPTURE_COLOURS = 5;

export function captureClass(group: number): string {
  return `capture capture-${(group - 1) % CAPTURE_COLOURS}`;
}

export function Action({
  message,
  title,
  children,
}: {
  message: TesterMessage;
  title?: string;
  children: ComponentChildren;
}): VNode {
  const send = useContext(Send);
  return (
    <button type="button" class="link" title={title} onClick={() => send(message)}>
      {children}
    </button>
  );
}

/** A link to the source, labelled with its file and line unless given a label. Without a location, only the label. */
export function Source({ location, children }: { location?: Location; children?: ComponentChildren }): VNode {
  if (!location) return <>{children}</>;
  const { uri, range } = location;
  const place = `${decodeURIComponent(uri.slice(uri.lastIndexOf('/') + 1))}:${range.start.line + 1}`;
  return (
    <Action message={{ kind: 'open', location }} title={`Go to ${place}`}>
      {children ?? place}
    </Action>
  );
}

export function Segments({ segments }: { segments: readonly Segment[] }): VNode {
  return (
    <code>
      {segments.map(({ text, group, outside }) =>
        group ? (
          <mark class={captureClass(group)} title={`Group ${group}`}>
            {text}
          </mark>
        ) : (
          <span class={outside ? 'outside' : undefined}>{text}</span>
        ),
      )}
    </code>
  );
}

/** A page that `failed` after it had begun to print keeps the status that it had. */
export function Status({ status, failed }: { status: number; failed?: boolean }): VNode {
  return <span class={`status ${failed ? 'failed' : toneOf(status)}`}>{status}</span>;
}

export function toneOf(status: number | undefined): string {
  return status === undefined ? 'open' : status < 300 ? 'found' : status < 400 ? 'moved' : 'failed';
}

export function Remarks({ remarks }: { remarks: readonly Remark[] }): VNode {
  return (
    <ul class="remarks">
      {remarks.map(({ message, location }) => (
        <li>
          {message} <Source location={location} />
        </li>
      ))}
    </ul>
  );
}
