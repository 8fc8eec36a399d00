/** What the frame that runs the site's scripts tells the panel. Those scripts can send the same, so none is trusted. */
export type FrameMessage =
  | { readonly kind: 'visit'; readonly href: string }
  | { readonly kind: 'scroll'; readonly top: number }
  | { readonly kind: 'blocked'; readonly address: string };

declare global {
  interface Window {
    trustedTypes?: { createPolicy(name: string, rules: Record<string, (text: string) => string>): void };
  }
}

/** The first script of that frame. */
export function frameScript(scrollTop: number): string {
  return `(${prepareFrame.toString()})(${scrollTop})`;
}

/** It runs in the frame from its source text, so it can use nothing else of this module. */
function prepareFrame(scrollTop: number): void {
  const tell = (message: FrameMessage) => parent.postMessage(message, '*');

  // A frame with no origin throws on these, which would end many a script at its first line.
  for (const name of ['localStorage', 'sessionStorage']) {
    const items = new Map<string, string>();
    const value = {
      getItem: (key: string) => items.get(key) ?? null,
      setItem: (key: string, item: unknown) => void items.set(key, String(item)),
      removeItem: (key: string) => void items.delete(key),
      clear: () => items.clear(),
    };
    Object.defineProperty(window, name, { value });
  }
  Object.defineProperty(document, 'cookie', { get: () => '', set: () => undefined });
  history.pushState = history.replaceState = () => undefined;

  // The content security policy stops neither peer connections nor the connection that a browser opens ahead of need,
  // for a hint or a frame.
  for (const name of ['RTCPeerConnection', 'webkitRTCPeerConnection']) Reflect.deleteProperty(window, name);
  const refuse = ({ prototype }: { prototype: Element }, attribute: string, refused: RegExp) => {
    prototype.setAttribute = function (name, value) {
      if (name.toLowerCase() !== attribute || !refused.test(value))
        Element.prototype.setAttribute.call(this, name, value);
    };
    Object.defineProperty(prototype, attribute, {
      get(this: Element) {
        return this.getAttribute(attribute) ?? '';
      },
      set(this: Element, value: string) {
        this.setAttribute(attribute, value);
      },
    });
  };
  refuse(HTMLLinkElement, 'rel', /preconnect|dns-prefetch/i);
  refuse(HTMLIFrameElement, 'src', /^(?!about:)/);
  // All markup that a script writes passes through this policy.
  window.trustedTypes?.createPolicy('default', {
    createHTML: (html) => html.replace(/<(iframe)\b[^>]*|<(link)\b[^>]*(?:preconnect|dns-prefetch)[^>]*/gi, '<$1$2'),
    createScript: (code) => code,
    createScriptURL: (address) => address,
  });

  // A link is followed by the panel, once the site's own listeners have had their turn and left it alone.
  const follow = (event: Event, link: Element) => {
    const href = link.getAttribute('data-href') ?? link.getAttribute('href') ?? '';
    if (event.defaultPrevented || href.startsWith('javascript:')) return;
    event.preventDefault();
    if (href.startsWith('#')) document.getElementById(href.slice(1))?.scrollIntoView();
    else tell({ kind: 'visit', href });
  };
  const watchClick = (event: Event) => {
    const link = (event.target as Element).closest?.('a, area');
    if (!link) return;
    const done = new AbortController();
    setTimeout(() => done.abort());
    for (const node of event.composedPath()) {
      const last = (same: Event) => same === event && (event.cancelBubble || node === window) && follow(event, link);
      node.addEventListener('click', last, { signal: done.signal });
    }
  };
  addEventListener('click', watchClick, { capture: true });
  addEventListener('securitypolicyviolation', ({ blockedURI, effectiveDirective }) => {
    if (/^(connect|script|frame)-/.test(effectiveDirective)) tell({ kind: 'blocked', address: blockedURI });
  });
  addEventListener('scroll', () => tell({ kind: 'scroll', top: scrollY }));
  addEventListener('load', () => scrollTo(0, scrollTop));
}
