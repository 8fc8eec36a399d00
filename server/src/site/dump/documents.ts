// A dump may be zipped, huge, and full of private data, so no location leads into it. Its parts open as documents.
import { mapValues } from '../../base/collections';
import { type Location, startOfLine } from '../../text/location';
import { type Database, rowsOf } from '../database';
import { postById } from '../lookup';
import { postOfDocument } from '../post-uri';
import type { Site } from '../site';
import { displayTitle } from '../titles';
import { maybeUnserialize } from '../unserialize';

/** A post's content, a widget's text, an option or a row. */
export interface DumpDocument {
  /** `page 12 “About”` */
  readonly label: string;
  /** Whether it is content, in which shortcodes may stand, and not data. */
  readonly isContent: boolean;
  text(): string;
  /** The line of the dump that its row starts on. */
  origin(): Location | undefined;
}

const PART_URI = /^signpost-post:\/+(widgets|options|tables\/([^/]+))\/([^/]+)\.(?:html|json)$/;

export function widgetUri(id: string): string {
  return `signpost-post:/widgets/${encodeURIComponent(id)}.html`;
}

export function optionLocation(name: string): Location {
  return startOfLine(`signpost-post:/options/${encodeURIComponent(name)}.json`, 0);
}

/** `key` is the row's value in the first column of the table's primary key. */
export function rowLocation(table: string, key: string | number): Location {
  return startOfLine(`signpost-post:/tables/${encodeURIComponent(table)}/${encodeURIComponent(key)}.json`, 0);
}

export function dumpDocumentAt(site: Site, uri: string): DumpDocument | undefined {
  const { database } = site;
  if (!database) return undefined;
  const post = postOfDocument(site, uri);
  if (post) {
    return {
      label: `${post.type} ${post.id} “${displayTitle(post)}”`,
      isContent: true,
      text: () => site.contentOf(post).text,
      origin: () => database.locate('posts', 'ID', String(post.id)),
    };
  }
  const [, kind, table, written] = PART_URI.exec(uri) ?? [];
  if (written === undefined) return undefined;
  const name = decodeURIComponent(written);
  if (table) return rowDocument(site, database, decodeURIComponent(table), name);
  const optionRow = (option: string) => () => database.locate('options', 'option_name', option);
  if (kind === 'options') {
    if (!Object.hasOwn(site.options, name)) return undefined;
    return { label: `option ${name}`, isContent: false, text: () => json(site.options[name]), origin: optionRow(name) };
  }
  const widget = site.widgets.find(({ id }) => id === name);
  return (
    widget && {
      label: `widget ${name}${widget.title && ` “${displayTitle(widget)}”`}`,
      isContent: true,
      text: () => widget.content.text,
      origin: optionRow(`widget_${widget.type}`),
    }
  );
}

function rowDocument(site: Site, database: Database, name: string, key: string): DumpDocument | undefined {
  const table = database.tables.get(name);
  const column = table?.keys.find(({ kind }) => kind === 'primary')?.columns[0] ?? table?.columns[0]?.name;
  if (!column) return undefined;
  const post = name === 'posts' ? postById(site, Number(key)) : undefined;
  const fields = (): object | null => {
    if (post) {
      const { id, type, status, title, menuOrder, terms } = post;
      return {
        id,
        type,
        status,
        title,
        menuOrder,
        terms,
        meta: mapValues(Object.fromEntries(post.meta), maybeUnserialize),
      };
    }
    for (const row of rowsOf(database, name)) if (row[column] === key) return mapValues(row, maybeUnserialize);
    return null;
  };
  return {
    label: post ? `${post.type} ${key}` : `row ${key} of ${database.prefix}${name}`,
    isContent: false,
    text: () => json(fields()),
    origin: () => database.locate(name, column, key),
  };
}

function json(value: unknown): string {
  return `${JSON.stringify(value, undefined, 2)}\n`;
}
