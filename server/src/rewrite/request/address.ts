import { toBytes } from '../pcre';
import { type Settings, trimSlashes } from '../settings';
import { addSlashes, percentEncode, rawUrlDecode } from './query-string';

/** A URL as a browser sends it. */
export interface Address {
  /** Given when the URL is a whole one. */
  readonly host?: string;
  /** From the host's root. */
  readonly path: string;
  readonly query: string;
}

/** Takes a whole URL or a path. Nothing is normalised that a browser would send as it is. */
export function addressOf(url: string): Address {
  const [, host, path = '', query = ''] = /^(?:https?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?/i.exec(url.trim())!;
  const escape = (part: string) => toBytes(part).replace(/[^!-~]|["<>]/g, percentEncode);
  return { host, path: escape(path.startsWith('/') ? path : `/${path}`), query: escape(query) };
}

export function hrefOf({ path, query }: Address): string {
  return query ? `${path}?${query}` : path;
}

/** What of a URL the rules are matched against, as bytes. */
export interface Subject {
  /** `$wp->request`: below the home URL, with no outer slashes. */
  readonly path: string;
  /** What stands before the path when the server passes that as `PATH_INFO`; otherwise the path again. */
  readonly file: string;
  /** `file` is the script that runs, which is never a 404. */
  readonly isScript?: boolean;
}

export function isUnderHome({ path }: Address, { homePath }: Settings): boolean {
  return homePath === '' || `${path}/`.toLowerCase().startsWith(`/${addressOf(homePath).path.slice(1)}/`.toLowerCase());
}

export function subjectOf(address: Address, { homePath }: Settings): Subject {
  const home = toBytes(homePath).toLowerCase();
  const belowHome = (path: string) => {
    const trimmed = trimSlashes(path);
    return trimmed.toLowerCase().startsWith(home) ? trimSlashes(trimmed.slice(home.length)) : trimmed;
  };
  // A server hands what follows `index.php` to PHP decoded, and WordPress adds slashes to all of `$_SERVER`.
  const script = `/${home && `${home}/`}index.php`;
  const hasInfo = address.path.toLowerCase().startsWith(`${script}/`);
  const sent = hasInfo ? addSlashes(rawUrlDecode(address.path.slice(script.length))) : '';
  const info = sent.replace(/\?.*/s, '').replaceAll('%', '%25');
  const file = belowHome(addSlashes(address.path).replaceAll(info, ''));
  const path = belowHome(info);
  const isScript = file === belowHome(script + sent);
  if (path !== '' && path !== '0' && !/index.php$/.test(path)) return { path, file, isScript };
  return file === 'index.php' ? { path: '', file: '' } : { path: file, file, isScript };
}
