import { openProject } from '../../../support/project';

export const plugin = (name, code) => `<?php\n/* Plugin Name: ${name} */\n${code}\n`;

/** Each key is a plugin's name, or with a slash, a file's path. */
export function openSite(parts, options?) {
  const files = Object.entries(parts).map(([name, code]) =>
    name.includes('/') ? [name, code] : [`plugins/${name}/${name}.php`, plugin(name, code)],
  );
  return openProject(Object.fromEntries(files), options);
}

export const theme = (code) => ({
  'themes/quay/style.css': '/* Theme Name: Quay */',
  'themes/quay/index.php': '<?php',
  'themes/quay/functions.php': `<?php\n${code}\n`,
});

/** The workspace's own, each as `priority callback standing`. */
export async function listeners(site, name, live?) {
  const answer = await site.request('signpost/hook', { name, live });
  return answer.listeners
    .filter(({ source }) => source !== 'core')
    .map(({ priority, callback, standing }) => `${priority} ${callback} ${standing}`);
}

export const LOADER = `
class Loader {
  private $actions = array();
  function add_action( $hook, $component, $callback, $priority = 10, $accepted_args = 1 ) {
    $this->actions[] = compact( 'hook', 'component', 'callback', 'priority', 'accepted_args' );
  }
  function run() {
    foreach ( $this->actions as $a ) add_action( $a['hook'], array( $a['component'], $a['callback'] ), $a['priority'], $a['accepted_args'] );
  }
}`;
