import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { encode } from 'iconv-lite';
import { offsetAt, locate } from '../../../server/src/text/sourced-text';
import { LineIndex } from '../../../server/src/text/line-index';
import { openProject } from '../../support/project';
import { itemXml, siteOf, wxr } from '../../support/wxr';
import { BAKERY, dataOf, readInChunks, titlesOf } from './support';

const CLEAN = wxr(BAKERY);
const SEEDED = { seed: 7, numRuns: 400 };

async function read(files) {
  const project = await openProject(files);
  const problems = (await project.diagnostics()).filter(({ code }) => code.startsWith('input/'));
  return {
    project,
    titles: await titlesOf(project),
    problems,
    said: problems.map(({ message }) => message).join('\n'),
  };
}

describe('a damaged export', () => {
  it('keeps the whole items before a cut, and says so once', async () => {
    const { titles, problems } = await read({ 'site.xml': CLEAN.slice(0, CLEAN.indexOf('Bakers')) });
    assert.deepEqual(titles, ['About', 'Team & Crew']);
    assert.deepEqual(
      problems.map(({ code, text }) => [code, text]),
      [['input/damaged', '<item>']],
    );
    assert.match(problems[0].message, /cut off/);
  });

  it('is cut off even when every item is whole', async () => {
    const { titles, said } = await read({ 'site.xml': CLEAN.slice(0, CLEAN.indexOf('</channel>')) });
    assert.equal(titles.length, 3);
    assert.match(said, /cut off/);
  });

  it('keeps what a cut-off zip holds', async () => {
    const posts = Array.from({ length: 400 }, (_, id) => ({ id: id + 1 }));
    const { titles, said } = await read({ 'site.xml.gz': gzipSync(wxr({ posts })).subarray(0, -150) });
    assert.ok(titles.length > 380 && titles.length < 400, String(titles.length));
    assert.match(said, /gzip data is damaged or incomplete/);
  });

  it('loses only the item in which CDATA is never closed', async () => {
    const { titles, said } = await read({ 'site.xml': CLEAN.replace('Bakers]]>', 'Bakers') });
    assert.deepEqual(titles, ['About', 'Team & Crew']);
    assert.match(said, /^This <item> is damaged and was left out: <title> is never closed\.$/);
  });

  it('reads a code page that it does not declare as Windows-1252, and says so', async () => {
    const { project, said } = await read({ 'site.xml': encode(CLEAN, 'windows-1252') });
    assert.deepEqual(dataOf((await project.project()).site), dataOf(siteOf(CLEAN)));
    assert.match(said, /not valid UTF-8.*Windows-1252/);
  });

  it('keeps the UTF-8 around one stray byte', async () => {
    const [before, after] = wxr({ posts: [{ id: 1, title: 'Ελλάδα £', slug: 'a' }] }).split('£');
    const bytes = Buffer.concat([Buffer.from(before), Buffer.of(0xa3), Buffer.from(after)]);
    assert.deepEqual((await read({ 'site.xml': bytes })).titles, ['Ελλάδα £']);
  });

  it('never expands or fetches the entities that it declares', async () => {
    const doctype = `<!DOCTYPE rss [<!ENTITY a "<item>aaaa</item>"><!ENTITY b "&a;&a;"><!ENTITY c SYSTEM "other.txt">]>`;
    const text = CLEAN.replace('<rss', `${doctype}$&`).replace('<![CDATA[About]]>', '&b;&c;');
    const { titles, problems } = await read({ 'site.xml': text, 'other.txt': 'fetched' });
    assert.equal(titles[0], '&b;&c;');
    assert.equal(problems.length, 1);
    assert.match(problems[0].message, /never fetched or expanded/);
  });

  it('lists a bounded number of faults', () => {
    const { problems } = readInChunks(CLEAN.replace('</channel>', `${'<item><title>x</item>'.repeat(500)}$&`));
    assert.equal(problems.length, 51);
    assert.match(problems[50].message, /more damage/);
  });
});

describe('the export reader', () => {
  const fragment = fc.constantFrom(...'a é 𝒳 ]]> ]] < & &amp; [b] <![CDATA[ </item> <item> <!-- \n \t'.split(' '), ' ');
  const text = fc.array(fragment, { maxLength: 12 }).map((parts) => parts.join(''));

  it('gives back any content and the place of each character, however the stream is cut', () => {
    const property = fc.property(
      fc.array(text, { maxLength: 3 }),
      fc.integer({ min: 1, max: 900 }),
      fc.boolean(),
      (contents, size, crlf) => {
        const clean = wxr({ posts: contents.map((content, at) => ({ id: at + 1, content })) });
        const written = crlf ? clean.replaceAll('\n', '\r\n') : clean;
        const lines = new LineIndex(written);
        const { site, problems } = readInChunks(written, size);
        const found = site.posts.map((post) => site.contentOf(post));
        assert.deepEqual([problems, found.map((content) => content.text)], [[], contents]);
        for (const content of found) {
          for (const { 0: character, index } of content.text.matchAll(/[^\n]/g)) {
            const { uri, range } = locate(content, index, index + 1);
            assert.equal(written[lines.offsetAt(range.start)], character);
            assert.equal(offsetAt(content, uri, range.start), index);
          }
        }
      },
    );
    fc.assert(property, SEEDED);
  });

  it('keeps every item that damage does not touch, and never loses one silently', () => {
    const posts = Array.from({ length: 6 }, (_, at) => ({
      id: at + 1,
      content: `Text ${at} <b>é</b>`,
      meta: { k: 'v' },
    }));
    const clean = wxr({ posts });
    const expected = dataOf(siteOf(clean)).posts;
    const spans = posts.map(itemXml).map((item) => [clean.indexOf(item), clean.indexOf(item) + item.length]);
    const where = fc.integer({ min: spans[0][0], max: spans[5][1] });
    const property = fc.property(
      where,
      fc.nat(300),
      text,
      fc.integer({ min: 20, max: 5000 }),
      (start, length, junk, size) => {
        const { site, problems } = readInChunks(clean.slice(0, start) + junk + clean.slice(start + length), size);
        const found = dataOf(site).posts;
        for (const [at, [from, to]] of spans.entries()) {
          if (to > start && from < start + length + 1) continue;
          assert.deepEqual(
            found.find(({ id }) => id === at + 1),
            expected[at],
          );
        }
        assert.ok(found.length >= posts.length || problems.length > 0, 'an item is gone and nothing says so');
      },
    );
    fc.assert(property, { ...SEEDED, numRuns: Number(process.env.FUZZ_RUNS ?? 1000) });
  });
});
