import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { TEST_CACHE } from '../../support/folder';
import { openProject } from '../../support/project';
import { releaseZip, serveWordPressOrg } from '../../support/wordpress-org';
import { plugin, rendered } from './support';

const RELEASES = path.join(TEST_CACHE, 'engine/releases');
const kept = () => (fs.existsSync(RELEASES) ? fs.readdirSync(RELEASES) : []);

describe('downloading WordPress', () => {
  let org;
  afterEach(() => {
    org.close();
    fs.rmSync(RELEASES, { recursive: true, force: true });
  });

  it('is offered for a plugin that asks for more, and happens only when asked', async () => {
    org = await serveWordPressOrg({ '6.5.90': releaseZip('6.5.90') });
    const code = "add_shortcode( 'v', fn() => $GLOBALS['wp_version'] );";
    const p = await openProject({ 'p.php': plugin('P', code, 'Requires at least: 6.5.80') }, { trusted: true });
    const preview = () => p.request('signpost/preview', { subject: { kind: 'shortcodes', content: '[v]' } });
    assert.equal((await preview()).offersDownload, true);

    p.write({ 'signpost.json': { wordpress: 'latest' } });
    const waiting = await rendered(p, '[v]');
    assert.equal(waiting.html, '6.5.5');
    assert.match(
      waiting.problems.join('\n'),
      /^warning: WordPress latest, .* is not downloaded, so 6\.5\.5 stands in[^\n]*$/,
    );
    assert.deepEqual(org.requested, []);

    const { version, inUse } = await p.request('signpost/downloadWordPress', {});
    assert.deepEqual([version, inUse], ['6.5.90', true]);
    const { html, problems, offersDownload } = await preview();
    assert.deepEqual([html, problems, offersDownload], ['6.5.90', [], false]);
  });

  it('takes the version that is named, once, and the newest of them for latest', async () => {
    org = await serveWordPressOrg({
      '6.10': Buffer.from('ten'),
      6.9: Buffer.from('nine'),
      '7.0-RC1': Buffer.from('rc'),
    });
    const p = await openProject({ 'signpost.json': { wordpress: '6.9.0' } });
    const download = (version?) => p.request('signpost/downloadWordPress', { version });
    const inSummary = async () => (await p.request('signpost/siteSummary', {})).wordpress.version;
    assert.equal((await download('6.10')).inUse, false);
    assert.equal(await inSummary(), undefined);
    assert.equal(fs.readFileSync((await download()).file, 'utf8'), 'nine');
    await download();
    assert.equal(org.requested.filter((url) => url === '/wordpress-6.9.zip').length, 1);
    assert.equal(await inSummary(), '6.9');

    await download('7.0-RC1');
    p.write({ 'signpost.json': { wordpress: 'latest' } });
    assert.equal(await inSummary(), '6.10');
  });

  it('keeps nothing of a download that is wrong, and says why', async () => {
    org = await serveWordPressOrg({ 6.1: Buffer.from('whole'), 6.2: Buffer.from('whole'), 6.3: Buffer.from('whole') });
    Object.assign(org.files, {
      '/wordpress-6.1.zip': 'other',
      '/wordpress-6.2.zip': (response) =>
        response.writeHead(200, { 'content-length': 5 }).write('wh', () => response.destroy()),
      '/wordpress-6.3.zip.sha1': '<html>Log in</html>',
      '/core/version-check/1.7/': '{"offers":[{"version":"../x"}]}',
    });
    const p = await openProject({ 'readme.txt': '' });
    const causes = {
      6.1: /does not have its checksum/,
      6.2: /Could not download .*6\.2\.zip: /,
      6.3: /is not a checksum/,
      6.4: /there is no such release/,
      latest: /does not name the latest/,
      '../6.1': /is not a version/,
    };
    for (const [version, cause] of Object.entries(causes)) {
      await assert.rejects(p.request('signpost/downloadWordPress', { version }), cause);
    }
    assert.deepEqual(kept(), []);
  });
});
