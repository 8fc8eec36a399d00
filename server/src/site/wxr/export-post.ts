import type { Location, Position } from '../../text/location';
import { type SourcedText, unsourced } from '../../text/sourced-text';
import type { Meta, Post, WrittenPost } from '../site';
import type { ExportRecord } from './record';

/** The fields of every post that stay in memory. */
export type PostSummary = Omit<Post, 'dateGmt' | 'excerpt' | 'guid' | 'link' | 'meta' | 'location'>;

export interface ItemStore {
  locate(position: Position): Location;
  /** Undefined when the file has changed since it was scanned. */
  reread(offset: number, length: number, position: Position): ExportRecord | undefined;
}

/** A post that reads its bulky fields from the export again when they are used. */
export class ExportPost implements Post {
  /** Own and enumerable, so that a copy or a JSON text of a post is whole. */
  static readonly #LAZY = Object.entries<(post: ExportPost) => unknown>({
    dateGmt: (post) => post.#record()?.word('wp:post_date_gmt') ?? '',
    excerpt: (post) => post.#record()?.text('excerpt:encoded') ?? '',
    guid: (post) => post.#record()?.word('guid') ?? '',
    link: (post) => post.#record()?.word('link') ?? '',
    meta: (post) => post.#record()?.meta('wp:postmeta') ?? [],
    location: (post) => post.#store.locate(post.#position()),
  }).map(([name, read]): [string, PropertyDescriptor] => [
    name,
    {
      enumerable: true,
      get(this: ExportPost) {
        return read(this);
      },
    },
  ]);

  readonly id: number;
  readonly type: string;
  readonly status: string;
  readonly title: string;
  readonly slug: string;
  readonly parent: number;
  readonly menuOrder: number;
  readonly date: string;
  readonly author: string;
  readonly password: string;
  readonly sticky: boolean;
  readonly terms: Post['terms'];
  readonly bracketWords: readonly string[];
  declare readonly dateGmt: string;
  declare readonly excerpt: string;
  declare readonly guid: string;
  declare readonly link: string;
  declare readonly meta: Meta;
  declare readonly location: Location;
  readonly #store: ItemStore;
  readonly #offset: number;
  readonly #length: number;
  readonly #line: number;
  readonly #character: number;

  constructor(summary: PostSummary, store: ItemStore, offset: number, length: number, position: Position) {
    this.id = summary.id;
    this.type = summary.type;
    this.status = summary.status;
    this.title = summary.title;
    this.slug = summary.slug;
    this.parent = summary.parent;
    this.menuOrder = summary.menuOrder;
    this.date = summary.date;
    this.author = summary.author;
    this.password = summary.password;
    this.sticky = summary.sticky;
    this.terms = summary.terms;
    this.bracketWords = summary.bracketWords;
    this.#store = store;
    this.#offset = offset;
    this.#length = length;
    this.#line = position.line;
    this.#character = position.character;
    for (const [name, descriptor] of ExportPost.#LAZY) Object.defineProperty(this, name, descriptor);
  }

  content(): SourcedText {
    return this.#record()?.sourced('content:encoded') ?? unsourced('');
  }

  contentLocation(): Location | undefined {
    return this.#record()?.bodyLocation('content:encoded');
  }

  written(): WrittenPost | undefined {
    const record = this.#record();
    return (
      record && {
        content: () => record.body('content:encoded'),
        excerpt: () => record.sourced('excerpt:encoded'),
        meta: () => record.all('wp:postmeta').map((entry) => record.sourced('wp:meta_value', entry)),
      }
    );
  }

  #record(): ExportRecord | undefined {
    return this.#store.reread(this.#offset, this.#length, this.#position());
  }

  #position(): Position {
    return { line: this.#line, character: this.#character };
  }
}
