import assert from 'node:assert/strict';
import { setImmediate as settled } from 'node:timers/promises';
import { Levels } from '../../../client/src/trees/levels';

/** A server that answers only when `answer()` is called, as one does that is still indexing. */
function treeOf(labels) {
  const waiting = [];
  const tree = {
    labels,
    changes: 0,
    levels: new Levels(
      (parent) => {
        const nodes = parent
          ? tree.labels.map((label) => ({ id: label, label }))
          : [{ id: 'top', label: 'Top', children: 'expanded' }];
        return new Promise((resolve, reject) =>
          waiting.push(() => (tree.labels.length > 0 ? resolve(nodes) : reject(new Error('gone')))),
        );
      },
      () => tree.changes++,
    ),
    async answer() {
      for (await settled(); waiting.length > 0; await settled()) waiting.shift()();
    },
    /** What the editor gets without waiting for the server. */
    atOnce: (parent) =>
      Promise.race([tree.levels.childrenOf(parent).then((nodes) => nodes.map(({ label }) => label)), settled('late')]),
  };
  return tree;
}

describe('the levels of a tree', () => {
  it('are left alone when indexing ends while they are loading', async () => {
    const tree = treeOf(['a']);
    void tree.levels.childrenOf(undefined);
    void tree.levels.update();
    await tree.answer();
    assert.deepEqual([tree.changes, await tree.atOnce('top')], [0, ['a']]);
  });

  it('change once for a burst of updates, when the new ones are at hand', async () => {
    const tree = treeOf(['a']);
    void tree.levels.childrenOf(undefined);
    await tree.answer();
    await tree.atOnce('top');
    for (const label of ['b', 'c']) {
      tree.labels = [label];
      void tree.levels.update();
      await settled();
    }
    assert.equal(tree.changes, 0);
    await tree.answer();
    assert.deepEqual([tree.changes, await tree.atOnce(undefined), await tree.atOnce('top')], [1, ['Top'], ['c']]);
  });

  it('recover from a failure', async () => {
    const tree = treeOf([]);
    await Promise.all([assert.rejects(tree.levels.childrenOf(undefined), /gone/), tree.answer()]);
    tree.labels = ['a'];
    await Promise.all([tree.levels.update(), tree.answer()]);
    assert.deepEqual([tree.changes, await tree.atOnce('top')], [1, ['a']]);
  });
});
