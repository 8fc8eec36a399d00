import { countWhile } from '../../base/collections';
import { derived } from '../../base/derived';
import { LineIndex } from '../../text/line-index';
import type { Location, Position } from '../../text/location';
import type { Piece, SourcedText } from '../../text/sourced-text';
import { isBlade } from '../blade/parts';
import { bladeStatements } from '../blade/statements';
import type { Block, ClassNode, FunctionNode, Node, Span, StringNode } from './ast';
import { runsOf } from './escapes';
import { NameScope } from './names';
import { type ParseContext, Parser } from './parser';
import { statementsToEnd } from './statements';
import { childrenOf, walk } from './walk';

const BETWEEN_DOC_AND_NODE = /^\s*(?:(?:#|\/\/)[^\n]*\n\s*)*$/;

interface Parsed {
  readonly context: ParseContext;
  readonly statements: Block;
  readonly functions: readonly FunctionNode[];
  readonly classes: readonly ClassNode[];
}

/** One version of a PHP file or a Blade template, parsed when first looked into. Parsing never fails. */
export class PhpFile {
  private parsed: Parsed | undefined;
  private lineIndex: LineIndex | undefined;

  constructor(
    readonly uri: string,
    readonly text: string,
  ) {}

  get statements(): Block {
    return this.tree.statements;
  }

  /** Declared outside any function, under a condition or not. */
  get functions(): readonly FunctionNode[] {
    return this.tree.functions;
  }

  get classes(): readonly ClassNode[] {
    return this.tree.classes;
  }

  /** Whether code was left out so far for being nested too deeply. */
  get tooDeep(): boolean {
    return this.parsed?.context.tooDeep ?? false;
  }

  /** False when braces did not match, so that bodies were told apart by their indentation. */
  get balanced(): boolean {
    return !this.tree.context.byIndentation;
  }

  /** The offsets at which the parser had to recover. Parses every function. */
  get recoveries(): readonly number[] {
    walk(this.statements, () => true);
    return this.tree.context.recoveries;
  }

  get lines(): LineIndex {
    return (this.lineIndex ??= new LineIndex(this.text));
  }

  locationOf({ start, end }: Span): Location {
    return { uri: this.uri, range: this.lines.rangeOf(start, end) };
  }

  offsetAt(position: Position): number {
    return this.lines.offsetAt(position);
  }

  textOf({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  /** The nodes that hold an offset, outermost first. A node's end counts, as it does for a cursor. */
  pathAt(offset: number): Node[] {
    const path: Node[] = [];
    for (let node = holderOf(this.statements, offset); node; node = holderOf(keptChildrenOf(node), offset))
      path.push(node);
    return path;
  }

  /** The docblock that stands before a node, with its delimiters. */
  docOf({ start }: Span): string | undefined {
    const close = this.text.lastIndexOf('*/', start);
    const open = this.text.lastIndexOf('/**', close);
    if (close < 0 || open < 0 || this.text.indexOf('*/', open) !== close) return undefined;
    return BETWEEN_DOC_AND_NODE.test(this.text.slice(close + 2, start)) ? this.text.slice(open, close + 2) : undefined;
  }

  sourced(node: StringNode): SourcedText {
    let offset = 0;
    const pieces = runsOf(this.text, node.content, node.form, node.indent).map((run): Piece => {
      offset += run.value.length;
      const { length } = run.value;
      return { offset: offset - length, length, location: this.locationOf(run), verbatim: run.verbatim };
    });
    return { text: node.value, pieces };
  }

  private get tree(): Parsed {
    return (this.parsed ??= parse(this, false));
  }
}

/** A class may have thousands of methods, and be asked about each. */
const keptChildrenOf = derived(childrenOf);

/** Only a first child can hold its siblings, as `new class( $a ) {}` does its arguments. */
function holderOf(nodes: readonly Node[], offset: number): Node | undefined {
  const last = nodes[countWhile(nodes, ({ start }) => start <= offset) - 1];
  return last && [last, nodes[0]!].find(({ end }) => offset <= end);
}

function parse(file: PhpFile, byIndentation: boolean): Parsed {
  const { uri, text } = file;
  const context: ParseContext = {
    text,
    byIndentation,
    unbalanced: false,
    tooDeep: false,
    recoveries: [],
    declarations: [],
  };
  const statements = isBlade(uri)
    ? bladeStatements(context)
    : statementsToEnd(new Parser(context, new NameScope(''), 0, text.length, true));
  if (context.unbalanced && !byIndentation) return parse(file, true);
  const functions = context.declarations.filter((node) => node.kind === 'function');
  return { context, statements, functions, classes: context.declarations.filter((node) => node.kind === 'class') };
}
