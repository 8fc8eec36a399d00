import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { WorkDoneProgress } from 'vscode-languageserver';
import { assertSameSite, siteAddress } from '../../../server/src/workspace/content/pull/address';
import { folderWith, REPOSITORY } from '../../support/folder';
import { openProject } from '../../support/project';
import { assertFails, credentials, onPages, pull, start } from './pulling';
import { closeMocks, mockSite, refusal } from './rest-mock';

describe('pulling a site', () => {
  afterEach(closeMocks);

  it('reads every page of a collection, with progress, into the workspace', async () => {
    const site = await mockSite({ pageCount: 250 });
    const project = await openProject({});
    const steps = [];
    project.connection.onProgress(WorkDoneProgress.type, 'pull', ({ message }) => steps.push(message));
    const { uri, missing } = await project.request('signpost/pullSite', { url: site.url, workDoneToken: 'pull' });
    assert.match(project.nameOf(uri), /^127\.0\.0\.1-\d+\.signpost-site\.json$/);
    assert.ok(steps.includes('Reading pages: 200 of 250'));
    assert.match(missing.join(' '), /Drafts.*Menus/);
    await project.request('signpost/reindex');
    assert.equal((await project.request('signpost/pages')).pages.length, 250);
    assert.equal((await project.project()).site.partial, true);
  });

  it('falls back on ?rest_route=', async () => assert.equal((await pull({ pretty: false })).pages, 3));

  const NOISE = {
    'a byte-order mark and a notice': ['\ufeff<b>Notice</b>: $x[] and x[1]\n', ''],
    'a notice after the JSON': ['', '<br />\n<b>Deprecated</b>: in "a.php" {main} []\n'],
    'a fatal error at shutdown': ['', '{"code":"internal_server_error","message":"A critical error"}'],
    'JSON that a plugin prints first': ['{"debug":"]"}\n', '<!-- cached -->'],
  };
  for (const [kind, [before, after]] of Object.entries(NOISE)) {
    it(`sees past ${kind}`, async () => {
      const intercept = onPages(({ normal }) => ({ ...normal, body: before + JSON.stringify(normal.json) + after }));
      assert.equal((await pull({ intercept })).pages, 3);
    });
  }

  it('finds the API, and an empty list, among notices', async () => {
    const intercept = ({ normal }) => ({ ...normal, body: `<b>A</b>\n${JSON.stringify(normal.json)}<br />\nNotice` });
    assert.equal((await pull({ intercept })).pages, 3);
  });

  it('takes a zipped answer', async () => {
    const headers = { 'Content-Encoding': 'gzip' };
    const intercept = onPages(({ normal }) => ({
      headers: { ...normal.headers, ...headers },
      body: gzipSync(JSON.stringify(normal.json)),
    }));
    assert.equal((await pull({ intercept })).pages, 3);
  });

  it('waits as long as a 429 asks', async () => {
    const times = [];
    const intercept = onPages(() =>
      times.push(Date.now()) === 1 ? { status: 429, headers: { 'Retry-After': 1 } } : undefined,
    );
    assert.equal((await pull({ intercept })).pages, 3);
    assert.ok(times[1] - times[0] >= 950);
  });

  it('takes the public form of what a 403 withholds, and says what is missing', async () => {
    const forbidden = ({ route, query }) => query.has('context') || /menus|settings/.test(route);
    const intercept = (request) => (forbidden(request) ? refusal(403, 'rest_forbidden') : undefined);
    const { pages, missing, text } = await pull({ intercept }, { credentials });
    assert.deepEqual([pages, JSON.parse(text).complete], [3, false]);
    assert.match(
      missing.join('\n'),
      /^Settings: .*403[^]*type page[^]*Menus and their locations: .*403: No rest_forbidden/,
    );
  });

  it('writes neither the password nor private settings', async () => {
    const site = await mockSite();
    const { done, text } = start(site, { credentials });
    await done;
    const encoded = btoa('ann:abcd EFGH 1234');
    assert.ok(site.requests.every(({ authorization }) => authorization === `Basic ${encoded}`));
    assert.equal(JSON.parse(text()).options.posts_per_page, 7);
    for (const secret of [encoded, 'EFGH', 'owner@']) assert.ok(!text().includes(secret), secret);
  });

  it('follows a redirect to another host only without the password', async () => {
    const other = await mockSite();
    const site = await mockSite({
      intercept: ({ path }) => ({ status: 301, headers: { Location: other.url + path } }),
    });
    await assertFails(site, { credentials }, /is not sent to another host/);
    assert.deepEqual(other.requests, []);
    assert.equal((await start(site).done).home, other.url);
  });

  const FAILURES = {
    'a wrong password': [
      () => refusal(401, 'incorrect_password'),
      /did not accept.*incorrect_password/,
      { credentials },
    ],
    'an API for users only': [
      () => refusal(401, 'rest_not_logged_in'),
      /does not give its pages.*application password/,
    ],
    'a site that is not WordPress': [() => ({ body: '<html>' }), /No WordPress REST API/],
    'a server error on the way': [
      onPages(({ query }) => (query.get('page') === '2' ? { status: 500 } : undefined)),
      /HTTP 500/,
    ],
    'a 403 on the way': [
      onPages(({ query }) => (query.get('page') === '2' ? refusal(403, 'firewall') : undefined)),
      /stopped part of the way.*403/,
    ],
    'a 429 that does not end': [() => ({ status: 429, headers: { 'Retry-After': 0 } }), /limiting requests.*4 tries/],
    'a 429 that asks for an hour': [() => ({ status: 429, headers: { 'Retry-After': 3600 } }), /wait of 3,600 seconds/],
    'a time-out': [() => 'hang', /timed out/, { timeoutSeconds: 0.1 }],
    'a dropped connection': [onPages(() => 'drop'), /Could not read from/],
    'broken JSON': [onPages(() => ({ body: '[{"id":1,"tags":[]},' })), /no valid JSON/],
    'a redirect loop': [({ path }) => ({ status: 302, headers: { Location: path } }), /redirects more than 5 times/],
    'a cache that ignores paging': [
      onPages(({ normal }) => ({ ...normal, json: [{ id: 1 }] })),
      /same items for page 2/,
    ],
  };
  for (const [kind, [intercept, cause, options]] of Object.entries(FAILURES)) {
    it(`names ${kind}, and leaves the old snapshot whole`, async () =>
      assertFails(await mockSite({ pageCount: 150, intercept }), options, cause));
  }

  it('can be cancelled while it waits', async () => {
    const controller = new AbortController();
    const site = await mockSite({ intercept: onPages(() => (controller.abort(), 'hang')) });
    await assertFails(site, { signal: controller.signal }, { name: 'AbortError' });
  });

  it('does not replace a snapshot of a newer version, or a file that is no snapshot', async () => {
    const site = await mockSite();
    await assert.rejects(start(site, {}, '{ "version": 2 }').done, /is a version 2 snapshot/);
    await assert.rejects(start(site, { file: path.join(folderWith(), 'site.xml') }).done, /name ends in/);
  });

  it('takes the password from the environment on the command line', async () => {
    const site = await mockSite();
    const args = [path.join(REPOSITORY, 'dist/wp-signpost.js'), 'pull', site.url, '--user', 'ann'];
    const run = (password) =>
      promisify(execFile)(process.execPath, args, {
        cwd: folderWith(),
        env: { ...process.env, SIGNPOST_APP_PASSWORD: password },
      });
    await assert.rejects(run(''), { code: 2, stderr: /SIGNPOST_APP_PASSWORD/ });
    assert.match((await run('secret')).stdout, /^Saved 3 pages, 0 posts/);
    assert.equal(site.requests[0].authorization, `Basic ${btoa('ann:secret')}`);
  });
});

describe("a site's address", () => {
  it('is read from what people paste', () => {
    const typed = [
      'example.com',
      'localhost:8080',
      ' https://example.com/blog/wp-admin/edit.php?x=1',
      'http://a.test/wp-json/',
    ];
    assert.deepEqual(
      typed.map((text) => siteAddress(text).href),
      ['https://example.com/', 'http://localhost:8080/', 'https://example.com/blog/', 'http://a.test/'],
    );
    assert.throws(() => siteAddress('ftp://example.com'), /not the address of a site/);
    assert.throws(() => siteAddress('https://ann:secret@example.com'), /Leave the user name and password out/);
  });

  it('decides where the password may go', () => {
    const judge = (site, target) => () => assertSameSite(new URL(site), new URL(target));
    assert.doesNotThrow(judge('http://a.test', 'https://a.test/x'));
    assert.throws(judge('https://a.test', 'http://a.test'), /another host/);
    assert.throws(judge('https://example.com', 'https://www.example.com'), /another host/);
  });
});
