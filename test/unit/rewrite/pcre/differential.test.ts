import assert from 'node:assert/strict';
import fc from 'fast-check';
import { findBlowup } from '../../../../server/src/rewrite/analysis/backtracking';
import { compileRule, toBytes } from '../../../../server/src/rewrite/pcre';
import { runPhp } from '../../../support/wordpress';
import { grammarPatterns, scrambledPatterns, subjects } from './generators';

const seed = Number(process.env.SEED ?? 1);

/** For each case, PHP's warning, or for each subject the place of every capture. */
function phpAnswers(cases) {
  return runPhp(
    String.raw`
    ini_set( 'html_errors', '0' );
    set_error_handler( function ( $_, $message ) use ( &$warning ) { $warning = $message; } );
    $answers = [];
    foreach ( $input as [ $regex, $subjects ] ) {
      $warning = null;
      preg_match( "#^$regex#", '' );
      if ( $warning ) {
        $answers[] = preg_replace( [ '/^preg_match\(\): (Compilation failed: )?/', '/[\x80-\xff]/' ], [ '', 'é' ], $warning );
        continue;
      }
      $answers[] = array_map( function ( $subject ) use ( $regex ) {
        $found = preg_match( "#^$regex#", $subject, $groups, PREG_OFFSET_CAPTURE | PREG_UNMATCHED_AS_NULL );
        if ( ! $found ) return 0 === $found ? 'none' : 'limit';
        $numbered = array_filter( $groups, 'is_int', ARRAY_FILTER_USE_KEY );
        return implode( ' ', array_map( fn ( $group ) => null === $group[0] ? '-' : $group[1] . '+' . strlen( $group[0] ), $numbered ) );
      }, $subjects );
    }
    return $answers;`,
    cases,
  );
}

function ourAnswer([regex, texts]) {
  const { pattern, error } = compileRule(regex);
  if (error) return error.offset === undefined ? error.message : `${error.message} at offset ${error.offset}`;
  return texts.map((text) => {
    const result = pattern.match(toBytes(text));
    if (result.kind !== 'match') return result.kind;
    return result.captures.map((span) => (span ? `${span.start}+${span.end - span.start}` : '-')).join(' ');
  });
}

/** WordPress cannot tell giving up from not matching, and the two engines give up at different points. */
const outcome = (answer) => JSON.stringify(answer).replaceAll('limit', 'none');

async function assertAgreement(cases) {
  const answers = await phpAnswers(cases);
  const compared = cases.map((each, index) => ({ each, ours: ourAnswer(each), php: answers[index] }));
  assert.deepEqual(compared.filter(({ ours, php }) => outcome(ours) !== outcome(php)).slice(0, 5), []);
  return answers;
}

const sampled = (patterns, numRuns) =>
  fc.sample(fc.tuple(patterns, fc.array(subjects, { minLength: 4, maxLength: 4 })), { seed, numRuns });

describe('PCRE against PHP', () => {
  it('rejects the same patterns, with the same message and offset', async () => {
    const answers = await assertAgreement(sampled(scrambledPatterns, 6000));
    const kinds = new Set(
      answers.filter((answer) => typeof answer === 'string').map((text) => text.replace(/\d+|'.'/g, '')),
    );
    assert.ok(kinds.size > 35, `only ${kinds.size} kinds of error`);
  });

  it('captures the same bytes', async () => {
    const answers = await assertAgreement(sampled(grammarPatterns(), 2000));
    assert.ok(answers.flat().filter((answer) => /^\d\+\d /.test(answer)).length > 500);
  });

  it('agrees on the rarer constructs', async () => {
    const texts = ['', 'a', 'ab', 'aab', 'abab', 'abba', '(a(b))', 'AB', 'a b', 'é', 'a\r\n'];
    const patterns = String.raw`
      (\((?:[^()]|(?1))*\))$ ((.)(?1)\2|.?)$ (?(DEFINE)(?<x>ab))(?&x)+ (?J)(?:(?<n>a)|(?<n>b))\k<n> (a(?(R1)b|(?1)))
      a+(*COMMIT)c|a (?:a(*THEN)c|ab) (a(*ACCEPT)b)c (?!a(*PRUNE)c)a a(*MARK:m)b(*SKIP:m)c|b (*napla:(a|ab))\1$
      (?xx)[a\ b]+ (?i)[[:upper:]]+ \p{Latin}+ \p{L&}\p{Xan} \p{Letter} \p{sc=Greek} a\X$ a\R$ (?C1)a(?C"x")b
      (?(VERSION>=10.4)a|b) (?(1)a|b|c)(x) (?(DEFINE)a|b) (?|(?<a>a)|(?<b>b)) (?<a>a)(?<a>b) (a)(?<=\1) (a+)(?<=\1)
      (?:ab){9000} (?:ab){3000} \cA \o{141} \x{100} [\8] a{,2} (a)\g{-2} (a)\g+1(b) \N{2,1} [\N{x}]`;
    await assertAgreement(
      patterns
        .trim()
        .split(/(?<!\\)\s+/)
        .map((regex) => [regex, texts]),
    );
  });

  it('finds paths on which PHP gives up too', async () => {
    const slow = ['(\\w+/?)+$', 'x/(a|aa)+b$', '((.+)/)+x$', 'p/([a-z]+-?)*/end$'];
    const answers = await phpAnswers(slow.map((regex) => [regex, [findBlowup(compileRule(regex).pattern).path]]));
    assert.deepEqual(answers.flat(), ['limit', 'limit', 'limit', 'limit']);
  });
});
