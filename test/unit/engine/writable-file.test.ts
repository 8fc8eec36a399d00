import assert from 'node:assert/strict';
import fc from 'fast-check';
import { fileOf } from '../../../server/src/engine/child/disk';
import { WritableFile } from '../../../server/src/engine/child/writable-file';

describe('a file that PHP writes', () => {
  it('holds what a plain buffer would, and never changes its source or a snapshot', () => {
    const position = fc.nat(70_000);
    const step = fc.record({
      kind: fc.constantFrom('write', 'resize', 'freeze', 'reset'),
      at: position,
      length: position,
    });
    const property = fc.property(position, fc.array(step, { maxLength: 25 }), (size, steps) => {
      const source = Buffer.alloc(size, 255);
      const file = new WritableFile(fileOf(source), () => undefined);
      const resized = (bytes, length) => Buffer.concat([bytes], length);
      let model = Buffer.from(source);
      const snapshots = [{ state: file.freeze(), model }];
      for (const [index, { kind, at, length }] of steps.entries()) {
        if (kind === 'write') {
          file.write(Buffer.alloc(length, index + 1), at);
          model = resized(model, Math.max(model.length, at + length)).fill(index + 1, at, at + length);
        } else if (kind === 'resize') {
          file.resize(at);
          model = resized(model, at);
        } else if (kind === 'freeze') {
          snapshots.push({ state: file.freeze(), model });
        } else {
          file.reset(snapshots[at % snapshots.length].state);
          model = snapshots[at % snapshots.length].model;
        }
        const part = Buffer.alloc(length, 254);
        assert.ok(part.subarray(0, file.readInto(part, at)).equals(model.subarray(at, at + length)));
        assert.ok(model.equals(file.read()));
      }
      assert.ok(source.equals(Buffer.alloc(size, 255)));
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});
