import type { ContentKind } from '../protocol';
import type { Location } from '../text/location';
import type { SourcedText } from '../text/sourced-text';
import type { Database } from './database';

export type OptionValue =
  null | boolean | number | string | readonly OptionValue[] | { readonly [key: string]: OptionValue };
export type Options = Readonly<Record<string, OptionValue>>;

/** Values are as the database holds them: serialized ones stay serialized. */
export type Meta = readonly (readonly [key: string, value: string])[];

/**
 * A row of `wp_posts`, menu items included. Text is as stored, entities and all.
 * `dateGmt`, `excerpt`, `guid`, `link` and `meta` may be read from the source on each use.
 */
export interface Post {
  readonly id: number;
  readonly type: string;
  readonly status: string;
  readonly title: string;
  readonly slug: string;
  readonly parent: number;
  readonly menuOrder: number;
  /** `2024-05-06 09:30:00` */
  readonly date: string;
  readonly dateGmt: string;
  /** The author's login. */
  readonly author: string;
  readonly excerpt: string;
  readonly password: string;
  readonly guid: string;
  readonly sticky: boolean;
  readonly terms: readonly { readonly taxonomy: string; readonly slug: string }[];
  readonly meta: Meta;
  /**
   * Each distinct word that follows `[` or `[/` in the content: every tag that `do_shortcode` could find there.
   * It tells which posts are worth reading without reading them.
   */
  readonly bracketWords: readonly string[];
  /** Likewise, its blocks that are not core's or that bring in other markup, as they are written. */
  readonly blockNames: readonly string[];
  /** Its address on the site that it came from. */
  readonly link: string;
  /** The opening tag of its item in an export. For a dump, the start of its document. */
  readonly location?: Location;
}

/** A post's fields as they stand in a file that can be changed. */
export interface WrittenPost {
  /** The text at `contentLocationOf`, escapes and all. */
  content(): string;
  excerpt(): SourcedText;
  /** In the order of `Post.meta`. */
  meta(): readonly SourcedText[];
}

export interface Term {
  readonly id: number;
  readonly taxonomy: string;
  readonly slug: string;
  readonly name: string;
  readonly description: string;
  readonly parent: number;
  readonly meta: Meta;
  readonly location?: Location;
}

export interface Author {
  readonly id: number;
  readonly login: string;
  readonly displayName: string;
  /** `user_nicename`, where the source has it. */
  readonly slug?: string;
}

/** A `nav_menu_item` post with its meta read. */
export interface MenuItem {
  readonly id: number;
  /** The parent item's id, as stored: it may be missing or form a cycle. */
  readonly parent: number;
  readonly order: number;
  readonly status: string;
  /** Empty when the item takes its target's title. */
  readonly title: string;
  /** `post_type`, `post_type_archive`, `taxonomy` or `custom`. */
  readonly type: string;
  /** The post type or taxonomy. */
  readonly object: string;
  readonly objectId: number;
  /** Of a custom link. */
  readonly url: string;
  readonly target: string;
  readonly xfn: string;
  readonly attrTitle: string;
  readonly description: string;
  readonly classes: readonly string[];
  readonly location?: Location;
}

export interface Menu {
  readonly id: number;
  readonly slug: string;
  readonly name: string;
  /** In menu order. */
  readonly items: readonly MenuItem[];
  readonly location?: Location;
}

/** A widget that holds text of its own: a Text, Custom HTML or block widget, or a plugin's of that shape. */
export interface Widget {
  /** `text-2` */
  readonly id: string;
  /** `text`: its settings are in the option `widget_text`. */
  readonly type: string;
  /** Undefined for an inactive widget. */
  readonly sidebar?: string;
  readonly title: string;
  /** Located in the widget's read-only document. */
  readonly content: SourcedText;
}

/** Content that the workspace has: a dump, the parts of one export, or a snapshot. */
export interface SiteChoice {
  readonly kind: ContentKind;
  readonly title: string;
  readonly home: string;
  readonly sources: readonly string[];
}

/** A site's content and settings. Immutable: a change gives a new object. Ids of posts, and of terms, are unique. */
export interface Site {
  /** The sample stands in when the workspace has no content, and never causes a diagnostic. */
  readonly kind: ContentKind | 'sample';
  /** The files that it was read from. */
  readonly sources: readonly string[];
  readonly title: string;
  /**
   * Defaults, then the source's, then `signpost.json`'s. Always has `home` and `permalink_structure`.
   * A dump's are all there, unserialized, and as `get_option` gives them: a number is text.
   */
  readonly options: Options;
  /** Whether the source has the permalink structure, which is else a default or `signpost.json`'s. */
  readonly statesPermalinks: boolean;
  /** When the source was made, in milliseconds since 1970. An export tells only the day. */
  readonly time?: number;
  /** Theme location to menu slug, where the source or `signpost.json` says so. */
  readonly menuLocations: Readonly<Record<string, string>>;
  /** In the order in which they are written. */
  readonly posts: readonly Post[];
  readonly terms: readonly Term[];
  readonly authors: readonly Author[];
  readonly menus: readonly Menu[];
  readonly widgets: readonly Widget[];
  /** Only a dump has one. */
  readonly database?: Database;
  /** Whether a page may exist that is not here: the source is cut off, or holds only what is public. */
  readonly partial: boolean;
  /** All that the user can choose from, this site included. */
  readonly choices: readonly SiteChoice[];
  /** Kept apart from the post, since a large export's content does not stay in memory. */
  contentOf(post: Post): SourcedText;
  /** What holds the content in its source: an element's body or empty tag, or a JSON string with its quotes. */
  contentLocationOf(post: Post): Location | undefined;
  /** Undefined for a dump and for the sample site. */
  writtenOf(post: Post): WrittenPost | undefined;
}
