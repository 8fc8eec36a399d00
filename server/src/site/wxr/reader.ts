import type { Location } from '../../text/location';
import { blockNamesIn } from '../block-names';
import { bracketWordsIn } from '../bracket-words';
import type { Author, Post } from '../site';
import { sanitizeTitle } from '../slugs';
import { dayOf, type SiteSource, type SourcePost, type SourceProblem, type SourceTerm } from '../source';
import { ExportPost, type ItemStore } from './export-post';
import { itemStore, type ReadBytes } from './item-store';
import { detached, Pool } from '../pool';
import type { ExportRecord } from './record';
import { ExportScanner } from './scanner';
import { readItemTerms, readTerm } from './terms';

const MAX_PROBLEMS = 50;
const WITHOUT_SLUG = new Set(['draft', 'pending', 'auto-draft']);

/** Whether the start of a file is that of a WordPress export, and not of a feed or other XML. */
export function looksLikeExport(head: string): boolean {
  return /<(?:rss|channel)[\s>]/.test(head) && /wordpress\.org\/export\/|<wp:(?:wxr_version|post_id)/.test(head);
}

/** Reads one WXR file from a stream of bytes in UTF-8 or a code page. Keeps a summary of each post, not its content. */
export class ExportReader {
  private readonly scanner: ExportScanner;
  private readonly store: ItemStore;
  private readonly header = new Map<string, string>();
  private readonly posts: SourcePost[] = [];
  private readonly terms: SourceTerm[] = [];
  private readonly namedTerms = new Map<string, Post['terms'][number]>();
  private readonly authors: Author[] = [];
  private readonly problems: SourceProblem[] = [];
  private readonly words = new Pool<string>();
  private readonly wordLists = new Pool<readonly string[]>();
  private readonly termLists = new Pool<Post['terms']>();
  private partial = false;
  private encodingReported = false;

  constructor(uri: string, read: ReadBytes) {
    this.scanner = new ExportScanner(uri, {
      record: (record, offset) => this.onRecord(record, offset),
      problem: (message, location, lost) => this.onProblem(message, location, lost),
    });
    this.store = itemStore(this.scanner, read);
  }

  write(chunk: Buffer): void {
    this.scanner.write(chunk);
  }

  /** `cause` is why the stream ended early, if it did. */
  end(cause?: string): SiteSource {
    this.scanner.end(cause);
    const field = (name: string): string => this.header.get(name) ?? '';
    const home = [field('wp:base_blog_url'), field('link'), field('wp:base_site_url')].find((url) =>
      /^https?:\/\/[^/\s]/i.test(url),
    );
    const { posts, terms, authors, partial, problems } = this;
    return {
      kind: 'export',
      uri: this.scanner.uri,
      title: field('title'),
      home: home?.replace(/\/+$/, '') ?? '',
      day: dayOf(field('pubDate')),
      options: { blogdescription: field('description') },
      menuLocations: {},
      ...{ posts, terms, authors, partial, problems },
    };
  }

  private onRecord(record: ExportRecord, offset: number): void {
    const { name } = record.element;
    if (record.encodingGuessed && !this.encodingReported) {
      this.encodingReported = true;
      const message =
        'The export is not valid UTF-8 from here on, and declares no other encoding that is known, so it was read as ' +
        'Windows-1252. If letters look wrong, name the encoding in its XML declaration.';
      this.onProblem(message, record.location, false);
    }
    if (name === 'item') this.onItem(record, offset);
    else if (name === 'wp:category' || name === 'wp:tag' || name === 'wp:term') this.terms.push(readTerm(record, name));
    else if (name === 'wp:author') this.onAuthor(record);
    else if (!this.header.has(name)) this.header.set(name, record.textOf(record.element).trim());
  }

  private onAuthor(record: ExportRecord): void {
    const login = loginOf(record.word('wp:author_login'));
    const displayName = record.word('wp:author_display_name') || login;
    this.authors.push({ id: record.integer('wp:author_id'), login, displayName });
  }

  private onItem(record: ExportRecord, offset: number): void {
    if (!record.has('wp:post_type') && !record.has('wp:post_id')) {
      this.onProblem('This <item> has neither a post id nor a post type, and was left out.', record.location, true);
      return;
    }
    const status = this.shared(record.word('wp:status') || 'draft');
    if (status === 'auto-draft') return;
    const title = detached(record.word('title'));
    const content = record.text('content:encoded');
    const summary = {
      id: Math.max(0, record.integer('wp:post_id')),
      type: this.shared(record.word('wp:post_type') || 'post'),
      status,
      title,
      slug: detached(slugOf(record.word('wp:post_name'), title, status)),
      parent: record.integer('wp:post_parent'),
      menuOrder: record.integer('wp:menu_order'),
      date: detached(record.word('wp:post_date')),
      author: this.shared(loginOf(record.word('dc:creator'))),
      password: record.word('wp:post_password'),
      sticky: record.integer('wp:is_sticky') === 1,
      terms: this.termsOf(record),
      bracketWords: this.sharedList(bracketWordsIn(content)),
      blockNames: this.sharedList(blockNamesIn(content)),
    };
    const { start, end } = record.element;
    this.posts.push(new ExportPost(summary, this.store, offset, end - start, record.position));
  }

  private termsOf(record: ExportRecord): Post['terms'] {
    const named = new Map(readItemTerms(record).map((term) => [`${term.taxonomy}/${term.slug}`, term]));
    for (const [key, term] of named) {
      if (this.namedTerms.has(key)) continue;
      this.namedTerms.set(key, { taxonomy: term.taxonomy, slug: term.slug });
      this.terms.push(term);
    }
    const keys = [...named.keys()];
    return this.termLists.get(keys.join(' '), () => keys.map((key) => this.namedTerms.get(key)!));
  }

  private sharedList(words: readonly string[]): readonly string[] {
    return this.wordLists.get(words.join(' '), () => words.map((word) => this.shared(word)));
  }

  private shared(word: string): string {
    return this.words.get(word, (own) => own);
  }

  private onProblem(message: string, location: Location, lost: boolean): void {
    this.partial ||= lost;
    if (this.problems.length < MAX_PROBLEMS) this.problems.push({ message, location });
    else if (this.problems.length === MAX_PROBLEMS) {
      this.problems.push({ message: 'The export has more damage from here on, which is not listed.', location });
    }
  }
}

/** The importer drops the characters that a login cannot have. */
function loginOf(written: string): string {
  return written.replace(/[^\w .@\u0080-\uffff-]/g, '');
}

/** As `wp_insert_post` settles it. */
function slugOf(written: string, title: string, status: string): string {
  return sanitizeTitle(written || (WITHOUT_SLUG.has(status) ? '' : title));
}
