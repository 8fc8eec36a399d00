import type { JSX } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import { safeDocument } from './safe-document';

interface Props {
  document: string;
  url: string;
  /** A link to a page of the site was clicked. */
  onVisit(url: string): void;
}

export function Rendered({ document, url, onVisit }: Props): JSX.Element {
  const [allowRemote, setAllowRemote] = useState(false);
  const { html, hasRemote } = useMemo(() => safeDocument(document, url, allowRemote), [document, url, allowRemote]);
  const scrolled = useRef(0);

  function attach({ currentTarget: { contentWindow: frame } }: { currentTarget: HTMLIFrameElement }) {
    frame?.scrollTo(0, scrolled.current);
    frame?.addEventListener('scroll', () => (scrolled.current = frame.scrollY));
    frame?.addEventListener('click', (event) => {
      const link = (event.target as Element).closest('a, area');
      if (!link) return;
      event.preventDefault();
      const href = link.getAttribute('data-href') ?? '#';
      const target = !href.startsWith('#') && URL.canParse(href, url) ? new URL(href, url) : undefined;
      if (target?.host === new URL(url).host) onVisit(target.href);
    });
  }

  return (
    <>
      {hasRemote && (
        <label class="muted remote">
          <input type="checkbox" checked={allowRemote} onChange={() => setAllowRemote(!allowRemote)} /> Load remote
          images and styles
        </label>
      )}
      {/* No scripts are allowed in it, so sharing the origin only lets this page see its clicks. */}
      <iframe title="Rendered preview" sandbox="allow-same-origin" srcdoc={html} onLoad={attach} />
    </>
  );
}
