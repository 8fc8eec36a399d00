import { fitted } from '../../base/collections';
import type { ClassNode, FunctionNode, Name } from './ast';
import { Lexer } from './lexer';
import type { NameScope, NameUse } from './names';

export const MAX_NESTING = 400;

/** What the parsers of one file share. */
export interface ParseContext {
  readonly text: string;
  /** Set for a second attempt at a file whose braces do not balance. */
  readonly byIndentation: boolean;
  unbalanced: boolean;
  tooDeep: boolean;
  /** The offsets at which something was missing or out of place. */
  readonly recoveries: number[];
  /** Named declarations, as they are met. */
  readonly declarations: (FunctionNode | ClassNode)[];
}

/** The state that the grammar's functions work on. They never throw: what is not there becomes a `missing` node. */
export class Parser extends Lexer {
  depth = 0;
  /** The hooks of a constructor's parameters, which wait here for its class to take them. */
  readonly promotedHooks: FunctionNode[] = [];

  constructor(
    readonly context: ParseContext,
    public names: NameScope,
    from: number,
    private readonly until: number,
    inHtml = false,
  ) {
    super(context.text, from, until, inHtml);
  }

  /** Goes one level deeper, or gives up on the rest of the stretch when that is too deep. */
  descend(): void {
    if (++this.depth <= MAX_NESTING) return;
    this.context.tooDeep = true;
    this.skipTo(this.until);
  }

  recover(offset = this.previousEnd): void {
    this.context.recoveries.push(offset);
  }

  /** Takes a token that has to be there. */
  expect(word: string): void {
    if (!this.take(word)) this.recover();
  }

  /** Passes over a token that fits nowhere. */
  skipStray(): void {
    this.recover(this.start);
    this.next();
  }

  name(use: NameUse): Name {
    const { start, end } = this;
    const { resolved, fallback } = this.names.resolve(use, this.identifier());
    return { kind: 'name', start, end, resolved, fallback };
  }

  /** The name as written, or nothing when the token is no name. */
  identifier(): string {
    if (!this.has('name')) return '';
    const { source } = this;
    this.next();
    return source;
  }

  keyword(): string {
    const { word } = this;
    this.next();
    return word;
  }

  /** A variable's name without its `$`. */
  variableName(): string {
    if (!this.has('variable')) return '';
    const name = this.text.slice(this.start + 1, this.end);
    this.next();
    return name;
  }

  /** Items with commas between them, up to `closer` if one is given. */
  list<Item>(item: () => Item, closer?: string): Item[] {
    const items: Item[] = [];
    while (this.word !== closer && !this.has('end')) {
      items.push(item());
      if (!this.take(',')) break;
    }
    if (closer) this.expect(closer);
    return fitted(items);
  }

  skipAttributes(): void {
    while (this.take('#[')) {
      for (let depth = 1; depth > 0 && !this.has('end'); this.next()) {
        if (this.is('[')) depth++;
        else if (this.is(']')) depth--;
      }
    }
  }
}
