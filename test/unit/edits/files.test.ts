import assert from 'node:assert/strict';
import fc from 'fast-check';
import { decode, encode } from 'iconv-lite';
import { assertOnDisk, bytesOf, latin1, patchDisk, planRename } from '../../support/bytes';
import { writeFiles } from '../../support/folder';
import { openProject } from '../../support/project';
import { plugin } from '../shortcodes/fixtures';

const REGISTRATION = plugin(`add_shortcode( 'bo$0x', 'trim' );`);
const code = (words, tag) => `<?php // ${words}\necho do_shortcode( '${words} [${tag}]${words}[/${tag}]' ); // ok\n`;
const at = (line, character, length = 0) => ({
  start: { line, character },
  end: { line, character: character + length },
});
const plan = (project, name, range, newText) =>
  project.request('signpost/planEdit', { files: [{ uri: project.uri(name), edits: [{ range, newText }] }] });

/** Each gives a file's bytes for a tag, and the encoding in which an editor reads it rightly. */
const FORMS = {
  'Latin-1': [(tag) => latin1(code('Grüße', tag)), 'latin1'],
  GBK: [(tag) => encode(code('中文测试', tag), 'gbk'), 'gbk'],
  Shift_JIS: [(tag) => encode(code('日本語のテスト', tag), 'shift_jis'), 'shift_jis'],
  'UTF-8 with a stray byte': [(tag) => bytesOf(code('héé 😀', tag), '// ', [0xe2, 0x82], ' \ufffd\n')],
  'UTF-8 with a mark': [(tag) => bytesOf('\ufeff', code('é😀', tag)), 'utf8'],
  'UTF-16 with a mark': [(tag) => encode(code('é😀', tag), 'utf-16be', { addBOM: true }), 'utf-16be'],
  'UTF-16 without a mark': [(tag) => encode(code('é', tag), 'utf-16le')],
  'mixed line ends': [(tag) => bytesOf(`${code('é', tag)}// a\r\n// b\r// c\n`)],
};

describe('a rename in a file', () => {
  for (const [form, [bytesFor, encoding]] of Object.entries(FORMS)) {
    const asRead = (name) => decode(bytesFor('box'), name).replace(/\r\n?/g, '\n');
    const isWide = form.includes('UTF-16');
    const readings = { closed: undefined, open: isWide ? (encoding ?? 'utf-16le') : 'utf8' };
    if (encoding && encoding !== readings.open) readings['open in its encoding'] = encoding;

    for (const [state, reading] of Object.entries(readings)) {
      it(`changes only the tag's bytes: ${form}, ${state}`, async () => {
        const project = await openProject({ 'acme.php': REGISTRATION, 'use.php': bytesFor('box') });
        if (reading) project.edit('use.php', asRead(reading));

        const isKept = reading ? reading === encoding : form.includes('with a mark');
        const asText = project.request('textDocument/rename', { ...project.cursor, newName: 'panel' });
        if (isKept) assert.equal((await asText).changes[project.uri('use.php')].length, 2);
        else await assert.rejects(asText, /use\.php cannot be changed: .*saving it would change other text/);

        patchDisk(project, (await planRename(project, 'panel')).changes);
        assertOnDisk(project.root, { 'use.php': bytesFor('panel') });
      });
    }
  }

  it('leaves the disk alone when there are unsaved changes', async () => {
    const project = await openProject({ 'acme.php': REGISTRATION, 'use.php': code('é', 'box') });
    project.edit('use.php', code('typed é', 'box'));
    const change = (await planRename(project, 'panel')).changes.find(({ uri }) => uri.endsWith('use.php'));
    assert.equal(change.disk, undefined);
    assert.equal((await project.rename('panel'))['use.php'], code('typed é', 'panel'));
  });

  it('is refused when unsaved changes are in a misread file', async () => {
    const project = await openProject({ 'acme.php': REGISTRATION, 'use.php': latin1(code('é', 'box')) });
    project.edit('use.php', code('typed \ufffd', 'box'));
    await assert.rejects(planRename(project, 'panel'), /use\.php cannot be changed: it has unsaved changes, and/);
  });

  it('writes a new letter only in an encoding that is known to have it', async () => {
    const project = await openProject({ 'acme.php': REGISTRATION, 'use.php': encode(code('Привет', 'box'), 'cp1251') });
    await assert.rejects(planRename(project, 'блок'), /use\.php .* encoding that is not known, in which "б" cannot/);
    project.edit('use.php', code('Привет', 'box'));
    await assert.rejects(planRename(project, '箱'), /use\.php .* windows-1251, in which "箱" cannot be written/);
    patchDisk(project, (await planRename(project, 'блок')).changes);
    assertOnDisk(project.root, { 'use.php': encode(code('Привет', 'блок'), 'cp1251') });
  });
});

