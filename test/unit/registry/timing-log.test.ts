import assert from 'node:assert/strict';
import fc from 'fast-check';
import { TimingLog, timingsOf } from '../../../server/src/registry/boot/timing-log';

const LABELS = ['f', 'F', 'ff', 'Shop::f', 'Acme\\Shop::f', 'é'];
const onHook = (hook, priority) => ({ kind: 'hook', hook, priority, during: hook });
const TIMINGS = [
  { kind: 'load', unit: 'plugin' },
  { kind: 'activation' },
  onHook('init', 10),
  onHook('init', 5),
  onHook('f', 10),
  onHook('odd\n\tf\n', 10),
];

function packed(notes) {
  const log = new TimingLog();
  for (const [label, timing] of notes) log.note(label, timing);
  return log.pack();
}

describe('the log of when functions run', () => {
  it('gives for a label, in any case, the first timing that was noted on each hook', () => {
    const note = fc.tuple(fc.constantFrom(...LABELS), fc.constantFrom(...TIMINGS));
    const holds = (notes) => {
      for (const asked of LABELS) {
        const noted = notes.filter(([label]) => label.toLowerCase() === asked.toLowerCase()).map(([, one]) => one);
        const firsts = noted.filter(
          (one, at) => noted.findIndex(({ kind, hook }) => kind === one.kind && hook === one.hook) === at,
        );
        assert.deepEqual(timingsOf(asked, packed(notes)), firsts);
      }
    };
    fc.assert(fc.property(fc.array(note, { maxLength: 20 }), holds), { seed: 1, numRuns: 300 });
  });

  it('is not derailed by a callback whose name looks like a part of the log', () => {
    const timing = onHook('init', 10);
    const log = packed(['f', 'x\n\t{'].map((label) => [label, timing]));
    assert.deepEqual(timingsOf('f', log), [timing]);
  });
});
