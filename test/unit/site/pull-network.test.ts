import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import dns from 'node:dns';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import net from 'node:net';
import path from 'node:path';
import { folderWith } from '../../support/folder';
import { openProject } from '../../support/project';
import { serveWordPressOrg } from '../../support/wordpress-org';
import { assertFails, credentials, start } from './pulling';
import { closeMocks, mockSite } from './rest-mock';

/** Only `here.example` has an address, so that no look-up and no request leaves this machine. */
function lookup(name, options, answer = options) {
  const isKnown = name === 'here.example' || name === '127.0.0.1';
  if (!isKnown) return answer(Object.assign(new Error(`ENOTFOUND ${name}`), { code: 'ENOTFOUND' }));
  return options.all ? answer(null, [{ address: '127.0.0.1', family: 4 }]) : answer(null, '127.0.0.1', 4);
}

function selfSigned() {
  const cwd = folderWith();
  const request = 'req -x509 -newkey rsa:2048 -nodes -days 2 -keyout key.pem -out cert.pem -subj /CN=test -addext';
  const { status } = spawnSync('openssl', [...request.split(' '), 'subjectAltName=IP:127.0.0.1,DNS:far.example'], {
    cwd,
  });
  if (status !== 0) return undefined;
  const [key, cert] = ['key.pem', 'cert.pem'].map((name) => fs.readFileSync(path.join(cwd, name)));
  return { key, cert, file: path.join(cwd, 'cert.pem') };
}

describe("a pull's connection", () => {
  const [realLookup, realEnv] = [dns.lookup, { ...process.env }];
  let tls, proxy;

  /** A proxy that takes every request to the site on `port`, and notes what it was asked. */
  async function proxyTo(port) {
    const asked = [];
    proxy = http.createServer(({ url, headers }, response) => {
      asked.push(url);
      const { pathname, search } = new URL(url);
      http.get({ host: '127.0.0.1', port, path: pathname + search, headers }, (reply) =>
        reply.pipe(response.writeHead(reply.statusCode, reply.headers)),
      );
    });
    proxy.on('connect', ({ url, headers }, client) => {
      asked.push(`${url} ${headers['proxy-authorization']}`);
      const site = net.connect(port, '127.0.0.1', () => client.write('HTTP/1.1 200 OK\r\n\r\n'));
      for (const socket of [client, site]) socket.on('error', () => {});
      client.pipe(site).pipe(client);
    });
    await once(proxy.listen(0, '127.0.0.1'), 'listening');
    return { asked, address: `127.0.0.1:${proxy.address().port}` };
  }

  before(() => (tls = selfSigned()));
  beforeEach(() => {
    dns.lookup = lookup;
    for (const name of Object.keys(process.env)) if (/_proxy$/i.test(name)) delete process.env[name];
  });
  afterEach(() => {
    dns.lookup = realLookup;
    for (const name of ['SSL_CERT_FILE', 'http_proxy', 'no_proxy']) delete process.env[name];
    Object.assign(process.env, realEnv);
    closeMocks();
    proxy?.close().closeAllConnections();
  });

  it('names the remedy for a certificate, and takes it once the system does', async function () {
    if (!tls) this.skip();
    const site = await mockSite({ tls });
    await assertFails(site, { credentials }, /does not trust its certificate \(self-signed.*mkcert -install/);
    assert.deepEqual(site.requests, []);
    process.env.SSL_CERT_FILE = tls.file;
    assert.equal((await start(site, { credentials }).done).pages, 3);
  });

  it("goes through the editor's proxy, and still checks the certificate", async function () {
    if (!tls) this.skip();
    const { asked, address } = await proxyTo((await mockSite({ tls })).port);
    const options = { proxy: `http://me:word@${address}`, credentials };
    await assertFails({ url: 'https://far.example' }, options, /does not trust/);
    process.env.SSL_CERT_FILE = tls.file;
    assert.equal((await start({ url: 'https://far.example' }, options).done).pages, 3);
    assert.equal(asked[0], `far.example:443 Basic ${btoa('me:word')}`);
    await assertFails({ url: 'https://other.example' }, options, /altnames/);
  });

  it("goes through the environment's proxy, but for its exceptions and for local sites", async () => {
    const site = await mockSite();
    const { asked, address } = await proxyTo(site.port);
    process.env.http_proxy = address;
    assert.equal((await start({ url: 'http://far.example' }).done).pages, 3);
    asked.length = 0;
    process.env.no_proxy = 'other.example, .far.example';
    await assertFails({ url: 'http://www.far.example' }, {}, /ENOTFOUND/);
    await start(site).done;
    await start({ url: `http://here.example:${site.port}` }, { credentials, allowHttp: true }).done;
    assert.deepEqual(asked, []);
  });

  it('is that of a download of WordPress too, which follows redirects', async () => {
    const org = await serveWordPressOrg({ 6.1: Buffer.from('zip') });
    const mirror = process.env.SIGNPOST_WORDPRESS_MIRROR;
    try {
      org.files['/moved.zip'] = 'zip';
      org.files['/wordpress-6.1.zip'] = (response) => response.writeHead(302, { location: '/moved.zip' }).end();
      const { asked, address } = await proxyTo(new URL(mirror).port);
      process.env.SIGNPOST_WORDPRESS_MIRROR = 'http://far.example';
      const project = await openProject({ 'readme.txt': '' });
      const { file } = await project.request('signpost/downloadWordPress', { version: '6.1', proxy: address });
      assert.equal(fs.readFileSync(file, 'utf8'), 'zip');
      fs.rmSync(file);
      assert.equal(asked.at(-1), 'http://far.example/moved.zip');
    } finally {
      process.env.SIGNPOST_WORDPRESS_MIRROR = mirror;
      org.close();
    }
  });

  it('sends the password over plain HTTP only to this machine, and only when allowed', async () => {
    const { port, requests } = await mockSite();
    const here = { url: `http://here.example:${port}` };
    await assertFails(here, { credentials }, { consent: 'allowHttp' });
    await assertFails({ url: 'http://far.example' }, { credentials, allowHttp: true }, /unencrypted\. Use https/);
    assert.deepEqual(requests, []);
    assert.equal((await start(here, { credentials, allowHttp: true }).done).pages, 3);
  });
});
