import {
  type Call,
  type CallNode,
  type Codebase,
  type DeclaredFunction,
  type Expression,
  folderOf,
  int,
  type Node,
  type Observer,
  pathOfUri,
  type PhpFile,
  textOf,
  unknown,
  type Value,
  walk,
} from '../../php';
import { functionName } from '../../shortcodes/php-runs';
import type { Location } from '../../text/location';
import type { ShortcodeRegistration } from '../registry';
import { type CallbackObserver, observeCallback } from './callback';
import { prints } from './printers';

type Frame = Call['frame'];

export interface Output {
  readonly kind: 'echo' | 'html' | 'include' | 'call' | 'open-buffer';
  /** In the callback: what prints, or the call that leads to it. */
  readonly node: Node;
  /** The function of PHP or WordPress that prints. */
  readonly printer?: string;
  /** What prints, when that is in another function; for an open buffer, the `return`. */
  readonly source?: Location;
}

const OPENS = /^ob_start$/i;
const CLOSES = /^ob_(?:get_clean|end_clean|end_flush|get_flush)$/i;
const FLUSHES = /^ob_(?:end|get)_flush$/i;
const ENDS_THE_REQUEST = /^wp_(?:die|send_json\w*)$/;
/** A global that PHP code cannot name. The evaluator then keeps a count for each path, as it does for any variable. */
const OPEN_BUFFERS = ' open buffers';

/** Where a callback is sure to print with no output buffer open, and the buffers that it leaves open. */
export function outputOf(code: Codebase, registration: ShortcodeRegistration, declared: DeclaredFunction): Output[] {
  const watcher = new OutputWatcher(declared);
  const invocation = { tag: registration.tag.text, className: registration.callback?.className };
  if (observeCallback(code, invocation, declared, watcher)) watcher.leave();
  return watcher.closesUnseenBuffer ? [] : [...watcher.found.values()];
}

class OutputWatcher implements CallbackObserver {
  readonly found = new Map<Node, Output>();
  /** Code that was not followed must have opened it, and that changes every count. */
  closesUnseenBuffer = false;
  private frame: Frame | undefined;
  /** The callback's own call that is running, and how many unknown conditions stood over it. */
  private leading: { readonly node: CallNode; readonly doubts: number } | undefined;
  private opening: CallNode | undefined;
  private readonly strings = new Map<Expression, string | undefined>();
  private readonly results = new Set<Expression>();

  constructor(private readonly callback: DeclaredFunction) {}

  matters(_call: Call, { node, file }: DeclaredFunction): boolean {
    return /\bob_/.test(file.textOf(node));
  }

  enter(frame: Frame): void {
    if (this.frame) return;
    this.frame = frame;
    frame.machine.globals.define(OPEN_BUFFERS, int(0));
  }

  call(call: Call): undefined {
    if (!this.frame) return;
    const { node, file, name } = call;
    const { globals, store, doubts } = this.frame.machine;
    if (this.isInCallback && call.direct) this.leading = { node, doubts };
    const step = OPENS.test(name) ? 1 : CLOSES.test(name) ? -1 : 0;
    if (step !== 0) {
      const count = this.openBuffers;
      if (step > 0 && count === 0) this.opening = this.leading?.node;
      this.closesUnseenBuffer ||= count === 0 && step < 0;
      globals.place(OPEN_BUFFERS).set(count === undefined ? unknown('a condition') : int(count + step), store);
    }
    if (FLUSHES.test(name) || prints(call)) this.note('call', node, file, name.toLowerCase());
  }

  statement: Observer['statement'] = (node, file) => {
    if (node.kind === 'return' && this.isInCallback) {
      if (node.value) this.results.add(node.value);
      else this.leave(file.locationOf(node));
    }
    if (node.kind !== 'echo') return;
    const [first] = node.values;
    const isHtml = first?.kind === 'string' && first.form === 'html';
    if (!isHtml || first.value.trim()) this.note(isHtml ? 'html' : 'echo', node, file);
  };

