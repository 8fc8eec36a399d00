import assert from 'node:assert/strict';
import { alternativesOf, toPlain } from '../../../server/src/php';
import { resultOf } from './support';

// The engine's PHP is too old to judge these.
describe('the syntax of PHP 8.4 and 8.5', () => {
  for (const [name, source, expected] of [
    [
      'a pipe, which binds looser than a dot and tighter than a comparison',
      `function main() { return ['A' . 'B' |> strtolower(...) |> (fn ($s) => "$s!"), 'ab' |> 'strlen' === 2]; }`,
      ['ab!', true],
    ],
    [
      'get hooks, short and long, inherited and virtual',
      `class A { public string $tag = 'raw' { get => 'my_' . $this->tag; } public $loud { final get { return strtoupper($this->tag); } } }
       class B extends A { function go() {} }
       function main() { $b = new B(); $b->tag = 'set'; return [new B()->tag, $b->loud, get_class_methods($b)]; }`,
      ['my_raw', 'MY_SET', ['go']],
    ],
    [
      'set hooks, also on a promoted parameter',
      `class A { public $b { set(string $text) { $this->b = "<$text>"; } }
         function __construct(public string $a { set => strtolower($value); }) {} }
       function main() { $a = new A('UP'); $a->b = 'x'; $a->b .= 'y'; return [$a->a, $a->b]; }`,
      ['up', '<<x>y>'],
    ],
    [
      'a hook that an interface only asks for',
      `abstract class A { abstract public string $tag { get; } } class B extends A { public string $tag = 'b'; }
       function main() { (void) strlen('a'); return new B()->tag; }`,
      'b',
    ],
  ]) {
    it(`follows ${name}`, () => assert.deepEqual(toPlain(resultOf(source)), expected));
  }

  for (const expression of [
    `'a' ~> strtoupper(...)`,
    `'a' <| strtoupper(...)`,
    `'a' |>> strtoupper(...)`,
    `'a' unless $b`,
    `await strtoupper('a')`,
    `clone((object) ['tag' => 'a'], ['tag' => 'b'])->tag`,
  ]) {
    it(`takes ${expression} as unknown, and not as a value`, () => {
      const [value, after] = resultOf(`function main() { return [${expression}, 'after']; }`).values();
      assert.deepEqual([...alternativesOf(value).map(({ kind }) => kind), toPlain(after)], ['unknown', 'after']);
    });
  }
});
