import { groupBy } from '../base/collections';
import { derived } from '../base/derived';
import { inMenuOrder, postsOfType } from './lookup';
import type { Post, Site } from './site';
import { sanitizeTitle } from './slugs';

const NONE: readonly Post[] = [];

/** The posts of one type as a tree in which each appears once, whatever their stored parents are. */
export class Hierarchy {
  /** Parents before their children, and siblings in menu order. */
  readonly posts: Post[] = [];
  private readonly byId: ReadonlyMap<number, Post>;
  private readonly inCycles = new Set<Post>();
  private readonly cuts = new Set<Post>();
  private readonly children: ReadonlyMap<number, readonly Post[]>;
  private readonly prefixes = new Map([[0, '/']]);

  constructor(posts: readonly Post[]) {
    this.byId = new Map(posts.map((post) => [post.id, post]));
    this.cutCycles(posts);
    this.children = groupBy(posts.toSorted(inMenuOrder), (post) => this.parentOf(post));
    const pending = this.childrenOf(0).toReversed();
    for (let post = pending.pop(); post; post = pending.pop()) {
      this.posts.push(post);
      const children = this.childrenOf(post.id);
      if (children.length > 0) this.prefixes.set(post.id, post.slug ? this.pathOf(post) : this.prefixOf(post));
      for (const child of children.toReversed()) pending.push(child);
    }
  }

  /** 0 for a post whose parent is missing, and for the one at which a cycle is cut. */
  parentOf(post: Post): number {
    return this.byId.has(post.parent) && !this.cuts.has(post) ? post.parent : 0;
  }

  childrenOf(id: number): readonly Post[] {
    return this.children.get(id) ?? NONE;
  }

  /** `/about/team/`. A draft without a slug has the one that publishing would give it. */
  pathOf(post: Post): string {
    return `${this.prefixOf(post)}${post.slug || sanitizeTitle(post.title) || post.id}/`;
  }

  isInCycle(post: Post): boolean {
    return this.inCycles.has(post);
  }

  private prefixOf(post: Post): string {
    return this.prefixes.get(this.parentOf(post)) ?? '/';
  }

  private cutCycles(posts: readonly Post[]): void {
    const reachedFrom = new Map<Post, Post>();
    for (const start of posts) {
      let post: Post | undefined = start;
      for (; post && !reachedFrom.has(post); post = this.byId.get(post.parent)) reachedFrom.set(post, start);
      if (!post || reachedFrom.get(post) !== start) continue;
      let oldest = post;
      for (; !this.inCycles.has(post); post = this.byId.get(post.parent)!) {
        this.inCycles.add(post);
        if (post.id < oldest.id) oldest = post;
      }
      this.cuts.add(oldest);
    }
  }
}

const hierarchyFor = derived((posts: readonly Post[]) => new Hierarchy(posts));

export function hierarchyOf(site: Site, type = 'page'): Hierarchy {
  return hierarchyFor(postsOfType(site, type));
}