describe('any edit', () => {
  it('is refused when PHP would no longer parse, unless it did not before', async () => {
    const project = await openProject({ 'a.php': '<?php\necho 1;\n', 'b.php': '<?php\necho 1;\n$a = ;\n' });
    await assert.rejects(
      plan(project, 'a.php', at(1, 5), '('),
      /a\.php cannot be changed: .* no longer parse \(line 2/,
    );
    await assert.rejects(plan(project, 'new.php', at(0, 0), '<?php }'), /new\.php cannot be changed/);
    assert.equal((await plan(project, 'b.php', at(1, 5), '2')).length, 1);
  });

  it('ends its lines as the place does', async () => {
    const project = await openProject({ 'a.php': '<?php\n// a\r\n// b\n' });
    patchDisk(project, await plan(project, 'a.php', at(1, 4), '\n// new'));
    assertOnDisk(project.root, { 'a.php': '<?php\n// a\r\n// new\r\n// b\n' });
  });

  it('is refused when the file has changed behind the server', async () => {
    const project = await openProject({ 'acme.php': REGISTRATION, 'use.php': code('a', 'box') });
    await project.references();
    writeFiles(project.root, { 'use.php': code('longer', 'box') });
    await assert.rejects(planRename(project, 'panel'), /use\.php cannot be changed: it has just changed/);
  });

  it('keeps all other bytes, whatever they are and however the editor reads them', async () => {
    const project = await openProject({});
    const junk = fc
      .uint8Array({ maxLength: 30 })
      .map((bytes) => bytes.map((byte) => (byte === 0x40 ? 10 : byte || 13)));
    const cases = fc.tuple(
      junk,
      junk,
      fc.constantFrom(0, 400),
      fc.constantFrom('utf8', 'cp1252', 'gbk', 'sjis', 'cp950'),
    );
    for (const [index, [head, tail, repeats, encoding]] of fc.sample(cases, { seed: 15, numRuns: 60 }).entries()) {
      const name = `${index}.html`;
      const around = (word) => bytesOf('<p> ', ...Array(repeats + 1).fill(head), `  @@${word}@@ `, tail);
      project.write({ [name]: around('old') });
      const lines = (encoding === 'utf8' ? around('old').toString() : decode(around('old'), encoding)).split(
        /\r\n?|\n/,
      );
      project.edit(name, lines.join('\n'));
      const line = lines.findIndex((text) => text.includes('@@old'));
      patchDisk(project, await plan(project, name, at(line, lines[line].indexOf('@@old') + 2, 3), 'newer'));
      assertOnDisk(project.root, { [name]: around('newer') });
      project.closeDocument(name);
    }
  });
});

describe('a quick fix in a misread file', () => {
  const bytesFor = (tag) => latin1(`<p>Grüße</p> [${tag} ids="1"]\n`);
  async function fixesWith(options) {
    const project = await openProject({ 'acme.php': plugin(''), 'page.html': bytesFor('galery') }, options);
    project.edit('page.html', bytesFor('galery').toString());
    return [project, (await project.codeActions('page.html')).filter(({ title }) => title.includes('gallery'))];
  }

  it('is made on the bytes', async () => {
    const [project, [fix]] = await fixesWith({ patchesBytes: true });
    patchDisk(project, fix.data);
    assertOnDisk(project.root, { 'page.html': bytesFor('gallery') });
  });

  it('is not offered to a client that edits only text, or is greyed out with the reason', async () => {
    assert.deepEqual((await fixesWith({}))[1], []);
    const [, [fix]] = await fixesWith({ capabilities: { textDocument: { codeAction: { disabledSupport: true } } } });
    assert.equal(fix.edit, undefined);
    assert.match(fix.disabled.reason, /page\.html cannot be changed: it is not in the encoding/);
  });
});
