import assert from 'node:assert/strict';
import fc from 'fast-check';
import { derived, lasting } from '../../../server/src/base/derived';
import { input } from '../../../server/src/base/reads';
import { snapshotOf } from '../../../server/src/base/snapshot';

describe('lasting results', () => {
  it('equal fresh ones after any changes, and are made again only when something that they read differs', () => {
    const small = fc.nat(2);
    const state = fc.record({ which: fc.constantFrom('a', 'b'), a: small, b: small, outside: small });
    const property = fc.property(fc.array(state, { maxLength: 12 }), (states) => {
      const lineage = {};
      let now, before;
      let runs = 0;
      const outside = input(() => now.outside);
      const chosen = derived((snapshot) => snapshot[snapshot.which]);
      const isEven = lasting((snapshot) => chosen(snapshot) % 2 === 0);
      const described = lasting((snapshot, prefix) => (runs++, `${prefix} ${isEven(snapshot)} ${outside(snapshot)}`));
      for (now of states) {
        const snapshot = snapshotOf(lineage, { which: now.which, a: now.a, b: now.b });
        // What a remembered result read counts for its later users too.
        chosen(snapshot);
        const expected = `even: ${now[now.which] % 2 === 0} ${now.outside}`;
        const runsBefore = runs;
        assert.equal(described(snapshot, 'even:'), expected);
        assert.equal(runs - runsBefore, Number(expected !== before));
        before = expected;
      }
    });
    fc.assert(property, { seed: 4 });
  });

  it('keep their identity while they say the same', () => {
    const lineage = {};
    const letters = lasting(
      ({ word }) => [...word.toLowerCase()],
      (last, fresh) => last.join() === fresh.join(),
    );
    const [first, second, third] = ['ab', 'AB', 'ac'].map((word) => letters(snapshotOf(lineage, { word })));
    assert.equal(second, first);
    assert.deepEqual(third, ['a', 'c']);
  });

  it('are not shared with another lineage, or with a changed copy of a snapshot', () => {
    const named = lasting(({ name }) => ({ name }));
    const snapshot = snapshotOf({}, { name: 'a' });
    assert.notEqual(named(snapshotOf({}, { name: 'a' })), named(snapshot));
    assert.deepEqual(named({ ...snapshot, name: 'b' }), { name: 'b' });
  });
});
