import { createHash } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { unzipSync, zipSync } from 'fflate';
import { engineAssets } from './engine-assets';

/** The bundled core under another version, packed as wordpress.org packs a release. */
export function releaseZip(version) {
  const files = unzipSync(fs.readFileSync(path.join(engineAssets(), 'wordpress.zip')));
  const versionFile = Buffer.from(files['wp-includes/version.php']).toString().replace('6.5.5', version);
  const entries = Object.entries({ ...files, 'wp-includes/version.php': Buffer.from(versionFile) });
  return zipSync(Object.fromEntries(entries.map(([name, bytes]) => [`wordpress/${name}`, bytes])), { level: 0 });
}

/** Stands in for wordpress.org, in this process and those that it starts from now on. The first release is the latest. */
export async function serveWordPressOrg(releases) {
  const offers = Object.keys(releases).map((version) => ({ version }));
  const files = { '/core/version-check/1.7/': JSON.stringify({ offers }) };
  for (const [version, zip] of Object.entries<Uint8Array>(releases)) {
    files[`/wordpress-${version}.zip`] = zip;
    files[`/wordpress-${version}.zip.sha1`] = createHash('sha1').update(zip).digest('hex');
  }
  const requested = [];
  const server = http.createServer(({ url }, response) => {
    requested.push(url);
    if (typeof files[url] === 'function') files[url](response);
    else response.writeHead(url in files ? 200 : 404).end(files[url]);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  // It is left set, so that a stray download meets a closed port and not the real site.
  process.env.SIGNPOST_WORDPRESS_MIRROR = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { files, requested, close: () => server.close().closeAllConnections() };
}
