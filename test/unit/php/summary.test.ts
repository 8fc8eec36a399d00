import assert from 'node:assert/strict';
import fc from 'fast-check';
import { PhpFile } from '../../../server/src/php';
import { namesIn } from '../../../server/src/php/symbols/summary';
import { summarise, TRIGGERS } from '../../../server/src/registry/watched-names';
import { WordFinder } from '../../../server/src/text/word-finder';

const WATCHED = [...TRIGGERS, 'walk', '_GET', 'is_page', 'get_post', 'get_posts'];
const inAnyCase = (words) => fc.mixedCase(fc.constantFrom(...words));

describe('the summary of a file', () => {
  it('mentions the watched names that a pattern finds, wherever they stand', () => {
    const filler = fc.string({ unit: fc.constantFrom(...` \n$('x_9é会`), maxLength: 3 });
    const texts = fc.array(fc.oneof(inAnyCase(WATCHED), filler), { maxLength: 12 }).map((parts) => parts.join(''));
    const holds = (text) => {
      const mentions = namesIn(summarise(text), 'mention');
      for (const name of WATCHED) {
        const pattern = new RegExp(`\\b${name.replace(/\W/g, '\\$&')}\\b`, 'i');
        assert.equal(mentions.includes(name.toLowerCase()), pattern.test(text), name);
      }
    };
    fc.assert(fc.property(texts, holds), { seed: 1, numRuns: 500 });
  });

  it('lists what the parser finds declared, at any offset', () => {
    const gap = fc.constantFrom(' ', '  ', '\t', '\n', '\r\n');
    const words = fc.array(fc.constantFrom('the', 'public', 'static', 'final', 'private', 'abstract', 'function'));
    const comment = fc
      .tuple(fc.constantFrom('// %\n', '# %\r\n', '/* % */', '/** %\n */\n'), words, gap)
      .map(([form, prose, after]) => form.replace('%', prose.join(' ')) + after);
    const keyword = inAnyCase(['class', 'interface', 'trait', 'enum', 'function']);
    const declaration = fc.tuple(keyword, fc.oneof(gap, comment), gap);
    const holds = (declarations) => {
      const written = declarations.map(
        ([keyword, before, after], at) =>
          `${before}${keyword}${after}N${at}${keyword.toLowerCase() === 'function' ? '()' : ''} {}`,
      );
      const text = `<?php namespace Acme;${written.join('')}`;
      const { classes, functions } = new PhpFile('file:///a.php', text);
      assert.equal(classes.length + functions.length, declarations.length);
      assert.deepEqual(
        ['class', 'function'].map((kind) => namesIn(summarise(text), kind)),
        [classes, functions].map((nodes) => nodes.map(({ name }) => name.toLowerCase())),
      );
    };
    fc.assert(fc.property(fc.array(declaration), holds), { seed: 1 });
  });

  it('has a name at the very end of a large file, and nothing of the file before', () => {
    assert.deepEqual(namesIn(summarise(`${' '.repeat(600_000)}add_shortcode`), 'mention'), ['add_shortcode']);
    assert.equal(summarise('add_shortcode'), 'mention add_shortcode\n');
    assert.equal(summarise('add_shortc'), '');
  });

  it('mentions a name at any offset in a long file', () => {
    const missed = Array.from({ length: 25_000 }, (_, offset) => offset).filter(
      (offset) => summarise(`${' '.repeat(offset)}add_shortcode`) !== 'mention add_shortcode\n',
    );
    assert.deepEqual(missed, []);
  });

  it('finds every word of a text in which each sample is a hit', () => {
    const starts = [];
    new WordFinder(['aaaaaa']).find('a'.repeat(30_000), (_, start) => starts.push(start));
    assert.equal(new Set(starts).size, 30_000 - 5);
  });

  it('lists a constant that a wrapper defines, and a name by its prefix', () => {
    const summary = summarise(`<?php maybe_define( 'A', 1 ); add_filter( 'shortcode_atts_my-map', 'f' );`);
    assert.deepEqual(namesIn(summary, 'constant'), ['A']);
    assert.deepEqual(namesIn(summary, 'mention'), ['add_filter', 'shortcode_atts_my-map']);
  });

  it('cannot watch a name that is too short to be found', () => {
    assert.throws(() => new WordFinder(['get']), /"get" is too short/);
  });
});
