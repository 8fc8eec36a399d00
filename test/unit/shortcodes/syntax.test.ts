import assert from 'node:assert/strict';
import fc from 'fast-check';
import { attributeValues, findShortcodes, parseAttributes, replaceShortcodes } from '../../../server/src/shortcodes';

const TAGS = new Set(['a', 'b', 'a-b']);
const show = (text) =>
  replaceShortcodes(text, TAGS, (tag, attributes, content) => `(${[tag, ...Object.values(attributes)]}|${content})`);

describe('shortcode syntax', () => {
  for (const [text, expected] of [
    ['[a] [a-b /] [ab] [A]', '(a|) (a-b|) [ab] [A]'],
    ['[a x=1]in [b][/a]', '(a,1|in [b])'],
    ['[[a]] [[a]x[/a]] [[a] [b]]', '[a]] [[a]x[/a] [(a|) (b|)]'],
    ['[a] and [a]x[/a]', '(a| and [a]x)'],
    ['[a /] and [a]x[/a]', '(a|) and (a|x)'],
    ['<i title="[a]" [b]>', '<i title="(a|)" (b|)>'],
    ['<i title="[a x="1"]">', '<i title="[a x="1"]">'],
    ['<!-- [a] --> 1 < 2, [a]', '<!-- [a] --> 1 < 2, [a]'],
  ]) {
    it(`replaces ${text}`, () => assert.equal(show(text), expected));
  }

  it('parses named, positional and quoted attributes', () => {
    assert.deepEqual(attributeValues(parseAttributes(` Big="x y" c='\\x41' d = 4\u00a0bare "two words" e="<b"`)), {
      big: 'x y',
      c: 'A',
      d: '4',
      0: 'bare',
      1: 'two words',
      e: '',
    });
  });

  it('finds enclosed shortcodes with their parent', () => {
    const found = findShortcodes('[a][b]x[/b][/a][b]', TAGS).map(({ tag, parent }) => [tag, parent?.tag]);
    assert.deepEqual(found, [
      ['a', undefined],
      ['b', 'a'],
      ['b', undefined],
    ]);
  });

  it('gives spans that hold what they name, for any text', () => {
    const piece = fc.constantFrom(
      ...'[]/<>"\'= \\\n',
      '[a',
      '[b',
      '[a]',
      '[/a]',
      '[/b]',
      'x=',
      '<i ',
      '<!--',
      '-->',
      '😀',
    );
    const texts = fc.array(fc.oneof({ arbitrary: piece, weight: 9 }, fc.string({ unit: 'binary' })), {
      size: 'medium',
    });
    fc.assert(
      fc.property(texts, (pieces) => {
        const text = pieces.join('');
        const at = ({ start, end }) => text.slice(start, end);
        for (const { tag, nameSpan, opener, closer, parent, attributeSpan, end } of findShortcodes(text, TAGS)) {
          assert.equal(at(nameSpan), tag);
          assert.match(at(opener), /^\[.*\]$/s);
          if (closer) assert.equal(at(closer), `[/${tag}]`);
          if (parent) assert.ok(parent.opener.end <= opener.start && end <= parent.closer.start);
          for (const attribute of parseAttributes(text, attributeSpan)) {
            assert.ok(attributeSpan.start <= attribute.start && attribute.valueSpan.end <= attributeSpan.end);
            if (attribute.nameSpan) assert.equal(at(attribute.nameSpan).toLowerCase(), attribute.name);
          }
        }
      }),
      { seed: 7, numRuns: 2000 },
    );
  });
});
