import type { JSX, RefObject } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { FrameMessage } from './frame-script';

interface Props {
  html: string;
  scrolled: RefObject<number>;
  onLink(href: string): void;
}

/** The page with its scripts. It has no origin, so it can reach neither this page nor the editor. */
export function ScriptedFrame({ html, scrolled, onLink }: Props): JSX.Element {
  const frame = useRef<HTMLIFrameElement>(null);
  const [blocked, setBlocked] = useState<{ html: string; address: string }>();

  useEffect(() => {
    const receive = ({ source, data }: MessageEvent<FrameMessage | undefined>) => {
      if (source !== frame.current?.contentWindow) return;
      if (data?.kind === 'scroll') scrolled.current = Number(data.top) || 0;
      if (data?.kind === 'blocked') setBlocked({ html, address: String(data.address).slice(0, 200) });
      if (data?.kind === 'visit' && navigator.userActivation.isActive) onLink(String(data.href));
    };
    // This page's own policy is what keeps the frame from going to another address.
    const onViolation = ({ effectiveDirective, blockedURI }: SecurityPolicyViolationEvent) =>
      effectiveDirective === 'frame-src' && setBlocked({ html, address: blockedURI });
    const listening = new AbortController();
    window.addEventListener('message', receive, { signal: listening.signal });
    window.addEventListener('securitypolicyviolation', onViolation, { signal: listening.signal });
    return () => listening.abort();
  });

  return (
    <>
      {blocked?.html === html && <p class="note">A script asked for {blocked.address}. Previews have no network.</p>}
      <iframe key="frame" ref={frame} title="Rendered preview" sandbox="allow-scripts" srcdoc={html} />
    </>
  );
}
