import type { Location } from '../../text/location';
import { declaredPrefixes, type Failure, parseElement, type Prefixes, type Tag, tagAt } from './elements';
import { legacyEncodingOf } from './encoding';
import { ExportRecord, openingTagAt } from './record';
import { Window } from './window';

export interface ScanListener {
  /** `offset` counts bytes from the start of the stream. The record is valid during the call only. */
  record(record: ExportRecord, offset: number): void;
  /** `lost` says whether a part of the site is missing because of it. */
  problem(message: string, location: Location, lost: boolean): void;
}

const RECORD = /^(?:item|wp:(?:author|category|tag|term))$/;
const HEADER_FIELD = /^(?:title|link|description|pubDate|image|wp:(?:wxr_version|base_site_url|base_blog_url))$/;
const MEGABYTE = 1024 * 1024;
const MAX_RECORD_BYTES = 64 * MEGABYTE;
const LONGEST_TAG = 8192;

/** Splits a stream of bytes into the records of an export, and finds the next whole one after any damage. */
export class ExportScanner {
  prefixes: Prefixes = new Map();
  private readonly window = new Window();
  private at = 0;
  private queued: Buffer[] = [];
  private queuedBytes = 0;
  private state: 'prolog' | 'channel' | 'recovering' | 'cut-off' | 'closed' = 'prolog';
  /** Bytes that were scanned in vain. Bounding them keeps a badly damaged file linear. */
  private wasted = 0;
  private declaresEntities = false;

  constructor(
    readonly uri: string,
    private readonly listener: ScanListener,
  ) {}

  get encoding(): string | undefined {
    return this.window.encoding;
  }

  write(chunk: Buffer): void {
    this.queued.push(chunk);
    this.queuedBytes += chunk.length;
    // An unfinished record is parsed again from its start, so wait until there is twice as much of it.
    if (this.queuedBytes >= this.window.text.length - this.at) this.scan(false);
  }

  /** `cause` is why the stream ended early, if it did. */
  end(cause?: string): void {
    this.scan(true);
    if ((this.state === 'closed' || this.state === 'cut-off') && cause === undefined) return;
    const start = this.window.positionAt(this.window.text.length);
    const message = cutOff(cause ?? 'it ends before </channel>');
    this.listener.problem(message, { uri: this.uri, range: { start, end: start } }, true);
  }

  private scan(last: boolean): void {
    this.window.slide(this.at, this.queued);
    this.at = this.queuedBytes = 0;
    this.queued = [];
    const { text } = this.window;
    for (let start = text.indexOf('<'); start >= 0; start = text.indexOf('<', this.at)) {
      const canWait = !last && text.length - start < MAX_RECORD_BYTES;
      const next = this.step(start, canWait);
      this.at = next ?? start;
      if (next === undefined) return;
    }
    if (text.length - this.at > MEGABYTE) this.at = text.length;
  }

  /** Gives where to go on, or undefined to wait for more of the stream. */
  private step(start: number, canWait: boolean): number | undefined {
    const { text } = this.window;
    const tag = tagAt(text, start, this.prefixes);
    if (tag) return this.onTag(tag, canWait);
    const undecided = text.length - start < LONGEST_TAG && !text.includes('>', start);
    if (undecided && canWait) return undefined;
    if (this.state === 'recovering' || this.state === 'cut-off') return start + 1;
    const end = this.skipDeclaration(start);
    return end ?? (canWait ? undefined : start + 1);
  }

  private skipDeclaration(start: number): number | undefined {
    const { text } = this.window;
    const past = (terminator: string): number | undefined => {
      const found = this.canWaste() ? text.indexOf(terminator, start) : -1;
      if (found < 0) this.wasted += text.length - start;
      return found < 0 ? undefined : found + terminator.length;
    };
    if (text.startsWith('<!--', start)) return past('-->');
    if (this.state !== 'prolog') return start + 1;
    if (text.startsWith('<?xml ', start)) this.window.encoding = legacyEncodingOf(text.slice(start, past('>')));
    if (!text.startsWith('<!ENTITY', start)) return start + 1;
    const quote = /["']/.exec(text.slice(start, start + LONGEST_TAG));
    const end = quote ? text.indexOf(quote[0], start + quote.index + 1) : -1;
    if (end < 0) return undefined;
    const message = 'Entities that an export declares are never fetched or expanded. Their names stay in the text.';
    if (!this.declaresEntities) this.listener.problem(message, this.locate(start, 'ENTITY'), false);
    this.declaresEntities = true;
    return end;
  }

  private onTag(tag: Tag, canWait: boolean): number | undefined {
    if (tag.kind === 'close') {
      if (tag.name === 'channel') this.state = 'closed';
      if (tag.name === 'item' && this.state === 'channel') {
        const message = 'The item that ends here has lost its start, and was left out.';
        this.listener.problem(message, this.locate(tag.start, '/item'), true);
      }
    } else if (tag.name === 'rss' || tag.name === 'channel') {
      this.prefixes = new Map([...this.prefixes, ...declaredPrefixes(tag.attributes)]);
      this.state = 'channel';
    } else if (RECORD.test(tag.name) || (this.state === 'channel' && HEADER_FIELD.test(tag.name))) {
      return this.onRecord(tag, canWait);
    }
    return tag.end;
  }

  private onRecord(tag: Tag, canWait: boolean): number | undefined {
    const { text, bytes, offset } = this.window;
    const element = parseElement(text, tag, this.prefixes);
    if ('unclosed' in element) return element.at === undefined && canWait ? undefined : this.recover(tag, element);
    this.state = 'channel';
    this.listener.record(new ExportRecord(element, bytes, this, this.window.positionAt(tag.start)), offset + tag.start);
    return element.end;
  }

  /** An unclosed CDATA section hides the tags that follow it, so the search starts again inside the damaged record. */
  private recover(tag: Tag, { unclosed, at }: Failure): number {
    const { text } = this.window;
    const isTooLarge = at === undefined && text.length - tag.start >= MAX_RECORD_BYTES;
    this.state = at === undefined && !isTooLarge ? 'cut-off' : 'recovering';
    const cause = isTooLarge ? `it is larger than ${MAX_RECORD_BYTES / MEGABYTE} MB` : `<${unclosed}> is never closed`;
    const message =
      this.state === 'cut-off'
        ? cutOff(`it ends inside this <${tag.name}>`)
        : `This <${tag.name}> is damaged and was left out: ${cause}.`;
    this.listener.problem(message, this.locate(tag.start, tag.name), true);
    this.wasted += (at ?? text.length) - tag.start;
    return this.canWaste() ? tag.end : (at ?? text.length);
  }

  private canWaste(): boolean {
    return this.wasted < 4 * (this.window.offset + this.window.text.length) + 16 * MEGABYTE;
  }

  private locate(start: number, name: string): Location {
    return openingTagAt(this.uri, this.window.positionAt(start), name);
  }
}

function cutOff(cause: string): string {
  return `The export is cut off: ${cause}. All that is whole was read. Export the site again to get the rest.`;
}
