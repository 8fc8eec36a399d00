import type { JSX } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import type { Preview } from '../../../server/src/protocol';
import { frameScript } from './frame-script';
import { type Allowed, safeDocument } from './safe-document';
import { ScriptedFrame } from './scripted-frame';

interface Props {
  preview: Preview;
  allowed: Allowed;
  allow(allowed: Allowed): void;
  runScripts(scripts: boolean): void;
  /** A link to a page of the site was clicked. */
  onVisit(url: string): void;
}

export function Rendered({
  preview: { document, url, scripts },
  allowed,
  allow,
  runScripts,
  onVisit,
}: Props): JSX.Element {
  const scrolled = useRef(0);
  const isScripted = scripts === 'on';
  const { html, hasStyles, hasRemote } = useMemo(
    () => safeDocument(document, url, allowed, isScripted ? frameScript(scrolled.current) : undefined),
    [document, url, allowed, isScripted],
  );
  const [isHidden, setHidden] = useState(false);

  function follow(href: string) {
    const target = !href.startsWith('#') && URL.canParse(href, url) ? new URL(href, url) : undefined;
    if (target?.host === new URL(url).host) onVisit(target.href);
  }

  function attach({ currentTarget: { contentWindow: frame } }: { currentTarget: HTMLIFrameElement }) {
    setHidden(frame !== null && hidesItsText(frame.document.body));
    frame?.scrollTo(0, scrolled.current);
    frame?.addEventListener('scroll', () => (scrolled.current = frame.scrollY));
    frame?.addEventListener('click', (event) => {
      const link = (event.target as Element).closest('a, area');
      if (!link) return;
      event.preventDefault();
      follow(link.getAttribute('data-href') ?? '#');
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
        {hasRemote && !isScripted && toggle('remote', 'Load remote images and styles')}
        {scripts && (
          <label>
            <input
              type="checkbox"
              key={scripts}
              defaultChecked={isScripted}
              onChange={({ currentTarget }) => runScripts(currentTarget.checked)}
            />{' '}
            Run the site’s scripts{!isScripted && ' (tabs and sliders may be empty without them)'}
          </label>
        )}
      </div>
      {isHidden && !isScripted && hasStyles && allowed.styles && (
        <p class="note">
          The stylesheets hide this output, as many themes do with a collapsed menu.{' '}
          <button class="link" onClick={() => allow({ ...allowed, styles: false })}>
            Show it without them
          </button>
        </p>
      )}
      {isScripted ? (
        <ScriptedFrame html={html} scrolled={scrolled} onLink={follow} />
      ) : (
        // No scripts are allowed in it, so sharing the origin only lets this page see its clicks.
        <iframe key="inert" title="Rendered preview" sandbox="allow-same-origin" srcdoc={html} onLoad={attach} />
      )}
    </>
  );
}

/** `innerText` is only what is laid out. */
function hidesItsText(body: HTMLElement): boolean {
  const copy = body.cloneNode(true) as HTMLElement;
  for (const style of copy.querySelectorAll('style')) style.remove();
  return body.innerText.trim() === '' && copy.textContent.trim() !== '';
}
