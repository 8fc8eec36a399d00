import type { Location, Position } from '../../text/location';
import { type SourcedText, unsourced } from '../../text/sourced-text';
import { type BulkyField, LazyPost, type PostSummary } from '../lazy-post';
import type { Post, WrittenPost } from '../site';
import type { ExportRecord } from './record';

export interface ItemStore {
  locate(position: Position): Location;
  /** Undefined when the file has changed since it was scanned. */
  reread(offset: number, length: number, position: Position): ExportRecord | undefined;
}

export class ExportPost extends LazyPost {
  readonly #store: ItemStore;
  readonly #offset: number;
  readonly #length: number;
  readonly #line: number;
  readonly #character: number;

  constructor(summary: PostSummary, store: ItemStore, offset: number, length: number, position: Position) {
    super(summary);
    this.#store = store;
    this.#offset = offset;
    this.#length = length;
    this.#line = position.line;
    this.#character = position.character;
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

  protected read(field: BulkyField): Post[BulkyField] {
    switch (field) {
      case 'dateGmt':
        return this.#record()?.word('wp:post_date_gmt') ?? '';
      case 'excerpt':
        return this.#record()?.text('excerpt:encoded') ?? '';
      case 'guid':
      case 'link':
        return this.#record()?.word(field) ?? '';
      case 'meta':
        return this.#record()?.meta('wp:postmeta') ?? [];
      case 'location':
        return this.#store.locate(this.#position());
    }
  }

  #record(): ExportRecord | undefined {
    return this.#store.reread(this.#offset, this.#length, this.#position());
  }

  #position(): Position {
    return { line: this.#line, character: this.#character };
  }
}
