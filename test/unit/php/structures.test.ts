import assert from 'node:assert/strict';
import fc from 'fast-check';
import { int, PhpArray, str } from '../../../server/src/php';
import { Variables } from '../../../server/src/php/evaluator/variables';

describe('an array of the evaluator', () => {
  const slot = fc.oneof(
    fc.nat(20),
    fc.nat(20).map((n) => `k${n}`),
  );
  const change = fc.record({
    of: fc.nat(),
    action: fc.constantFrom('set', 'set', 'set', 'push', 'delete', 'delete', 'copy'),
    slot,
  });
  const keyOf = (name) => (typeof name === 'number' ? int(name) : str(name));
  const everySlot = Array.from({ length: 21 }, (_, n) => [n, `k${n}`]).flat();

  it('holds what a map does, and so does each copy, whatever is done to the others', () => {
    const start = fc.uniqueArray(slot, { size: 'max', maxLength: 30 });
    const holds = (first, changes) => {
      const pairs = [{ array: new PhpArray(), map: new Map() }];
      const all = [...first.map((name) => ({ of: 0, action: 'set', slot: name })), ...changes];
      for (const [turn, { of, action, slot: written }] of all.entries()) {
        const { array, map } = pairs[of % pairs.length];
        const name = action === 'push' ? array.nextKey.value : written;
        if (action === 'copy') pairs.push({ array: array.copy(), map: new Map(map) });
        else if (action === 'delete') {
          array.delete(keyOf(name));
          map.delete(name);
        } else {
          array.set(keyOf(name), int(turn));
          map.set(name, turn);
        }
      }
      for (const { array, map } of pairs) {
        assert.deepEqual([array.size, array.entries().map((one) => [one.slot, one.value.value])], [map.size, [...map]]);
        assert.deepEqual(
          everySlot.map((name) => array.get(name)?.value),
          everySlot.map((name) => map.get(name)),
        );
      }
    };
    const list = fc.nat(30).map((length) => Array.from({ length }, (_, at) => at));
    const changes = fc.array(change, { size: 'max', maxLength: 150 });
    fc.assert(fc.property(fc.oneof(start, list), changes, holds), { seed: 1, numRuns: 300 });
  });
});

describe('the variables of a call', () => {
  it('are kept as a map keeps them, however many there are', () => {
    const holds = (names) => {
      const [variables, map] = [new Variables(), new Map()];
      for (const [turn, name] of names.entries()) for (const each of [variables, map]) each.set(`v${name}`, { turn });
      assert.deepEqual(variables.entries(), [...map]);
      for (let name = 0; name <= 30; name++) assert.deepEqual(variables.get(`v${name}`), map.get(`v${name}`));
    };
    fc.assert(fc.property(fc.array(fc.nat(30), { size: 'max', maxLength: 60 }), holds), { seed: 1 });
  });
});
