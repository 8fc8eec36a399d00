import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { isCall, PhpFile, walk, writtenNames } from '../../../server/src/php';
import { locate } from '../../../server/src/text/sourced-text';
import { REPOSITORY } from '../../support/folder';
import { damaged, expressions, programs } from './generated';
import { ownLandmarks, referenceLandmarks } from './landmarks';
import { EXPRESSIONS, PROGRAMS } from './programs';

const parse = (text) => new PhpFile('file:///a.php', text);

function nodesOf(file, wanted) {
  const found = [];
  walk(file.statements, (node) => void (wanted(node) && found.push(node)));
  return found;
}

const callsOf = (text) => nodesOf(parse(text), isCall).flatMap((node) => writtenNames(node)[0] ?? []);

const TEMPLATE = `<p>{ "it's" <?php if ($a): ?> <b><?= f('}') ?></b> <?php elseif (g()): // } ?>
<?php else: foreach (h() as $x): echo \`ls {\`; endforeach; endif; # {
function outer() { ?> } <?php /* } */ $s = "{$a['}']} }"; $t = <<<T
  }
  T; return i(); } function after() { j(); } __halt_compiler(); k();`;
const SAMPLES = [...PROGRAMS, ...EXPRESSIONS.map((expression) => `return ${expression};`)]
  .map((code) => `<?php ${code}`)
  .concat(TEMPLATE);

describe('the parser', () => {
  it('finds the calls, declarations and strings that php-parser finds, at the same offsets', () => {
    const generated = fc
      .sample(fc.oneof(programs(), expressions()), { seed: 5, numRuns: 400 })
      .map((code) => `<?php ${code.startsWith('function') ? code : `return ${code};`}`);
    const folder = path.join(REPOSITORY, 'examples');
    const examples = fs.readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.php'));
    assert.ok(examples.length > 0);
    for (const text of [
      ...SAMPLES,
      ...generated,
      ...examples.map((name) => fs.readFileSync(path.join(folder, name), 'utf8')),
    ]) {
      assert.deepEqual(ownLandmarks(text), referenceLandmarks(text), text);
    }
  });

  it('resolves names through namespaces and aliases', () => {
    const text = `<?php namespace A\\B { use X\\Y as Z, Q\\{R, function s as t}; use function U\\v;
      Z::f(); Z\\W::f(); R::f(); t(); v(); own(); \\top(); namespace\\rel(); new Local; } namespace { Z::f(); }`;
    const names = [
      'X\\Y::f',
      'X\\Y\\W::f',
      'Q\\R::f',
      'Q\\s',
      'U\\v',
      'A\\B\\own',
      'top',
      'A\\B\\rel',
      'new A\\B\\Local',
      'Z::f',
    ];
    assert.deepEqual(callsOf(text), names);
  });

  it('reads the declarations of PHP 8.4', () => {
    const file = parse(`<?php #[A([1])] final readonly class C { final public const array K = [];
      public private(set) string $name { get => $this->x; set { $this->x = $value; } }
      function __construct(#[B] private (A&B)|null $p = new D(), int &...$rest) {} function list(): static { return new C()->go(); } }
      function readonly() {}`);
    const [type] = file.classes;
    assert.deepEqual(
      type.fields.map(({ name }) => name),
      ['K', 'name'],
    );
    assert.deepEqual(
      type.methods.find(({ name }) => name === '__construct').parameters.map(({ name, type }) => [name, type.names]),
      [
        ['p', ['A', 'B', 'null']],
        ['rest', ['int']],
      ],
    );
    assert.deepEqual(callsOf(file.text), ['new D', '->go', 'new C']);
    assert.equal(file.functions[0].name, 'readonly');
  });

  for (const typed of [
    "add_shortcode( 'a",
    'add_shortcode( "a{$',
    'if ( $x ) {',
    '$this->',
    'f( array( 1,',
    '$x =',
    '$x = array',
    '}',
    '$y = <<<A',
    'foreach ( $a as',
  ]) {
    it(`keeps the code around the half-typed ${typed}`, () => {
      const file = parse(`<?php
class C {
	function first() {
		before( 'x' );
		${typed}
	}
	function second() {
		inside( 'y' );
	}
}
after( 'z' );`);
      const calls = callsOf(file.text);
      assert.deepEqual(
        ['before', 'inside', 'after'].filter((name) => !calls.includes(name)),
        [],
      );
      if (typed !== '}')
        assert.deepEqual(
          file.classes[0].methods.map(({ name }) => name),
          ['first', 'second'],
        );
    });
  }

  it('finds the end of a body that has thousands of strings and no brace between them', () => {
    const items = `'}', "a", 1 < 2 ? 3 : 4, // }\n`.repeat(2000);
    const { functions } = parse(`<?php function first() { return [ ${items} ]; } function second() {}`);
    assert.deepEqual(
      functions.map(({ name }) => name),
      ['first', 'second'],
    );
  });

  it('says where each character of a string was written', () => {
    const file = parse('<?php\r\n$a = "é\\tb\\x41";\r\n$b = <<<T\r\n    one\r\n     two\r\n    T;');
    const [quoted, heredoc] = nodesOf(file, ({ kind }) => kind === 'string').map((node) => file.sourced(node));
    const written = (value, part) => {
      const { range } = locate(value, value.text.indexOf(part), value.text.indexOf(part) + part.length);
      return file.text.slice(file.offsetAt(range.start), file.offsetAt(range.end));
    };
    assert.deepEqual([quoted.text, heredoc.text], ['é\tbA', 'one\r\n two']);
    assert.deepEqual(
      [written(quoted, '\tb'), written(quoted, 'A'), written(heredoc, ' two')],
      ['\\tb', '\\x41', ' two'],
    );
  });

  it('parses any damaged text to its end, with every node inside the file', () => {
    const property = fc.property(damaged(SAMPLES), (text) => {
      assert.deepEqual(
        nodesOf(parse(text), ({ start, end }) => !(start >= 0 && end <= text.length)),
        [],
      );
    });
    fc.assert(property, { seed: 3, numRuns: 1500 });
  });
});
