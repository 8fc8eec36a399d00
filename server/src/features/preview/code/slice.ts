// Picks, from the code before a call, the statements that its arguments depend on.
import {
  type Block,
  type CallNode,
  type Expression,
  type Node,
  type PhpFile,
  type Statement,
  walk,
} from '../../../php';

/** Generated PHP that stands for the source at an offset. */
export interface Piece {
  readonly at: number;
  readonly text: string;
}

/** They change what a later call prints, or declare what it names, without touching a variable. */
const SETS_THE_SCENE = /^(extract|(add|remove)_filter)$/i;
const TAKES_REFERENCE = /^(array_(push|pop|shift|unshift|splice|walk)|u?[ak]?r?sort|parse_str|preg_match(_all)?)$/i;

export class Slicer {
  /** The variables that the pieces read. */
  readonly needed = new Set<string>();

  constructor(private readonly file: PhpFile) {}

  /** Conditions around the call are taken as met, and a loop around it as being in its first round. */
  before(call: CallNode, path: readonly Node[]): Piece[] {
    this.need(call);
    const scope = path.findLastIndex((node) => node.kind === 'function' && ['function', 'method'].includes(node.form));
    const pieces: Piece[] = [];
    for (let depth = path.indexOf(call) - 1; depth >= scope; depth--) {
      const holder = path[depth];
      const siblings = holder
        ? blocksOf(holder).find((block) => block.includes(path[depth + 1] as Statement))
        : this.file.statements;
      pieces.unshift(...this.block(siblings?.filter(({ end }) => end <= call.start) ?? []));
      if (holder && siblings) pieces.unshift(...this.entryOf(holder));
    }
    return pieces;
  }

  private entryOf(holder: Node): Piece[] {
    if (holder.kind === 'if') return this.expression(holder.test);
    if (holder.kind !== 'foreach' || !this.bindsNeeded(holder.key, holder.value)) return [];
    return [{ at: holder.start, text: `${this.foreachHead(holder)} break;` }];
  }

  private block(statements: Block): Piece[] {
    return statements.reduceRight<Piece[]>((later, statement) => [...this.statement(statement), ...later], []);
  }

  private statement(node: Statement): Piece[] {
    const piece = (text: string, at = node.start) => ({ at, text });
    switch (node.kind) {
      case 'expression':
        return this.expression(node.expression);
      case 'global':
        return node.bindings.filter(({ name }) => this.needed.has(name)).map(({ name }) => piece(`global $${name};`));
      case 'unset':
        return this.bindsNeeded(...node.targets) ? [piece(`unset( ${node.targets.map(this.need).join(', ')} );`)] : [];
      case 'block':
      case 'try':
        return this.block(node.body);
      case 'if': {
        const [otherwise, then] = [this.block(node.otherwise), this.block(node.then)];
        if (then.length + otherwise.length === 0) return this.expression(node.test);
        return [piece(`if ( ${this.need(node.test)} ) {`), ...then, piece('} else {'), ...otherwise, piece('}')];
      }
      case 'foreach': {
        // What one round needs, the round before may have set.
        const body = this.block(node.body).length > 0 ? this.block(node.body) : [];
        return body.length > 0 ? [piece(`${this.foreachHead(node)} {`), ...body, piece('}')] : [];
      }
      case 'loop':
      case 'switch':
      case 'static':
        return this.changesNeeded(node) ? [piece(`${this.need(node).replace(/\?>\s*$/, '')};`)] : [];
      default:
        return [];
    }
  }

  private expression(node: Expression): Piece[] {
    const isSetting = node.kind === 'call' && SETS_THE_SCENE.test(calleeOf(node));
    return isSetting || this.changesNeeded(node) ? [{ at: node.start, text: `${this.need(node)};` }] : [];
  }

  private foreachHead({ subject, key, value }: Extract<Statement, { kind: 'foreach' }>): string {
    return `foreach ( ${this.need(subject)} as ${key ? `${this.file.textOf(key)} => ` : ''}${this.file.textOf(value)} )`;
  }

  private changesNeeded(root: Node): boolean {
    let changes = false;
    walk(root, (node) => {
      if (node.kind === 'assign' || node.kind === 'update') changes ||= this.bindsNeeded(node.target);
      if (node.kind === 'static') changes ||= node.bindings.some(({ name }) => this.needed.has(name));
      if (node.kind === 'call' && TAKES_REFERENCE.test(calleeOf(node))) {
        changes ||= this.bindsNeeded(...node.args.map(({ value }) => value));
      }
      return node.kind !== 'closure';
    });
    return changes;
  }

  private bindsNeeded(...targets: (Expression | undefined)[]): boolean {
    return targets.some((target) => {
      if (target?.kind === 'index') return this.bindsNeeded(target.base);
      if (target?.kind === 'property') return this.bindsNeeded(target.object);
      if (target?.kind === 'array') return this.bindsNeeded(...target.items.map(({ value }) => value));
      return target?.kind === 'variable' && typeof target.name === 'string' && this.needed.has(target.name);
    });
  }

  /** Gives a node's source, and notes the variables in it. */
  private readonly need = (root: Node): string => {
    walk(root, (node) => {
      if (node.kind === 'variable' && typeof node.name === 'string') this.needed.add(node.name);
      if (node.kind === 'function') for (const { name } of node.uses) this.needed.add(name);
      if (node.kind === 'call' && calleeOf(node) === 'compact') {
        for (const { value } of node.args) if (value.kind === 'string') this.needed.add(value.value);
      }
      return node.kind !== 'function' || node.form === 'arrow';
    });
    return this.file.textOf(root);
  };
}

/** In lower case, and as the global function where a namespace may fall back on one. */
export function calleeOf({ callee }: Extract<CallNode, { kind: 'call' }>): string {
  return callee.kind === 'name' ? (callee.fallback ?? callee.resolved).toLowerCase() : '';
}

function blocksOf(node: Node): Block[] {
  if (node.kind === 'if') return [node.then, node.otherwise];
  if (node.kind === 'try') return [node.body, node.finally];
  return 'body' in node ? [node.body] : [];
}
