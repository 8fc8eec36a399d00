import { type Call, type Expression, type Observer, type Value } from '../php';
import { asWritten, type AttributeBook, type AttributeNotes } from './shortcode-attribute-book';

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

  constructor(private readonly book: AttributeBook) {}

  statement: Observer['statement'] = (node) => {
    if (node.kind === 'switch')
      this.cases.set(
        node.subject,
        node.cases.flatMap(({ test }) => test ?? []),
      );
  };

  value(node: Expression, value: Value): void {
    this.latest.set(node, value);
    this.offer(node, this.cases.get(node) ?? []);
    if (node.kind === 'match')
      this.offer(
        node.subject,
        node.arms.flatMap(({ tests = [] }) => tests),
      );
    else if (node.kind === 'binary' && COMPARISONS.has(node.operator)) {
      this.offer(node.left, [node.right]);
      this.offer(node.right, [node.left]);
    } else if (node.kind === 'binary' && node.operator === '??') this.fallBack(node.left, node.right);
    else if (node.kind === 'ternary' && node.then && isPresenceTest(node.test))
      this.fallBack(node.then, node.otherwise);
  }

  index(base: Value, key: Value): void {
    if (base.kind === 'array' && !base.open)
      add(
        this.book.standsFor(key),
        base.entries().map((entry) => entry.key),
      );
  }

  call({ name, args: [first, second], node, file }: Call): Value | undefined {
    const notes = this.book.standsFor(first);
    if (!notes) return undefined;
    const called = name.toLowerCase();
    if (called === 'in_array' && second?.kind === 'array') add(notes, second.values());
    else if (called === 'array_key_exists' && second) this.index(second, first!);
    else if (BOOLEAN_READERS.test(called) || (called === 'filter_var' && file.textOf(node).includes('VALIDATE_BOOL'))) {
      notes.values.add('true').add('false');
    }
    return CLEANERS.test(called) ? first : undefined;
  }

  private offer(subject: Expression, candidates: readonly Expression[]): void {
    const notes = candidates.length > 0 ? this.book.standsFor(this.latest.get(subject)) : undefined;
    for (const candidate of notes ? candidates : []) {
      if (candidate.kind === 'string') notes!.values.add(candidate.value);
      else add(notes, [this.latest.get(candidate)]);
    }
  }

  private fallBack(read: Expression, fallback: Expression): void {
    const notes = this.book.standsFor(this.latest.get(read));
    if (notes?.keys.length === 0) notes.default ??= asWritten(this.latest.get(fallback));
  }
}

function add(notes: AttributeNotes | undefined, values: readonly (Value | undefined)[]): void {
  if (!notes || values.length > MOST_VALUES) return;
  for (const value of values) if (value?.kind === 'string') notes.values.add(value.text);
}

function isPresenceTest(test: Expression): boolean {
  const isNotEmpty =
    test.kind === 'unary' &&
    test.operator === '!' &&
    test.operand.kind === 'unary' &&
    test.operand.operator === 'empty';
  return test.kind === 'isset' || isNotEmpty;
}
