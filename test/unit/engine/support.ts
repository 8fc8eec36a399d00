import { Engine } from '../../../server/src/engine';
import { PLUGINS } from '../../../server/src/engine/blueprint';
import { contentOf } from '../../../server/src/engine/content';
import { engineAssets } from '../../support/engine-assets';
import { folderWith } from '../../support/folder';
import { siteOf } from '../../support/wxr';

export const plugin = (name, code, headers = '') => `<?php /* Plugin Name: ${name}\n${headers} */ ${code}`;

/** The HTML, and each problem as `file:line severity: message`. */
export async function rendered(p, content, url?) {
  const { html, problems } = await p.request('signpost/render', { content, url });
  return { html, problems: problems.map((problem) => describeProblem(p, problem)) };
}

export function describeProblem(p, { severity, message, location }) {
  return `${location ? `${p.nameOf(location.uri)}:${location.range.start.line + 1} ` : ''}${severity}: ${message}`;
}

/** An engine with limits and a cache of the test's choosing, on plugins given by file name. */
export function engineWith({ plugins = {}, hostCore = undefined, ...options } = {}) {
  const engine = new Engine({
    assets: engineAssets(),
    cacheFolder: folderWith(),
    trusted: true,
    onChange() {},
    log() {},
    ...options,
  });
  const files = Object.entries(plugins).map(([name, text]) => ({ name, text, path: `${PLUGINS}/${name}` }));
  const content = contentOf(siteOf({}));
  const blueprint = {
    hostCore,
    mounts: [],
    links: {},
    texts: Object.fromEntries(files.map(({ path, text }) => [path, text])),
    diskVersion: 0,
    parts: files.map(({ name, path }) => ({ kind: 'plugin', name, entry: path, root: path })),
    menuLocations: {},
  };
  const visit = { url: `${content.home}/` };
  const run = (code) =>
    engine.run({ blueprint, content, origin: 'bundled' }, { kind: 'evaluate', visit, input: { code } });
  return { engine, run };
}
