// Reads the posts of one type, as far as this user may and as far as the site can render them.
import { UserError } from '../../../base/user-error';
import { Collection, type Listing, type OnPage } from './collection';
import type { Gaps } from './gaps';
import { PARTS } from './parts';
import { fieldsOf, type RestPost, restPost } from './resources';
import { Crashed, PAGE_SIZE, type Query, type RestApi, Withheld } from './rest-api';

/** What WordPress renders, in the order in which it is given up. Even `excerpt.raw` runs the content's filters. */
const TEXTS = ['excerpt', 'content'] as const;
type Text = (typeof TEXTS)[number];
/** Past this many, the fault is the site's and not a post's, and looking for more would only load it. */
const MOST_CRASHES = 10;
const LIMITED = 'this user may not edit them all';

export interface PostsRequest {
  readonly type: string;
  readonly route: string;
  /** The keys under which a post lists its terms. */
  readonly termKeys: readonly string[];
  readonly statuses: readonly string[];
  readonly onPage: OnPage;
}

export class PostsReader {
  /** Whether every published post was read and, of pages, every status. */
  isComplete = true;
  private readonly crashes = { excerpt: 0, content: 0 };

  constructor(
    private readonly api: RestApi,
    private readonly gaps: Gaps,
    private readonly request: PostsRequest,
  ) {}

  async read(): Promise<RestPost[]> {
    const { api, gaps } = this;
    const { type, statuses } = this.request;
    const asEditor = { context: 'edit', status: statuses.join(',') };
    if (type.startsWith('wp_')) return this.asWritten(asEditor);

    const own = api.authenticated ? await gaps.optional(PARTS.unpublished(type), () => this.list(asEditor)) : undefined;
    if (own && own.items.length >= (own.total ?? Infinity)) return own.items;
    // `context=edit` leaves out what this user may not edit, published or not.
    const known = new Set(own?.items.map(({ id }) => id));
    const others = (await this.published()).filter(({ id }) => !known.has(id));
    const isLimited = own !== undefined && (own.total !== undefined || others.length > 0);
    if (isLimited) gaps.note(PARTS.unpublished(type), LIMITED);
    if (type === 'page' && (!own || isLimited)) this.isComplete = false;
    return [...(own?.items ?? []), ...others].sort((a, b) => a.id - b.id);
  }

  /** Navigation and synced patterns are of no use once they are rendered. */
  private async asWritten(query: Query): Promise<RestPost[]> {
    const part = PARTS.posts(this.request.type);
    const { items = [], total = 0 } = (await this.gaps.optional(part, () => this.list(query))) ?? {};
    if (items.length < total) this.gaps.note(part, LIMITED);
    return items;
  }

  private async published(): Promise<RestPost[]> {
    const { type } = this.request;
    if (type !== 'page') {
      const listing = await this.gaps.optional(PARTS.posts(type), () => this.list({}));
      if (!listing && type === 'post') this.isComplete = false;
      return listing?.items ?? [];
    }
    try {
      return (await this.list({})).items;
    } catch (error) {
      if (!(error instanceof Withheld)) throw error;
      const remedy = this.api.authenticated ? 'Use an editor’s or administrator’s' : 'Pull with an';
      throw new UserError(`The site does not give its pages: ${error.message}. ${remedy} application password.`);
    }
  }

  private async list(query: Query): Promise<Listing<RestPost>> {
    // A rendered excerpt may be one that WordPress made up from the content.
    const texts = query.context === 'edit' ? TEXTS : (['content'] as const);
    try {
      return await this.collection(query, texts).all(this.request.onPage);
    } catch (error) {
      if (!(error instanceof Crashed)) throw error;
      const { items, total } = await this.collection(query, []).all(this.request.onPage);
      return { items: await this.withTexts(items, query, texts), total };
    }
  }

  /** Halves the posts until it has those that crash the site, which alone go without their text. */
  private async withTexts(posts: RestPost[], query: Query, wanted: readonly Text[]): Promise<RestPost[]> {
    const texts = wanted.filter((text) => this.crashes[text] < MOST_CRASHES);
    if (texts.length === 0 || posts.length === 0) return posts;
    if (posts.length <= PAGE_SIZE) {
      try {
        return await this.collection(query, texts).some(posts.map(({ id }) => id));
      } catch (error) {
        if (!(error instanceof Crashed)) throw error;
      }
    }
    if (posts.length === 1) {
      this.noteCrash(texts[0]!, posts[0]!);
      return this.withTexts(posts, query, texts.slice(1));
    }
    const half = Math.ceil(posts.length / 2);
    const first = await this.withTexts(posts.slice(0, half), query, texts);
    return [...first, ...(await this.withTexts(posts.slice(half), query, texts))];
  }

  private noteCrash(text: Text, { id }: RestPost): void {
    const { type } = this.request;
    this.gaps.note(PARTS.text(text, type, id), 'the site fails when it renders this');
    if (++this.crashes[text] === MOST_CRASHES) this.gaps.note(PARTS.laterTexts(text, type), 'too many have failed');
  }

  private collection(query: Query, texts: readonly Text[]): Collection<RestPost> {
    const { route, termKeys } = this.request;
    const form = query.context === 'edit' ? 'raw' : 'rendered';
    const plain = fieldsOf(restPost).filter((field) => !['title', ...TEXTS].includes(field));
    const fields = [
      ...plain,
      ...['title', ...texts].map((text) => `${text}.${form}`),
      'content.protected',
      ...termKeys,
    ];
    return new Collection(this.api, route, restPost, { ...query, _fields: fields.join(',') });
  }
}
