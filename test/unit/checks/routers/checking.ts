import { openProject } from '../../../support/project';

export const HEADER = '<?php\n/* Plugin Name: Acme */\n';

/** Has the one trait by which the published library is known: its only filter is the count of segments. */
export const PUBLISHED_WP_ROUTE = `<?php
class WP_Route {
  static function match() { return $this; }
  function handle( $all, $asked ) { foreach ( $all as $at => $one ) if ( count( $one ) != count( $asked ) ) { unset( $all[ $at ] ); } }
}`;

export const openPlugin = (code, others = {}) => openProject({ 'plugin.php': HEADER + code, ...others });

/** The diagnostics of this area, each as `severity code: text under the range`. */
export async function findings(code, others) {
  const all = await (await openPlugin(code, others)).diagnostics();
  return all
    .filter(({ code: id }) => /^(?:route|virtual-page|callback)\//.test(id))
    .map(({ severity, code: id, text }) => `${severity} ${id}: ${text}`);
}

/** The plugin's code after a quick fix, and the diagnostics that are left. */
export async function fixed(code, title) {
  const p = await openPlugin(code);
  const text = (await p.applyFix(title))['plugin.php'].slice(HEADER.length);
  return { text, left: (await p.diagnostics()).map(({ code: id }) => id) };
}
