import { type Location, startOfLine } from '../../text/location';
import { type SourcedText, verbatim } from '../../text/sourced-text';
import { type BulkyField, LazyPost, type PostSummary } from '../lazy-post';
import { documentUriOf } from '../post-uri';
import type { Meta, Post } from '../site';
import { rowLocation } from './documents';
import type { NamedRow } from './stored-rows';

/** Reads the rows of the post whose entry in the index is at an offset. */
export interface PostRows {
  post(entry: number): NamedRow;
  meta(entry: number): Meta;
}

export class DumpPost extends LazyPost {
  readonly #rows: PostRows;
  readonly #entry: number;

  constructor(summary: PostSummary, rows: PostRows, entry: number) {
    super(summary);
    this.#rows = rows;
    this.#entry = entry;
  }

  row(): NamedRow {
    return this.#rows.post(this.#entry);
  }

  content(): SourcedText {
    return verbatim(this.row().text('post_content'), documentUriOf(this));
  }

  contentLocation(): Location | undefined {
    return undefined;
  }

  protected read(field: BulkyField): Post[BulkyField] {
    switch (field) {
      case 'dateGmt':
        return this.row().text('post_date_gmt');
      case 'excerpt':
        return this.row().text('post_excerpt');
      case 'guid':
        return this.row().text('guid');
      case 'link':
        return '';
      case 'meta':
        return this.#rows.meta(this.#entry);
      case 'location':
        // A menu item has no content to show, and all that it says is in its meta.
        return this.type === 'nav_menu_item' ? rowLocation('posts', this.id) : startOfLine(documentUriOf(this), 0);
    }
  }
}
