import assert from 'node:assert/strict';
import fc from 'fast-check';
import { alternativesOf, fromPlain, toText, unknown } from '../../../server/src/php';
import { runPhp } from '../../support/wordpress';
import { expressions, oneOf, programs } from './generated';
import { EXPRESSIONS, PROGRAMS } from './programs';
import { resultOf } from './support';

/** Keeps what JSON would lose: the order and type of keys, and floats. */
const DESCRIBE = `
  $describe = function ($value) use (&$describe) {
    if (is_float($value)) return ['float' => is_finite($value) ? $value + 0.0 : null];
    if (!is_array($value)) return $value;
    $entries = [];
    foreach ($value as $key => $item) $entries[] = [$key, $describe($item)];
    return $entries;
  };`;

/** Runs each program in a namespace of its own. One that throws gives `{ error }`. */
function inRealPhp(programs, args = []) {
  return runPhp(
    `${DESCRIBE}
    error_reporting(0);
    $results = [];
    foreach ($input[0] as $index => $source) {
      try {
        eval("namespace Case$index; $source");
        $results[] = $describe(call_user_func("Case$index\\\\main", ...$input[1]));
      } catch (Throwable $error) {
        $results[] = ['error' => $error->getMessage()];
      }
    }
    return $results;`,
    [programs, args],
  );
}

/** Whether a real result is among the things that a value may be. */
function allows(value, real) {
  return alternativesOf(value).some((option) => {
    if (option.kind === 'unknown')
      return (option.parts ?? []).every((part) => part.kind !== 'string' || real.includes(part.text));
    if (option.kind === 'float') return Math.abs(option.value - real?.float) <= Math.abs(option.value) * 1e-13;
    if (option.kind !== 'array') return real === (option.kind === 'null' ? null : (option.text ?? option.value));
    if (!Array.isArray(real)) return false;
    const entries = option.entries();
    if (!option.exact) {
      const isCovered = ([, item]) => option.open || entries.some((entry) => allows(entry.value, item));
      return real.every(isCovered) && entries.filter(({ maybe }) => !maybe).length <= real.length;
    }
    return (
      entries.length === real.length &&
      entries.every((entry, at) => allows(entry.key, real[at][0]) && allows(entry.value, real[at][1]))
    );
  });
}

const isKnown = (value) =>
  value.kind === 'array' ? value.exact && value.values().every(isKnown) : value.kind !== 'unknown';
const show = (value) =>
  value.kind === 'array'
    ? `[${value.entries().map((entry) => `${show(entry.key)}: ${show(entry.value)}`)}]`
    : `${value.kind} ${value.reason ?? toText(value).text}`;

const SEED = Number(process.env.SEED ?? 20_26);
const RUNS = Number(process.env.RUNS ?? 1);

describe('the evaluator, beside real PHP', () => {
  it('works out the whole result of each program and expression', async () => {
    const all = [...PROGRAMS, ...EXPRESSIONS.map((expression) => `function main() { return ${expression}; }`)];
    const wrong = (await inRealPhp(all)).flatMap((real, index) => {
      const value = resultOf(all[index], []);
      return isKnown(value) && allows(value, real)
        ? []
        : `${all[index]}\n  real: ${JSON.stringify(real)}\n  read: ${show(value)}`;
    });
    assert.deepEqual(wrong, []);
  });

  it('is never wrong about a random expression, and seldom at a loss', async () => {
    const chain = fc.array(
      fc.tuple(oneOf('+  -  *  .  &&  ||  ??  &  |  <<  **  and  xor'), oneOf('1  2  3  -2  !0  null')),
      { maxLength: 4 },
    );
    const unbracketed = chain.map((links) => `2 ${links.flat().join(' ')}`);
    const all = fc
      .sample(fc.oneof({ arbitrary: expressions(), weight: 5 }, unbracketed), {
        seed: SEED,
        numRuns: 1500 * RUNS,
      })
      .map((text) => `function main() { return ${text}; }`);
    const cases = (await inRealPhp(all)).flatMap((real, index) =>
      real?.error ? [] : { real, source: all[index], value: resultOf(all[index], []) },
    );
    const wrong = cases
      .filter(({ real, value }) => !allows(value, real))
      .sort((a, b) => a.source.length - b.source.length);
    assert.deepEqual(
      wrong.slice(0, 12).map(({ source, real, value }) => `${source} is ${JSON.stringify(real)}, not ${show(value)}`),
      [],
    );
    assert.ok(cases.filter(({ value }) => isKnown(value)).length > cases.length * 0.9);
  });

  it('covers every way that a random program can go when its input is unknown', async () => {
    const all = fc.sample(programs(), { seed: SEED, numRuns: 150 * RUNS });
    const covering = all.map((source) => resultOf(source, [unknown('p'), unknown('q')]));
    for (const args of [
      [0, 0],
      [0, 1],
      [1, 0],
      [1, 1],
    ]) {
      for (const [index, real] of (await inRealPhp(all, args)).entries()) {
        const exact = resultOf(all[index], args.map(fromPlain));
        assert.ok(
          isKnown(exact) && allows(exact, real),
          `${all[index]} with ${args} is ${JSON.stringify(real)}, not ${show(exact)}`,
        );
        assert.ok(
          allows(covering[index], real),
          `${all[index]} may be ${JSON.stringify(real)}, unlike ${show(covering[index])}`,
        );
      }
    }
  });
});
