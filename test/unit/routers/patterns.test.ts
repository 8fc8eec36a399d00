import assert from 'node:assert/strict';
import fc from 'fast-check';
import { UserError } from '../../../server/src/base/user-error';
import { pagePatternOf } from '../../../server/src/features/routers/scaffold/page-pattern';
import { phpString } from '../../../server/src/features/routers/scaffold/php-string';
import { pathOfRegex } from '../../../server/src/routers/display-path';
import { parseFastRoute } from '../../../server/src/routers/fast-route';
import { placeholderFaults, strayBraces } from '../../../server/src/routers/pattern-faults';
import { inQueueOrder } from '../../../server/src/routers/priority-queue';
import { segmentsOf } from '../../../server/src/routers/segments';
import { runPhp } from '../../support/wordpress';

const RUNS = { seed: 8, numRuns: 1500 };
const TOKENS = [
  'a',
  'id',
  '-',
  '_',
  '/',
  '/',
  '{',
  '{',
  '}',
  '}',
  '{id}',
  '{n:\\d+}',
  ':',
  '[',
  ']',
  ']',
  ' ',
  '(',
  ')',
  '\\',
  '#',
  '.',
  '*',
  '0',
  'é',
  "'",
];
const junk = fc.array(fc.constantFrom(...TOKENS), { maxLength: 12 }).map((tokens) => tokens.join(''));

describe('route patterns', () => {
  it('never throw, and place every part and fault inside the pattern', () => {
    fc.assert(
      fc.property(junk, fc.constantFrom('0.7', '1'), (pattern, version) => {
        const { variants, error } = parseFastRoute(pattern, version);
        const longest = variants.at(-1) ?? [];
        assert.equal(variants.length === 0, error !== undefined);
        for (const { start, end } of [
          ...longest,
          ...placeholderFaults(longest),
          ...strayBraces(longest),
          ...(error ? [error] : []),
        ]) {
          assert.ok(start >= 0 && start < end && end <= pattern.length);
        }
        for (const { text, start } of segmentsOf(pattern)) assert.ok(pattern.startsWith(text, start));
        assert.equal(typeof pathOfRegex(pattern, () => undefined), 'string');
      }),
      RUNS,
    );
  });

  it('give back the parts that they were built from', () => {
    const part = fc.oneof(
      fc.stringMatching(/^[a-z/.]{1,4}$/).map((text) => ({ written: text, read: text })),
      fc
        .tuple(
          fc.stringMatching(/^[a-z]\w{0,3}$/),
          fc.constantFrom(undefined, '\\d{2,4}', '[a-z]+', '[\\]]', '(?:a|b{1})'),
        )
        .map(([name, regex]) => ({
          written: regex ? `{ ${name} : ${regex} }` : `{${name}}`,
          read: `<${name}=${regex ?? '[^/]+'}>`,
        })),
    );
    fc.assert(
      fc.property(
        fc.array(fc.array(part, { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 3 }),
        (levels) => {
          const pattern =
            levels.map((parts) => parts.map(({ written }) => written).join('')).join('[') +
            ']'.repeat(levels.length - 1);
          assert.deepEqual(
            parseFastRoute(pattern, '0.7').variants.map((parts) =>
              parts.map((each) => each.text ?? `<${each.name}=${each.regex}>`).join(''),
            ),
            levels.map((_, at) =>
              levels
                .slice(0, at + 1)
                .flat()
                .map(({ read }) => read)
                .join(''),
            ),
          );
        },
      ),
      { ...RUNS, numRuns: 300 },
    );
  });

  it('of a new page are refused with a reason, or become a rule that PHP reads back and compiles', async () => {
    const rules = fc.sample(junk, RUNS).flatMap((input) => {
      try {
        return pagePatternOf(input).pattern.source;
      } catch (error) {
        assert.ok(error instanceof UserError, `${input}: ${error}`);
        return [];
      }
    });
    assert.ok(rules.length > 100);
    const real = await runPhp(
      `return array_map(fn ($rule) => [$rule, @preg_match("#^$rule#", '')], [${rules.map(phpString).join(', ')}]);`,
    );
    assert.deepEqual(
      real,
      rules.map((rule) => [rule, 0]),
    );
  });
});

describe('the order of routes by priority', () => {
  it('is that of SplPriorityQueue, ties included', async () => {
    const lists = fc.sample(fc.array(fc.integer({ min: 0, max: 3 }), { maxLength: 20, size: 'max' }), {
      ...RUNS,
      numRuns: 300,
    });
    const real = await runPhp(
      `return array_map(function ($ranks) {
        $queue = new SplPriorityQueue();
        foreach ($ranks as $at => $rank) $queue->insert($at, -$rank);
        return iterator_to_array($queue, false);
      }, $input);`,
      lists,
    );
    assert.deepEqual(
      lists.map((ranks) => inQueueOrder([...ranks.keys()], (at) => ranks[at])),
      real,
    );
  });
});
