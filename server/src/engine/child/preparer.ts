import type { Batch, Blueprint, Content, Table } from '../blueprint';
import type { ChildOptions } from '../messages';
import { type Activated, activate, needsActivation } from './activation';
import { type Filled, Loader, editedPosts } from './content';
import { install } from './install';
import type { Server } from './server';
import { SiteCache } from './site-cache';

/** Gets a site's disk ready for requests: installed or loaded from a dump, filled with content, and activated. */
export class Preparer {
  private readonly loader: Loader;
  private cache?: SiteCache;
  private base?: { readonly stamp?: string; readonly filled: Filled };
  private filled?: { readonly content: Content; readonly filled: Filled };

  constructor(
    private readonly server: Server,
    private readonly options: ChildOptions,
  ) {
    this.loader = new Loader(server, options.limits.loadSeconds);
  }

  /** Makes what the content goes into. `batches` is read only for a dump that is not in the cache. */
  async begin({ workspace }: Blueprint, { dump }: Content, batches: AsyncIterable<Batch>): Promise<void> {
    const { server, options } = this;
    if (!this.cache && workspace !== undefined) {
      this.cache = new SiteCache(server.files, server.core, workspace, options);
      this.cache.restoreOpcodes();
    }
    if (this.base && this.base.stamp === dump?.stamp) return;
    let filled = dump ? this.cache?.restore('dump', dump.stamp) : { disk: install(server, options), warnings: [] };
    if (!filled) {
      filled = await this.loader.dump(dump!, batches);
      this.cache?.store('dump', dump!.stamp, filled);
    }
    this.base = { stamp: dump?.stamp, filled };
  }

  activated(site: { blueprint: Blueprint; content: Content }): Activated {
    const { blueprint, content } = site;
    if (!needsActivation(site)) return { ...this.filledWith(content), leftOut: [], timedOut: false };
    const inputs = [blueprint.parts, blueprint.theme, blueprint.menuLocations, content];
    const stored = this.cache?.restore<Activated>('activated', inputs);
    if (stored) return stored;
    const activated = activate(this.server, this.filledWith(content), site, this.options.limits.loadSeconds);
    if (!activated.timedOut) this.cache?.store('activated', inputs, activated);
    return activated;
  }

  /** The same site with the posts that were edited, if nothing else differs. */
  edited(activated: Activated, before: Content, after: Content): Activated | undefined {
    const posts = editedPosts(before, after);
    return posts && { ...activated, ...this.loader.rows(activated, posts) };
  }

  withOptions(filled: Filled, { dump }: Content, rows: Table['rows']): Filled {
    const options = { columns: ['option_name', 'option_value', 'autoload'], rows };
    return this.loader.rows(filled, { options }, { prefix: dump?.prefix });
  }

  /** Keeps what PHP has compiled for the next start. */
  keepCompiled(): void {
    this.cache?.storeOpcodes();
  }

  private filledWith(content: Content): Filled {
    if (this.filled?.content !== content)
      this.filled = { content, filled: this.loader.content(this.base!.filled, content) };
    return this.filled.filled;
  }
}