  value(node: Expression, value: Value, file: PhpFile): void {
    this.strings.set(node, textOf(value));
    if (node.kind === 'unary' && node.operator === 'print') this.note('echo', node, file);
    else if (node.kind === 'include' && this.isTemplate(node, file)) this.note('include', node, file);
    if (this.results.has(node)) this.leave(file.locationOf(node));
  }

  /** The callback returns, at `source` or at its end. */
  leave(source?: Location): void {
    const node = this.opening;
    if (node && this.openBuffers && !this.found.has(node)) this.found.set(node, { kind: 'open-buffer', node, source });
  }

  private get isInCallback(): boolean {
    return this.frame?.machine.stack.length === 1;
  }

  /** Undefined when it differs from path to path. */
  private get openBuffers(): number | undefined {
    const count = this.frame?.machine.globals.place(OPEN_BUFFERS).peek();
    return count?.kind === 'int' ? count.value : undefined;
  }

  private note(kind: Output['kind'], node: Node, file: PhpFile, printer?: string): void {
    if (this.openBuffers !== 0 || isMeant(node, file)) return;
    if (this.isInCallback) {
      if (file === this.callback.file) this.found.set(node, { kind, node, printer });
    } else if (
      this.leading &&
      this.leading.doubts === this.frame!.machine.doubts &&
      !this.found.has(this.leading.node)
    ) {
      // Under a condition of its own, a helper may well print for other callers only.
      this.found.set(this.leading.node, { kind, node: this.leading.node, printer, source: file.locationOf(node) });
    }
  }

  private isTemplate(node: Extract<Expression, { kind: 'include' }>, file: PhpFile): boolean {
    const path = this.strings.get(node.path);
    const symbols = this.frame?.machine.symbols;
    const uri = path && symbols?.uriAt(path.startsWith('/') ? path : `${folderOf(pathOfUri(file.uri))}/${path}`);
    const included = uri ? symbols?.file(uri) : undefined;
    if (included) return printsAtTopLevel(included);
    const written = file.textOf(node.path);
    const isUnused = file
      .pathAt(node.start + 1)
      .some((holder) => holder.kind === 'expression' && holder.expression === node);
    const isLikely = path !== undefined || /templ|view|partial|tpl|\.html/i.test(written);
    return !node.once && isUnused && isLikely && !/ABSPATH|WPINC|vendor/.test(written);
  }
}

/** An `echo` under a condition does not count: a loader may have one for a missing requirement. */
function printsAtTopLevel(file: PhpFile): boolean {
  let found = file.statements.some((node) => node.kind === 'echo' && file.textOf(node).trim() !== '');
  walk(file.statements, (node) => {
    found ||= node.kind === 'string' && node.form === 'html' && node.value.trim() !== '';
    return node.kind !== 'function' && node.kind !== 'class';
  });
  return found && !file.text.includes('ob_start');
}

/** Output that ends the request, or that a switch such as `$atts['echo']` asks for. */
function isMeant(node: Node, file: PhpFile): boolean {
  const path = file.pathAt(node.start + 1);
  return path
    .slice(
      Math.max(
        0,
        path.findLastIndex(({ kind }) => kind === 'function'),
      ),
    )
    .some((holder) => {
      if (holder.kind === 'if' && /echo|print|WP_DEBUG|doing_ajax/i.test(file.textOf(holder.test))) return true;
      const blocks =
        holder.kind === 'if' ? [holder.then, holder.otherwise] : holder.kind === 'function' ? [holder.body] : [];
      const last = blocks.find((block) => block.some((statement) => path.includes(statement)))?.at(-1);
      const ending = last?.kind === 'expression' ? last.expression : undefined;
      return ending !== undefined && (ending.kind === 'exit' || ENDS_THE_REQUEST.test(functionName(ending) ?? ''));
    });
}
