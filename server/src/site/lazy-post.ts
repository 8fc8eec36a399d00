import type { Location } from '../text/location';
import type { SourcedText } from '../text/sourced-text';
import type { Meta, Post } from './site';
import type { SourcePost } from './source';

const BULKY = ['dateGmt', 'excerpt', 'guid', 'link', 'meta', 'location'] as const;

export type BulkyField = (typeof BULKY)[number];

/** The fields of every post that stay in memory. */
export type PostSummary = Omit<Post, BulkyField>;

/** A post that reads its bulky fields from its source again when they are used. */
export abstract class LazyPost implements SourcePost {
  /** Own and enumerable, so that a copy or a JSON text of a post is whole. */
  static readonly #GETTERS = BULKY.map((field): [string, PropertyDescriptor] => [
    field,
    {
      enumerable: true,
      get(this: LazyPost) {
        return this.read(field);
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
  readonly blockNames: readonly string[];
  declare readonly dateGmt: string;
  declare readonly excerpt: string;
  declare readonly guid: string;
  declare readonly link: string;
  declare readonly meta: Meta;
  declare readonly location: Location;

  constructor(summary: PostSummary) {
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
    this.blockNames = summary.blockNames;
    for (const [name, descriptor] of LazyPost.#GETTERS) Object.defineProperty(this, name, descriptor);
  }

  abstract content(): SourcedText;

  abstract contentLocation(): Location | undefined;

  protected abstract read(field: BulkyField): Post[BulkyField];
}
