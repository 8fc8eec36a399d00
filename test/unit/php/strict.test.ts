import assert from 'node:assert/strict';
import fc from 'fast-check';
import { errorAddedBy, syntaxErrorIn } from '../../../server/src/php';
import { damaged } from './generated';
import { PROGRAMS } from './programs';

const php = (code) => `<?php\n${code}`;

describe('the strict parser', () => {
  it('names the first syntax error and its line', () => {
    assert.deepEqual(syntaxErrorIn(php('f();\nif ( $a ) g(); h(); else i();')), {
      message: "syntax error, unexpected 'else'",
      line: 3,
    });
  });

  it('accepts old and new PHP, and short tags', () => {
    for (const text of [
      php('class fn {} class enum {} #[ a comment'),
      php('enum E: int { case A = 1; } $b = $a?->b( c: 1 ) |> f( ... );'),
      '<? if ( $a ) { ?> b <?php } ?>',
      '<?xml version="1.0"?> <?php f();',
    ])
      assert.equal(syntaxErrorIn(text), undefined, text);
  });

  for (const [before, after, message] of [
    ["f( ( 'a' ) );", "f( ( 'a', 'b' ) );", /syntax error/],
    ['$a[1]++;', 'f( 1 )++;', /write context/],
    ['unset( $a[1] );', 'unset( f( 1 ) );', /write context/],
    ['isset( $a[1] );', 'isset( f( 1 ) );', /isset/],
    ['function f(): void { fn () => 1; }', 'function f(): void { return 1; }', /void/],
    ['function f(): never { exit; }', 'function f(): never { return 1; }', /never/],
    ['f( a: 1 );', 'f( a: 1, 2 );', /named argument/],
    ['f( ...$a );', 'f( ...$a, 2 );', /after a variadic/],
    ['function f( $a ) {}', 'function f( $a, $a ) {}', /parameter \$a/],
    ['namespace A {}', 'namespace A {} f();', /outside the namespace/],
    ['namespace A;', 'f(); namespace A;', /outside the namespace/],
    ['declare( strict_types = 1 );', 'f(); declare( strict_types = 1 );', /first statement/],
  ]) {
    it(`refuses the edit that gives ${after}`, () => {
      assert.match(errorAddedBy(php(before), php(after)).message, message);
      assert.equal(errorAddedBy(php(after), php(before)), undefined);
    });
  }

  it('compares before and after in a file that it cannot parse', () => {
    const file = (code) => php(`$a = 1 @@ 2;\nfunction f() {\n${code}\n}`);
    assert.equal(errorAddedBy(file('g();'), file('g(); h();')), undefined);
    assert.equal(errorAddedBy(file('g();'), file('g() h();')).line, 4);
  });

  it('ends on any text', () => {
    const property = fc.property(damaged(PROGRAMS.map(php)), (text) => errorAddedBy(text, text) === undefined);
    fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: 200 * Number(process.env.RUNS ?? 1) });
  });
});
