/** Elements that embed or fetch something, or send the frame elsewhere, whatever a policy says. */
const ACTIVE = 'noscript, iframe, frame, object, embed, base, meta, link:not([rel="stylesheet"])';
const SCRIPT_POLICY = "'unsafe-inline' 'unsafe-eval' data:; require-trusted-types-for 'script'";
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

/**
 * The policy stops requests, and removing elements covers what it does not. The page keeps its scripts only if it is
 * given one to run `first`. Then nothing remote is allowed, since the address of an image could carry data away.
 */
export function safeDocument(source: string, url: string, allowed: Allowed, first?: string): SafeDocument {
  const page = new DOMParser().parseFromString(source, 'text/html');
  for (const element of page.querySelectorAll(first ? ACTIVE : `${ACTIVE}, script, template`)) element.remove();
  // A browser may look a link's host up before it is clicked.
  for (const link of page.querySelectorAll('a[href], area[href]')) {
    if (first && /^(#|javascript:)/.test(link.getAttribute('href')!)) continue;
    link.setAttribute('data-href', link.getAttribute('href')!);
    link.setAttribute('href', '#');
  }
  const hasRemote = page.querySelector('link, img:not([src^="data:"])') !== null || REMOTE_IN_CSS.test(source);
  const stylesheets = page.querySelectorAll('link, style');
  if (!allowed.styles) for (const element of stylesheets) element.remove();

  const remote = allowed.remote && !first ? ' https: http:' : '';
  const policy = page.createElement('meta');
  policy.httpEquiv = 'Content-Security-Policy';
  policy.content = `default-src 'none'; form-action 'none'; script-src ${first ? SCRIPT_POLICY : "'none'"}; style-src 'unsafe-inline'${remote}; img-src data:${remote}; font-src data:${remote}`;
  const base = page.createElement('base');
  base.href = url;
  const script = page.createElement('script');
  script.text = first ?? '';
  page.head.prepend(policy, base, ...(first ? [script] : []));
  return { html: `<!DOCTYPE html>${page.documentElement.outerHTML}`, hasStyles: stylesheets.length > 0, hasRemote };
}
