import type { Address } from '../../rewrite/request/address';
import type { Arguments } from '../../rewrite/setup';
import type { Permalinks } from '../../site/permalinks';
import type { Site } from '../../site/site';
import type { LineIndex } from '../../text/line-index';
import type { Location } from '../../text/location';
import type { SourcedText } from '../../text/sourced-text';
import type { Layout } from '../unit';

export interface DataFile {
  readonly uri: string;
  readonly text: string;
  readonly lines: LineIndex;
}

/** Where a plugin may keep what was set up in its admin screens. */
export interface SiteData {
  readonly site: Site;
  readonly layout: Layout;
  /** Undefined when the active theme is not here. */
  readonly isBlockTheme?: boolean;
  /** Those that match some adapter's `files`, sorted by URI. */
  readonly files: readonly DataFile[];
}

/** A post type or taxonomy that a plugin registers from its data. Plain data. */
export interface StoredType {
  readonly kind: 'post-type' | 'taxonomy';
  readonly name: SourcedText;
  /** Those that bear on URLs, as the plugin passes them to WordPress. */
  readonly args: Arguments;
  /** The post types of a taxonomy. */
  readonly objectTypes: readonly string[];
  /** Where it is stored. */
  readonly location: Location;
  /** When on `init` it is registered. */
  readonly priority: number;
  /** The plugin's own filter of `args`, with what that is given after them. */
  readonly filter: { readonly hook: string; readonly others: readonly Arguments[string][] };
  /** False when it is stored where the plugin looks only if some code tells it to. */
  readonly certain: boolean;
}

export interface StoredTypes {
  /** Matches the plugin's own functions that register them, which reading then passes over. */
  readonly registrars: RegExp;
  /** Whether the plugin leaves a name alone that is registered already. */
  readonly yields: boolean;
  /** In the order in which they are registered. Undefined when the workspace cannot hold them. */
  read(data: SiteData): readonly StoredType[] | undefined;
}

/** What one of a plugin's redirects does to one URL. */
export interface StoredRedirect {
  /** The URL or pattern that it is written for. */
  readonly source: string;
  readonly isRegex: boolean;
  /** Before the rules are tried, once the URL is a 404, or once WordPress has failed to guess another URL too. */
  readonly when: 'always' | 'not-found' | 'last-resort';
  /** Each is absent when there is none, or when it is not known. */
  readonly status?: number;
  readonly to?: string;
  /** What it asks of the visitor, in words. */
  readonly dependsOn?: string;
  readonly location: Location;
}

/** Gives those that take a URL, in the order in which they are tried. */
export type RedirectFinder = (address: Address, links: Permalinks) => Iterable<StoredRedirect>;

/** Reads the routing that one plugin keeps in data. Nothing outside an adapter names a plugin. */
export interface PluginAdapter {
  readonly name: string;
  /** Matches its main file as `active_plugins` has it, in any of its editions. */
  readonly plugin: RegExp;
  /** A function that it declares, which shows a copy that a theme or a must-use plugin bundles. */
  readonly declares?: string;
  /** Matches the URIs of the files that it keeps data in. */
  readonly files?: RegExp;
  readonly types?: StoredTypes;
  /** The post types whose content and meta have bracketed tags of the plugin's own, and no shortcodes. */
  readonly templateTypes?: readonly string[];
  /** Undefined when the workspace cannot hold them. */
  redirects?(site: Site): RedirectFinder | undefined;
}

/** A name that stands for the whole of where it is stored. */
export function storedName(text: string, location: Location): SourcedText {
  return { text, pieces: [{ offset: 0, length: text.length, location, verbatim: false }] };
}
