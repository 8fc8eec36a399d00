import assert from 'node:assert/strict';
import fc from 'fast-check';
import { compileRegex, compileRule, fromBytes, toBytes } from '../../../../server/src/rewrite/pcre';
import { grammarPatterns, scrambledPatterns, subjects } from './generators';

function captured(compiled, text) {
  const subject = toBytes(text);
  const result = compiled.pattern.match(subject);
  if (result.kind !== 'match') return result.kind;
  return result.captures.map((span) => span && fromBytes(subject.slice(span.start, span.end)));
}

describe('PCRE patterns', () => {
  it('anchors only the first alternative of a rule', () => {
    assert.equal(captured(compileRule('a|b'), 'xa'), 'none');
    assert.deepEqual(captured(compileRule('a|b'), 'xb'), ['b']);
  });

  it('searches anywhere with a bare regex, where # is an ordinary character', () => {
    assert.deepEqual(captured(compileRegex('#(b)', { caseless: true }), 'a#B'), ['#B', 'B']);
  });

  it('counts bytes, not characters', () => {
    assert.equal(captured(compileRule('caf.$'), 'café'), 'none');
    assert.deepEqual(captured(compileRule('caf(..)$'), 'café'), ['café', 'é']);
  });

  it('says how far a failed match got', () => {
    assert.deepEqual(compileRule('shop/(\\d+)/edit$').pattern.match('shop/12/exit'), { kind: 'none', reached: 9 });
  });

  it('gives spans in the characters that were written', () => {
    const { source, groups } = compileRule('é😀/(?<year>\\d+)/(x)').pattern;
    assert.deepEqual(
      groups.map(({ index, name, start, end }) => [index, name, source.slice(start, end)]),
      [
        [1, 'year', '(?<year>\\d+)'],
        [2, undefined, '(x)'],
      ],
    );
  });

  for (const [regex, fault] of [
    ['é/([0-9]+', '('],
    ['a/[0-9+', '['],
    ['a)b', ')'],
    ['?p=7', '?'],
    ['a[z-a]', 'z-a'],
    ['[\\w-.]', '\\w-.'],
    ['files\\uploads', '\\u'],
    ['a\\y', '\\y'],
    ['guide#top', '#'],
    ['(a)\\2', '\\2'],
    ['a(?<=b+)c', '(?<=b+)'],
    ['a{3,2}', '{3,2}'],
  ]) {
    it(`points at ${fault} in ${regex}`, () => {
      const { start, end } = compileRule(regex).error;
      assert.equal(regex.slice(start, end), fault);
    });
  }

  it('stops at the step limit', () => {
    assert.equal(captured(compileRule('(\\w+/?)+$'), `${'a'.repeat(60)}!`), 'limit');
    assert.equal(captured(compileRule('((?1))'), 'a'), 'limit');
  });

  it('takes long subjects and deep nesting without overflowing the stack', () => {
    assert.equal(compileRule('(?:a|b)*$').pattern.match('ab'.repeat(10_000)).kind, 'match');
    assert.equal(compileRule(`${'('.repeat(250)}a${')'.repeat(250)}`).pattern.match('a').kind, 'match');
    assert.equal(compileRule('('.repeat(100_000)).error.code, 'too-deep');
    assert.equal(compileRule('((a{999}b){999}){999}').error.code, 'too-large');
  });

  it('answers any text with a pattern that runs or an error inside the text', () => {
    const texts = fc.oneof(scrambledPatterns, grammarPatterns({ verbs: true }), fc.string({ unit: 'binary' }));
    const property = fc.property(texts, subjects, (regex, subject) => {
      const { pattern, error } = compileRule(regex);
      if (error) return error.start <= error.end && error.end <= regex.length;
      const result = pattern.match(toBytes(subject), 5000);
      return result.kind !== 'match' || result.captures.length === pattern.groupCount + 1;
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });
});
