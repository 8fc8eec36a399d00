import assert from 'node:assert/strict';
import fc from 'fast-check';
import { findBlowup } from '../../../server/src/rewrite/analysis/backtracking';
import { deadEndsOf } from '../../../server/src/rewrite/analysis/dead-ends';
import { examplePaths, exampleSubjects } from '../../../server/src/rewrite/analysis/examples';
import { searchPaths } from '../../../server/src/rewrite/analysis/path-search';
import { describePattern } from '../../../server/src/rewrite/analysis/words';
import { compileRule } from '../../../server/src/rewrite/pcre';
import { requiredStartOf } from '../../../server/src/rewrite/request/required-start';
import { grammarPatterns, scrambledPatterns, subjects } from './pcre/generators';

const patternOf = (regex) => compileRule(regex).pattern;

describe('pattern analysis', () => {
  for (const [regex, words] of [
    ['^city/([^/]+)/?$', 'is `city/`, then one or more characters other than `/` **(1)**, then optionally `/`'],
    [
      '(\\d{4})-[a-z0-9-]*',
      'starts with 4 digits **(1)**, then `-`, then any number of lower-case letters, digits or `-`',
    ],
    ['(?i)café$', 'is `café` in any case'],
    ['a(?:/(rss|atom))?$', 'is `a`, then optionally (`/`, then (`rss` or `atom`) **(1)**)'],
    ['a$|b', 'is `a`; or that holds `b`'],
    ['(?!x).+?$', 'is not looking at `x`, then one or more characters, as few as will do'],
    ['$', 'is empty'],
  ]) {
    it(`puts ${regex} into words`, () => assert.equal(describePattern(patternOf(regex)), words));
  }

  it('writes examples that suit the vars', () => {
    const names = new Map([
      [1, 'year'],
      [2, 'monthnum'],
      [3, 'paged'],
    ]);
    assert.deepEqual(examplePaths(patternOf('é/(\\d+)/(\\d+)(?:/page/(\\d+))?/?$'), names), [
      '%C3%A9/2024/05',
      '%C3%A9/2024/05/page/2',
    ]);
  });

  it('searches for an example when the plain one is ruled out', () => {
    assert.deepEqual(examplePaths(patternOf('(?!example)\\w+$')), ['a']);
  });

  for (const regex of ['(\\w+/?)+$', 'x/(a|aa)+b$', '(\\w|\\d)+$', '((.+)/)+x$', 'p/([a-z]+-?)*/end$']) {
    it(`provokes ${regex}`, () => {
      const { path } = findBlowup(patternOf(regex));
      assert.equal(patternOf(regex).match(path).kind, 'limit');
    });
  }

  for (const regex of ['(\\w+/)+x$', '(\\w++/?)+$', '(?>\\w+/?)+$', '(\\w+/?)+', '(.+?)/(.+?)/(.+?)/x$', '(a|b)+$']) {
    it(`finds nothing slow in ${regex}`, () => assert.equal(findBlowup(patternOf(regex)), undefined));
  }

  it('has an answer for any pattern, and gives only examples that match', () => {
    const huge = [
      '(a?){3000}b',
      '(.*a){200}$',
      '.*a.{60}$',
      `(${'a|'.repeat(5000)}b)+$`,
      '(a+b)+'.repeat(300),
      'a{65535}',
    ];
    const property = fc.property(grammarPatterns({ verbs: true }), (regex) => {
      const pattern = patternOf(regex);
      if (!pattern) return;
      assert.notEqual(describePattern(pattern), '');
      const examples = exampleSubjects(pattern);
      assert.ok(examples.every((path) => pattern.match(path).kind === 'match'));
      assert.ok(examples.length === 0 || deadEndsOf(pattern).length === 0);
      assert.ok(
        examples.length === 0 || searchPaths({ matching: pattern, slashes: { doubled: true } }).kind !== 'none',
      );
      const blowup = findBlowup(pattern);
      assert.ok(!blowup || blowup.span.end <= regex.length);
    });
    fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: 200, examples: huge.map((regex) => [regex]) });
  });

  it('rules out by its start no path that a pattern matches', () => {
    const opening = fc.constantFrom('a', 'ab', '^ab/', 'a1-');
    let ruledOut = 0;
    const tails = fc.oneof(grammarPatterns({ verbs: true }), scrambledPatterns);
    const property = fc.property(opening, tails, fc.array(subjects), (head, tail, paths) => {
      const pattern = patternOf(head + tail);
      if (!pattern) return;
      const others = ['', 'a', 'ab', 'a1', ...paths].filter((path) => !path.startsWith(requiredStartOf(head + tail)));
      ruledOut += others.length;
      for (const path of others) assert.notEqual(pattern.match(path, 2000).kind, 'match', `${head + tail} on ${path}`);
    });
    const examples = ['?', '{0}', '\\E*', '|1', '(a|b)|1', '[(]|1', '\\(|1', '|[a)]'].map((tail) => [
      'ab',
      tail,
      ['1'],
    ]);
    fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: 1500, examples });
    assert.ok(ruledOut > 1000, `only ${ruledOut} paths`);
  });

  it('never proves what a short path refutes', () => {
    const segments = ['a', 'b', '1', 'A', '-', 'aa', 'ab', 'ba', 'a1', 'a.', 'aaa', 'aab'];
    const paths = segments.flatMap((first) => [first, ...segments.map((second) => `${first}/${second}`)]);
    const patterns = grammarPatterns({ verbs: true }).map(patternOf).filter(Boolean);
    let proofs = 0;
    const property = fc.property(patterns, patterns, (matching, avoided) => {
      if (searchPaths({ matching, avoiding: [avoided] }).kind !== 'none') return;
      proofs++;
      const refutes = (path) =>
        matching.match(path, 2000).kind === 'match' && avoided.match(path, 2000).kind === 'none';
      assert.equal(paths.find(refutes), undefined, `${matching.source} within ${avoided.source}`);
    });
    fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: 600 });
    assert.ok(proofs > 100, `only ${proofs} proofs`);
  });
});
