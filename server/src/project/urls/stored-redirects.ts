// The redirects that plugins keep in the database.
import { derived } from '../../base/derived';
import { isRunning, PLUGIN_ADAPTERS } from '../../registry/plugin-data';
import type { PluginAdapter, StoredRedirect } from '../../registry/plugin-data/adapter';
import type { Layout } from '../../registry/unit';
import type { Site } from '../../site/site';
import type { Project } from '../project';
import type { Exchange } from './exchange';

const redirectsOf = derived((adapter: PluginAdapter, site: Site) => adapter.redirects!(site));
const redirectingIn = derived((layout: Layout) =>
  PLUGIN_ADAPTERS.filter((adapter) => adapter.redirects && isRunning(adapter, layout)),
);

/** Lets the first that applies answer the request. */
export function applyStoredRedirects(
  { layout, site }: Project,
  exchange: Exchange,
  when: StoredRedirect['when'],
): void {
  for (const adapter of redirectingIn(layout)) {
    if (exchange.hasEnded) return;
    const plugin = adapter.name;
    const find = redirectsOf(adapter, site);
    // A redirect mostly stands in for something that is gone.
    if (!find && when === 'last-resort' && site.kind !== 'sample') exchange.doubt({ kind: 'stored-redirect', plugin });
    for (const stored of find?.(exchange.state.address, exchange.links) ?? []) {
      if (stored.when !== when) continue;
      const cause = { kind: 'stored-redirect', plugin, stored } as const;
      if (stored.dependsOn) exchange.doubt(cause);
      else exchange.end({ cause, status: stored.status, redirect: stored.to });
    }
  }
}
