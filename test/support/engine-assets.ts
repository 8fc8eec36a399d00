import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';

const root = path.resolve(__dirname, '../..');
const assets = path.join(root, 'dist/engine');
let checked = false;

/** The engine's folder, built first if it is older than its sources. */
export function engineAssets() {
  if (!checked && isStale()) {
    const script = pathToFileURL(path.join(root, 'scripts/build-engine.mjs')).href;
    const build = `import(${JSON.stringify(script)}).then((m) => m.buildEngine(${JSON.stringify(assets)}))`;
    execFileSync(process.execPath, ['-e', build], { stdio: 'inherit' });
  }
  checked = true;
  return assets;
}

function isStale() {
  if (!fs.existsSync(path.join(assets, 'installed.gz'))) return true;
  const built = fs.statSync(path.join(assets, 'child.js')).mtimeMs;
  const sources = path.join(root, 'server/src/engine');
  const names = fs.readdirSync(sources, { recursive: true, encoding: 'utf8' });
  return names.some((name) => fs.statSync(path.join(sources, name)).mtimeMs > built);
}
