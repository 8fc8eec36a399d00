/** Elements that run, embed or fetch something, or send the frame elsewhere, whatever a policy says. */
const ACTIVE = 'script, noscript, template, iframe, frame, object, embed, base, meta, link:not([rel="stylesheet"])';
const REMOTE_IN_CSS = /(url\(|@import)\s*["']?(https?:)?\/\//i;

/** What the user lets the page have. */
export interface Allowed {
  readonly styles: boolean;
  readonly remote: boolean;
}

export interface SafeDocument {
  readonly html: string;
  readonly hasStyles: boolean;
  readonly hasRemote: boolean;
}

/** The frame's sandbox stops scripts, and the policy stops requests. Removing elements covers what neither does. */
export function safeDocument(source: string, url: string, allowed: Allowed): SafeDocument {
  const page = new DOMParser().parseFromString(source, 'text/html');
  for (const element of page.querySelectorAll(ACTIVE)) element.remove();
  // A browser may look a link's host up before it is clicked.
  for (const link of page.querySelectorAll('a[href], area[href]')) {
    link.setAttribute('data-href', link.getAttribute('href')!);
    link.setAttribute('href', '#');
  }
  const hasRemote = page.querySelector('link, img:not([src^="data:"])') !== null || REMOTE_IN_CSS.test(source);
  const stylesheets = page.querySelectorAll('link, style');
  if (!allowed.styles) for (const element of stylesheets) element.remove();

  const remote = allowed.remote ? ' https: http:' : '';
  const policy = page.createElement('meta');
  policy.httpEquiv = 'Content-Security-Policy';
  policy.content = `default-src 'none'; form-action 'none'; style-src 'unsafe-inline'${remote}; img-src data:${remote}; font-src data:${remote}`;
  const base = page.createElement('base');
  base.href = url;
  page.head.prepend(policy, base);
  return { html: `<!DOCTYPE html>${page.documentElement.outerHTML}`, hasStyles: stylesheets.length > 0, hasRemote };
}
