import fc from 'fast-check';

export const oneOf = (words) =>
  fc.constantFrom(
    ...words
      .split(/\s{2,}|\n/)
      .map((word) => word.trim())
      .filter(Boolean),
  );
const LITERALS = oneOf(
  `0  1  -1  2  7  1.5  0.0  true  false  null  ''  '0'  '1'  '1.0'  ' 1'  'a'  'a-b'  'A_b/'  'é'  '1e1'  []  [1, 2]  ['a' => 1, 5 => 'b']  ['b', 'a', 'b']`,
);
const BINARY = oneOf(
  '+  -  *  /  %  **  .  ==  !=  ===  !==  <  <=  >  >=  <=>  &&  ||  ??  ?:  &  |  ^  <<  >>  xor  and  or',
);
const PREFIX = oneOf('!  -  (int)  (string)  (bool)  (array)  (float)');
const UNARY_FUNCTIONS =
  oneOf(`empty  strlen  strtoupper  ucfirst  ucwords  trim  count  array_keys  array_values  array_flip  array_reverse
  array_filter  array_unique  is_numeric  is_string  is_array  intval  abs  basename  json_encode  urlencode  preg_quote  gettype  array_key_last`);
const BINARY_FUNCTIONS =
  oneOf(`substr  strpos  explode  implode  in_array  array_search  array_merge  array_replace  array_slice  array_diff
  array_intersect_key  array_key_exists  array_fill_keys  str_repeat  rtrim  str_starts_with  max  min  strstr  version_compare`);

export function expressions() {
  return fc.letrec((tie) => ({
    any: fc.oneof(
      { maxDepth: 3, depthSize: 'large' },
      LITERALS,
      fc.tuple(tie('any'), BINARY, tie('any')).map(([a, operator, b]) => `((${a}) ${operator} (${b}))`),
      fc.tuple(PREFIX, tie('any')).map(([operator, a]) => `(${operator} (${a}))`),
      fc.tuple(UNARY_FUNCTIONS, tie('any')).map(([name, a]) => `${name}(${a})`),
      fc.tuple(BINARY_FUNCTIONS, tie('any'), tie('any')).map(([name, a, b]) => `${name}(${a}, ${b})`),
      fc.tuple(tie('any'), tie('any'), tie('any')).map(([a, b, c]) => `(${a} ? ${b} : ${c})`),
    ),
  })).any;
}

/** Programs that branch, loop and jump on `$p` and `$q`. */
export function programs() {
  const variable = oneOf('$a  $b');
  const value = fc.oneof(oneOf(`1  2  'x'  null  $a  $b  $a . 'y'  $p ? 3 : $b  $a ?? 4  $q && $a`));
  const test = oneOf(`$p  !$q  $p && $q  $a  $a === 1  empty($b)  $b == 'x'  true`);
  const { block } = fc.letrec((tie) => ({
    block: fc.array(tie('statement'), { minLength: 1, maxLength: 3 }).map((statements) => statements.join(' ')),
    statement: fc.oneof(
      { maxDepth: 3 },
      fc.tuple(variable, value).map(([name, item]) => `${name} = ${item};`),
      value.map((item) => `$list[] = ${item};`),
      fc
        .tuple(test, tie('block'), tie('block'))
        .map(([when, then, otherwise]) => `if (${when}) { ${then} } else { ${otherwise} }`),
      fc.tuple(test, tie('block')).map(([when, then]) => `if (${when}) { ${then} return [$a, $b, $list]; }`),
      fc
        .tuple(tie('block'), test, oneOf('break  continue'), tie('block'))
        .map(([first, when, jump, second]) => `foreach ([1, 2] as $a) { ${first} if (${when}) ${jump}; ${second} }`),
      fc
        .tuple(oneOf('$p  $a'), tie('block'), oneOf('break;  ;'), tie('block'))
        .map(([subject, first, end, second]) => `switch (${subject}) { case 1: ${first} ${end} default: ${second} }`),
    ),
  }));
  return block.map((body) => `function main($p, $q) { $a = 0; $b = ''; $list = []; ${body} return [$a, $b, $list]; }`);
}

/** One of the texts, with a few stretches cut out or replaced by scraps of syntax. */
export function damaged(texts) {
  const scraps = fc.constantFrom(
    ...'{ } ( ) [ ] \' " $ \\ ?> <?php /* <<<A fn function class -> :: => new #[ {$ \n'.split(' '),
    '',
  );
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.nat(12), scraps), { minLength: 1, maxLength: 4 });
  const apply = (text, [at, cut, scrap]) =>
    text.slice(0, at % (text.length + 1)) + scrap + text.slice((at % (text.length + 1)) + cut);
  return fc.tuple(fc.constantFrom(...texts), edits).map(([text, all]) => all.reduce(apply, text));
}
