import assert from 'node:assert/strict';
import fc from 'fast-check';
import { redirectsFor } from '../../../../server/src/rewrite/redirects';
import { committedSite, PLUGIN, plugin } from './site';

const permalinks = (structure) => JSON.stringify({ options: { permalink_structure: structure } });

describe('redirects for moved URLs', () => {
  it('are one pattern for a folder, in each format', async () => {
    const { p } = await committedSite();
    const written = async (format) => (await p.request('signpost/redirects', { format })).text;
    p.edit(PLUGIN, plugin({ slug: 'fleet' }));
    assert.match(await written('htaccess'), /On\nRewriteRule \^boats\/\(\.\*\)\$ \/fleet\/\$1 \[R=301,L\]\n</);
    assert.match(await written('nginx'), /\nrewrite "\^\/boats\/\(\.\*\)\$" "\/fleet\/\$1" permanent;\n$/);
    assert.equal(await written('csv'), 'source,target,regex,code\n"^/boats/(.*)$","/fleet/$1",1,301\n');
    await assert.rejects(written('iis'), /formats are php, htaccess, nginx, csv/);
  });

  it('keep old URLs alive in real WordPress, and spare the date archives', async () => {
    const { p } = await committedSite({ 'signpost.json': permalinks('/%year%/%monthnum%/%postname%/') });
    p.write({ 'signpost.json': permalinks('/%postname%/'), [PLUGIN]: plugin({ slug: 'b!ats' }) });
    const { text } = await p.request('signpost/redirects', { format: 'php' });
    p.write({ 'wp-content/mu-plugins/redirects.php': text });
    const ran = async (url) => {
      const { status, redirect } = (await p.request('signpost/route', { url, live: true })).outcome;
      return redirect ?? status;
    };
    assert.deepEqual(
      [await ran('/2021/05/calm/?a=1'), await ran('/2021/05/'), await ran('/2021/05/feed/'), await ran('/boats/')],
      ['/calm/?a=1', 200, 200, '/b%21ats/'],
    );
  });

  it('send each moved URL to its place, and no other anywhere', () => {
    const url = fc
      .array(fc.constantFrom('a', 'b', 'c', '7', '12', 'x.y'), { minLength: 1, maxLength: 3 })
      .map((parts) => `/${parts.join('/')}/`);
    const holds = (urls, oldStart, newStart, kept) => {
      const moves = urls.map((rest) => ({ from: oldStart + rest.slice(1), to: newStart + rest.slice(1) }));
      const targets = new Set([...moves.map(({ to }) => to), ...kept]);
      const needed = moves.filter(({ from }) => !targets.has(from));
      const redirects = redirectsFor(needed, [...targets]);
      const sent = (path) =>
        redirects.flatMap(({ from, pattern, to }) => {
          const rest = pattern ? new RegExp(pattern).exec(path)?.[1] : from === path ? '' : undefined;
          return rest === undefined ? [] : to + rest;
        })[0];
      for (const { from, to } of needed) assert.equal(sent(from), to);
      for (const path of targets) assert.equal(sent(path), undefined);
    };
    fc.assert(
      fc.property(fc.uniqueArray(url, { size: 'medium' }), url, fc.oneof(url, fc.constant('/')), fc.array(url), holds),
      { seed: 1, numRuns: 300 },
    );
  });
});
