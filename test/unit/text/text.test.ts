import assert from 'node:assert/strict';
import fc from 'fast-check';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { LineIndex } from '../../../server/src/text/line-index';
import { nearest } from '../../../server/src/text/nearest';
import { concat, locate, offsetAt, unsourced, verbatim } from '../../../server/src/text/sourced-text';

const texts = fc.array(fc.constantFrom('a', 'é', '😀', '\n', '\r\n', ' ')).map((parts) => parts.join(''));
const splitsLineEnd = (text, offset) => text[offset - 1] === '\r';

describe('positions in text', () => {
  it('agree with the reference implementation of LSP', () => {
    const property = fc.property(texts, fc.nat(), (text, seed) => {
      const offset = seed % (text.length + 1);
      fc.pre(!splitsLineEnd(text, offset));
      const position = new LineIndex(text).positionAt(offset);
      assert.deepEqual(position, TextDocument.create('', '', 0, text).positionAt(offset));
      assert.equal(new LineIndex(text).offsetAt(position), offset);
    });
    fc.assert(property, { seed: 1 });
  });

  it('lead from any part of a value to the same characters in its source, and back', () => {
    const property = fc.property(texts, texts, texts, fc.nat(), (before, written, computed, seed) => {
      const start = seed % (written.length || 1);
      fc.pre(written !== '' && !splitsLineEnd(written, start));
      const source = TextDocument.create('', '', 0, before + written);
      const value = concat([unsourced(computed), verbatim(written, 'file', source.positionAt(before.length))]);
      const { range } = locate(value, computed.length + start);
      assert.equal(source.getText(range), written.slice(start));
      assert.equal(offsetAt(value, 'file', range.start), computed.length + start);
    });
    fc.assert(property, { seed: 1 });
  });
});

describe('the nearest name', () => {
  it('is a slip away, and no further', () => {
    const names = ['gallery', 'main', 'city', 'id'];
    assert.deepEqual(
      ['galery', 'mian', 'citty', 'gal', 'is'].map((typed) => nearest(typed, names)),
      ['gallery', 'main', 'city', undefined, undefined],
    );
  });
});
