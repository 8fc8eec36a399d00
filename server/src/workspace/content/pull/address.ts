import { UserError } from '../../../base/user-error';
import { hasLocalName } from '../../../network/local-name';

/** A site's home, with a closing slash, from any of its addresses that people paste. */
export function siteAddress(typed: string): URL {
  const text = typed.trim();
  const hasScheme = /^[a-z][a-z0-9+.-]*:\/\//i.test(text);
  const written = hasScheme ? text : `https://${text}`;
  const url = URL.canParse(written) ? new URL(written) : undefined;
  if (!url || !isWeb(url))
    throw new UserError('That is not the address of a site. Give one such as https://example.com.');
  if (url.username || url.password) {
    throw new UserError('Leave the user name and password out of the address: they are given separately.');
  }
  if (!hasScheme && hasLocalName(url)) return siteAddress(`http://${text}`);
  const path = url.pathname.replace(/\/(?:wp-admin|wp-json|wp-login\.php|index\.php)(?:\/.*)?$/, '');
  return new URL(`${url.origin}${path.replace(/\/*$/, '/')}`);
}

export function isWeb({ protocol }: URL): boolean {
  return protocol === 'http:' || protocol === 'https:';
}

/** Throws unless `target` is the site that the password was given for. */
export function assertSameSite(site: URL, target: URL): void {
  const upgraded = target.protocol === 'https:' && target.host === site.host;
  if (target.origin !== site.origin && !upgraded) {
    throw new UserError(
      `${site.origin} redirects to ${target.origin}, and the application password is not sent to another host. ` +
        'If that is your site, pull from that address.',
    );
  }
}
