import { LineIndex } from '../../text/line-index';
import type { Location, Position } from '../../text/location';
import { type SourcedText, unsourced } from '../../text/sourced-text';
import type { Meta } from '../site';
import type { Element } from './elements';
import { type Decoder, decoderFor } from './encoding';
import { fieldText, shifted, sourcedFieldText } from './field-text';

/** How an export is written, and where. */
export interface Origin {
  readonly uri: string;
  readonly encoding?: string;
}

/** A child of the channel, such as an item or a term. Its fields are decoded when they are asked for. */
export class ExportRecord {
  private readonly decode: Decoder;
  /** Whether it is in an encoding that the file does not declare. */
  readonly encodingGuessed: boolean;

  /** The element's offsets are into `bytes`, and it starts at `position`. */
  constructor(
    readonly element: Element,
    private readonly bytes: Buffer,
    private readonly origin: Origin,
    readonly position: Position,
  ) {
    const { decode, guessed } = decoderFor(bytes.subarray(element.start, element.end), origin.encoding);
    this.decode = decode;
    this.encodingGuessed = guessed;
  }

  get location(): Location {
    return openingTagAt(this.origin.uri, this.position, this.element.name);
  }

  has(name: string): boolean {
    return this.child(name) !== undefined;
  }

  /** A field as it is, or nothing when it is absent. */
  text(name: string, parent = this.element): string {
    const field = this.child(name, parent);
    return field ? this.textOf(field) : '';
  }

  /** A field in which white space at the ends means nothing. */
  word(name: string, parent = this.element): string {
    return this.text(name, parent).trim();
  }

  integer(name: string): number {
    const value = parseInt(this.text(name), 10);
    return Number.isSafeInteger(value) ? value : 0;
  }

  textOf(field: Element): string {
    return field.bodyStart === field.bodyEnd ? '' : fieldText(this.between(field.bodyStart, field.bodyEnd));
  }

  attribute(field: Element, name: string): string {
    const attributes = this.between(field.start, field.bodyStart);
    for (const [, key, double, single] of attributes.matchAll(/\s([\w:]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g)) {
      if (key === name) return fieldText(double ?? single ?? '').trim();
    }
    return '';
  }

  all(name: string): Element[] {
    return this.element.children.filter((child) => child.name === name);
  }

  meta(name: 'wp:postmeta' | 'wp:termmeta'): Meta {
    return this.all(name).map((entry) => [this.word('wp:meta_key', entry), this.text('wp:meta_value', entry)]);
  }

  sourced(name: string, parent = this.element): SourcedText {
    const field = this.child(name, parent);
    if (!field) return unsourced('');
    const body = this.between(field.bodyStart, field.bodyEnd);
    return sourcedFieldText(body, this.origin.uri, this.positionAt(field.bodyStart));
  }

  /** A field's body as it is written. A field that is one empty tag has none, and gives that tag. */
  body(name: string): string {
    const span = this.bodySpan(name);
    return span ? this.between(...span) : '';
  }

  /** Undefined for a field that is absent. */
  bodyLocation(name: string): Location | undefined {
    const span = this.bodySpan(name);
    return span && { uri: this.origin.uri, range: { start: this.positionAt(span[0]), end: this.positionAt(span[1]) } };
  }

  private bodySpan(name: string): [start: number, end: number] | undefined {
    const field = this.child(name);
    return field && (field.bodyStart === field.end ? [field.start, field.end] : [field.bodyStart, field.bodyEnd]);
  }

  private positionAt(offset: number): Position {
    const before = this.between(this.element.start, offset);
    return shifted(this.position, new LineIndex(before).positionAt(before.length));
  }

  private child(name: string, parent = this.element): Element | undefined {
    return parent.children.find((child) => child.name === name);
  }

  private between(start: number, end: number): string {
    return this.decode(this.bytes.subarray(start, end));
  }
}

export function openingTagAt(uri: string, start: Position, name: string): Location {
  return { uri, range: { start, end: { line: start.line, character: start.character + name.length + 2 } } };
}
