import { attempt } from '../../base/attempt';
import type { RedirectFormat } from '../../protocol';
import type { Redirect } from '../../rewrite/redirects';

/** `home` is the path of the site's home, with a slash at each end. */
type Writer = (redirects: readonly Redirect[], home: string) => string[];

/** Leaves no character that a configuration file or a replacement gives a meaning to. */
function asTarget(url: string): string {
  return url.replace(/[^\w/.~%?=&:@,+-]/gu, (character) => bytesOf(character, '%'));
}

function bytesOf(text: string, prefix: string): string {
  return Buffer.from(text).toString('hex').toUpperCase().replace(/../g, `${prefix}$&`);
}

/** A path with or without its last slash, as a server sees it: decoded, and in bytes. */
function asPattern(path: string): string {
  const bare = (attempt(() => decodeURIComponent(path)) ?? path).replace(/\/$/, '');
  return `^${bare.replace(/[^\w/-]/gu, (character) => (character === '.' ? '\\.' : bytesOf(character, '\\x')))}/?$`;
}

const asRule = (redirect: Redirect): [pattern: string, target: string, capture: string] =>
  'pattern' in redirect ? [redirect.pattern, redirect.to, '$1'] : [asPattern(redirect.from), asTarget(redirect.to), ''];

const php: Writer = (redirects) => [
  '<?php',
  '/**',
  ' * Plugin Name: Redirects for moved URLs',
  ' *',
  ' * Save this in wp-content/mu-plugins.',
  ' */',
  '',
  'add_action(',
  "\t'template_redirect',",
  '\tfunction () {',
  '\t\tif ( ! is_404() ) {',
  '\t\t\treturn;',
  '\t\t}',
  '\t\t$moved = array(',
  ...redirects.map(asRule).map(([pattern, target, capture]) => `\t\t\t'#${pattern}#' => '${target}${capture}',`),
  '\t\t);',
  "\t\t$parts = explode( '?', wp_unslash( $_SERVER['REQUEST_URI'] ), 2 );",
  '\t\t$path  = rawurldecode( $parts[0] );',
  '\t\tforeach ( $moved as $pattern => $target ) {',
  '\t\t\tif ( preg_match( $pattern, $path ) ) {',
  '\t\t\t\t$url = preg_replace( $pattern, $target, $path );',
  '\t\t\t\tif ( isset( $parts[1] ) ) {',
  "\t\t\t\t\t$url .= ( false === strpos( $url, '?' ) ? '?' : '&' ) . $parts[1];",
  '\t\t\t\t}',
  '\t\t\t\twp_safe_redirect( $url, 301 );',
  '\t\t\t\texit;',
  '\t\t\t}',
  '\t\t}',
  '\t},',
  '\t// Ahead of the guess that WordPress makes at a URL that it does not find.',
  '\t1',
  ');',
];

const htaccess: Writer = (redirects, home) => [
  '# Put this above "# BEGIN WordPress".',
  '<IfModule mod_rewrite.c>',
  'RewriteEngine On',
  ...redirects.map(asRule).map(([pattern, target, capture]) => {
    // Apache takes the folder of the file off the path.
    const below = pattern.replace(asPattern(home).slice(0, -'?$'.length), '^');
    const flags = capture ? 'R=301,L' : 'R=301,L,NE,QSA';
    return `RewriteRule ${below} ${target.replaceAll('%', '\\%')}${capture} [${flags}]`;
  }),
  '</IfModule>',
];

const nginx: Writer = (redirects) => [
  '# Put this in the server block, above its locations.',
  ...redirects.map(asRule).map(([pattern, target, capture]) => `rewrite "${pattern}" "${target}${capture}" permanent;`),
];

/** As the Redirection plugin imports it. */
const csv: Writer = (redirects) => [
  'source,target,regex,code',
  ...redirects.map((redirect) => {
    const cells =
      'pattern' in redirect ? [redirect.pattern, `${redirect.to}$1`] : [redirect.from, redirect.to].map(asTarget);
    return `${cells.map((cell) => `"${cell}"`).join(',')},${Number('pattern' in redirect)},301`;
  }),
];

export const REDIRECT_FORMATS: Readonly<Record<RedirectFormat, Writer>> = { php, htaccess, nginx, csv };
