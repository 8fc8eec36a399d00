import assert from 'node:assert/strict';
import fc from 'fast-check';
import { encode } from 'iconv-lite';
import { differences } from '../../../server/src/edits/differences';
import { splice } from '../../../server/src/shortcodes/spans';
import { assertOnDisk, latin1, patchDisk } from '../../support/bytes';
import { serialize } from '../../support/dump';
import { openProject } from '../../support/project';
import { wxr } from '../../support/wxr';

const URI = 'signpost-post:/1/post-1.html';
const exportOf = (content, other = 'Other') =>
  wxr({
    posts: [
      { id: 1, content },
      { id: 2, title: other, slug: 'b', content: other, meta: { a: serialize([other]) } },
    ],
  });
const declared = (name, text) => text.replace('UTF-8', name);

async function save(project, change) {
  const { text } = await project.request('signpost/postDocument', { uri: URI });
  patchDisk(project, [(await project.request('signpost/postEdit', { uri: URI, text: change(text) })).change]);
}

describe('saving a post', () => {
  const FORMS = {
    'CRLF and trailing spaces in another post': (word) => exportOf(`é ${word}`, 'a  \r\nb\t\n'),
    'mixed line ends in the same post': (word) => exportOf(`${word}\r\na\nb\r\n\r\n\n${word}\r\n`),
    'Latin-1, declared': (word) => latin1(declared('ISO-8859-1', exportOf(`Grüße ${word}`, 'Café'))),
    'Latin-1, not declared': (word) => latin1(exportOf(`Grüße ${word}`, 'Café')),
    'Latin-1 beside a replacement character': (word) => latin1(exportOf(`ï¿½ ${word}`, 'Café')),
    'GBK on one line': (word) =>
      encode(declared('GBK', exportOf(`中文 ${word} 文`, '测试')).replaceAll('\n', ''), 'gbk'),
    'UTF-16': (word) => encode(exportOf(`😀 ${word}`, 'é'), 'utf-16le', { addBOM: true }),
    'a byte-order mark and CRLF': (word) => `\ufeff${exportOf(`a\n${word}`).replaceAll('\n', '\r\n')}`,
  };
  for (const [form, bytesFor] of Object.entries(FORMS)) {
    it(`changes only what was typed: ${form}`, async () => {
      for (const isOpen of [false, true]) {
        const project = await openProject({ 'site.xml': bytesFor('old') });
        const asRead = Buffer.from(bytesFor('old')).toString(form === 'UTF-16' ? 'utf16le' : 'utf8');
        if (isOpen) project.edit('site.xml', asRead.replace(/^\ufeff/, '').replaceAll('\r\n', '\n'));
        await save(project, (text) => text.replaceAll('old', 'newer'));
        assertOnDisk(project.root, { 'site.xml': bytesFor('newer') });
      }
    });
  }

  it("writes new letters in the export's encoding, or refuses", async () => {
    const bytesFor = (content) => latin1(declared('ISO-8859-1', exportOf(content, 'Café')));
    const project = await openProject({ 'site.xml': bytesFor('a') });
    await assert.rejects(
      save(project, () => '中'),
      /site\.xml cannot be changed: .* "中" cannot be written/,
    );
    await save(project, () => 'Grüße');
    assertOnDisk(project.root, { 'site.xml': bytesFor('Grüße') });
  });

  it('fills an empty tag, and changes nothing when the text is the same', async () => {
    const empty = exportOf('').replace('<content:encoded><![CDATA[]]></content:encoded>', '<content:encoded />');
    const project = await openProject({ 'site.xml': empty });
    assert.equal((await project.request('signpost/postDocument', { id: 1 })).editable, true);
    await save(project, (text) => text);
    assertOnDisk(project.root, { 'site.xml': empty });
    await save(project, () => 'a ]]> b');
    assertOnDisk(project.root, { 'site.xml': exportOf('a ]]> b') });
  });

  it('has no change for the disk while the export has an unsaved edit', async () => {
    const project = await openProject({ 'site.xml': exportOf('a') });
    project.edit('site.xml', exportOf('a', 'Typed'));
    const { change } = await project.request('signpost/postEdit', { uri: URI, text: 'b' });
    assert.equal(change.disk, undefined);
  });
});

describe('the differences of two texts', () => {
  it('give the second, and cover no line that is kept between them', () => {
    const text = fc.array(fc.constantFrom('a', 'b', '😀', '😁', '\n', '\r\n', '\r')).map((parts) => parts.join(''));
    const feeds = (value) => value.replace(/\r\n?/g, '\n');
    fc.assert(
      fc.property(text, text, text, text, (a, b, c, d) => {
        const before = `${a}\nkept\n${b}`;
        const edits = differences(before, `${c}\nkept\n${d}`);
        const marked = splice(before, edits, (edit) => `|${edit.text}|`);
        assert.equal(feeds(marked).replaceAll('|', ''), feeds(`${c}\nkept\n${d}`));
        assert.ok(marked.isWellFormed());
        const [edit] = differences(`x${before}y`, `z${before}w`).slice(-1);
        assert.deepEqual(edit, { start: before.length + 1, end: before.length + 2, text: 'w' });
      }),
      { seed: 15, numRuns: 500 },
    );
  });
});
