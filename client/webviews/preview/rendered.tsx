import type { JSX } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import { type Allowed, safeDocument } from './safe-document';

interface Props {
  document: string;
  url: string;
  allowed: Allowed;
  allow(allowed: Allowed): void;
  /** A link to a page of the site was clicked. */
  onVisit(url: string): void;
}

export function Rendered({ document, url, allowed, allow, onVisit }: Props): JSX.Element {
  const { html, hasStyles, hasRemote } = useMemo(() => safeDocument(document, url, allowed), [document, url, allowed]);
  const [isHidden, setHidden] = useState(false);
  const scrolled = useRef(0);

  function attach({ currentTarget: { contentWindow: frame } }: { currentTarget: HTMLIFrameElement }) {
    setHidden(frame !== null && hidesItsText(frame.document.body));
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

  const toggle = (name: keyof Allowed, label: string) => (
    <label>
      <input type="checkbox" checked={allowed[name]} onChange={() => allow({ ...allowed, [name]: !allowed[name] })} />{' '}
      {label}
    </label>
  );
  return (
    <>
      <div class="toolbar toggles muted">
        {hasStyles && toggle('styles', 'Use the site’s stylesheets')}
        {hasRemote && toggle('remote', 'Load remote images and styles')}
      </div>
      {isHidden && hasStyles && allowed.styles && (
        <p class="note">
          The stylesheets hide this output, as many themes do with a collapsed menu.{' '}
          <button class="link" onClick={() => allow({ ...allowed, styles: false })}>
            Show it without them
          </button>
        </p>
      )}
      {/* No scripts are allowed in it, so sharing the origin only lets this page see its clicks. */}
      <iframe title="Rendered preview" sandbox="allow-same-origin" srcdoc={html} onLoad={attach} />
    </>
  );
}

/** `innerText` is only what is laid out. */
function hidesItsText(body: HTMLElement): boolean {
  const copy = body.cloneNode(true) as HTMLElement;
  for (const style of copy.querySelectorAll('style')) style.remove();
  return body.innerText.trim() === '' && copy.textContent.trim() !== '';
}
