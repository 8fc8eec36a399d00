import type { Call, Expression, Node, Observer, Statement, Value } from '../../php';
import { asWritten, type AttributeBook, type AttributeNotes } from './attribute-book';

const COMPARISONS = new Set(['==', '===', '!=', '!==', '<>']);
/** They leave a keyword as it is. */
const CLEANERS =
  /^(?:trim|strtolower|strval|sanitize_(?:text_field|key|title|html_class)|esc_(?:attr|html)|wp_unslash)$/;
const BOOLEAN_READERS = /^(?:wp_validate_boolean|rest_sanitize_boolean)$/;
const MOST_VALUES = 50;

/** Notes the values that a callback tells apart, and the defaults that it gives with `??` or a ternary. */
export class ValueWatcher implements Observer {
  private readonly latest = new Map<Expression, Value>();
  private readonly cases = new Map<Expression, readonly Expression[]>();
  /** For each place in the code, the attributes tested there and the values that they were held against. */
  private readonly tests = new Map<Node, Map<AttributeNotes, string[]>>();

  constructor(private readonly book: AttributeBook) {}

  statement(node: Statement): void {
    if (node.kind !== 'switch') return;
    const labels = node.cases.flatMap(({ test }) => test ?? []);
    this.cases.set(node.subject, labels);
  }

  value(node: Expression, value: Value): void {
    this.latest.set(node, value);
    this.compare(node, this.cases.get(node) ?? []);
    if (node.kind === 'match') {
      for (const { tests = [] } of node.arms) this.compare(node.subject, tests);
    } else if (node.kind === 'binary' && COMPARISONS.has(node.operator)) {
      this.compare(node.left, [node.right]);
      this.compare(node.right, [node.left]);
    } else if (node.kind === 'binary' && node.operator === '??') {
      this.fallBack(node.left, node.right);
    } else if (node.kind === 'ternary' && node.then && isPresenceTest(node.test)) {
      this.fallBack(node.then, node.otherwise);
    }
  }

  index(base: Value, key: Value | undefined, node: Node): void {
    if (base.kind !== 'array' || base.open || !this.book.standsFor(key)) return;
    const keys = base.entries().map((entry) => entry.key);
    this.test(node, key, textsOf(keys));
  }

  call({ name, args: [first, second], node, file }: Call): Value | undefined {
    if (!this.book.standsFor(first)) return undefined;
    const called = name.toLowerCase();
    const readsBoolean =
      BOOLEAN_READERS.test(called) || (called === 'filter_var' && file.textOf(node).includes('VALIDATE_BOOL'));
    if (readsBoolean) this.test(node, first, ['true', 'false']);
    else if (called === 'in_array' && second?.kind === 'array') this.test(node, first, textsOf(second.values()));
    else if (called === 'array_key_exists' && second) this.index(second, first, node);
    return CLEANERS.test(called) ? first : undefined;
  }

  /** Writes the values into the book. A test that most attributes go through is a loop over all, and says nothing of any. */
  finish(): void {
    for (const tested of this.tests.values()) {
      if (tested.size > Math.max(2, this.book.size / 2)) continue;
      for (const [notes, values] of tested) for (const value of values) notes.values.add(value);
    }
  }

  private compare(subject: Expression, others: readonly Expression[]): void {
    const texts = others.flatMap((other) =>
      other.kind === 'string' ? other.value : textsOf([this.latest.get(other)]),
    );
    this.test(subject, this.latest.get(subject), texts);
  }

  private test(place: Node, subject: Value | undefined, values: readonly string[]): void {
    const notes = values.length > 0 && values.length <= MOST_VALUES ? this.book.standsFor(subject) : undefined;
    if (!notes) return;
    const tested = this.tests.get(place) ?? new Map<AttributeNotes, string[]>();
    this.tests.set(place, tested.set(notes, [...new Set([...(tested.get(notes) ?? []), ...values])]));
  }

  private fallBack(read: Expression, fallback: Expression): void {
    const notes = this.book.standsFor(this.latest.get(read));
    if (notes?.keys.length === 0) notes.default ??= asWritten(this.latest.get(fallback));
  }
}

function textsOf(values: readonly (Value | undefined)[]): string[] {
  return values.flatMap((value) => (value?.kind === 'string' ? value.text : []));
}

function isPresenceTest(test: Expression): boolean {
  if (test.kind !== 'unary') return test.kind === 'isset';
  return test.operator === '!' && test.operand.kind === 'unary' && test.operand.operator === 'empty';
}
