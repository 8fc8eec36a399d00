import { isDeepStrictEqual } from 'node:util';
import type { TreeNode } from '../../../server/src/protocol';

type Level = readonly TreeNode[];
/** By the parent's id, which is undefined for the top. */
type ByParent = Map<string | undefined, Promise<Level>>;

/**
 * The levels of a tree that the editor has been given.
 *
 * When told of a change, the editor forgets every node at once. An answer that is still on its way then belongs to a
 * node that no longer exists, which leaves the view empty or with a stale row. So a change is told only when no answer
 * is awaited and something does differ, and by then the new levels are at hand.
 */
export class Levels {
  private given: ByParent = new Map();
  private atHand: ByParent = new Map();
  private updates = 0;

  constructor(
    private fetch: (parent: string | undefined) => Promise<Level>,
    private readonly onChange: () => void,
  ) {}

  childrenOf(parent: string | undefined): Promise<Level> {
    const level = this.given.get(parent) ?? this.atHand.get(parent) ?? this.load(parent, this.atHand);
    this.given.set(parent, level);
    return level;
  }

  /** Asks again, from now on with `fetch` if one is given. A newer update takes over. */
  async update(fetch = this.fetch): Promise<void> {
    this.fetch = fetch;
    const update = ++this.updates;
    const fresh: ByParent = new Map();
    let differs = false;
    // This also comes to the levels that the editor asks for meanwhile.
    for (const [parent, level] of this.given) {
      const [before] = await Promise.allSettled([level]);
      const [after] = await Promise.allSettled([fresh.get(parent) ?? this.load(parent, fresh)]);
      if (update !== this.updates) return;
      differs ||= !isDeepStrictEqual(before, after);
    }
    this.atHand = fresh;
    if (!differs) return;
    this.given = new Map();
    this.onChange();
  }

  /** With the levels that start out open below it, since the editor asks for those next. */
  private load(parent: string | undefined, into: ByParent): Promise<Level> {
    const level = this.fetch(parent).then(async (nodes) => {
      await Promise.all(nodes.filter(({ children }) => children === 'expanded').map(({ id }) => this.load(id, into)));
      return nodes;
    });
    into.set(parent, level);
    return level;
  }
}
