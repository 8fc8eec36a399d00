import {
  alternativesOf,
  type Call,
  type DeclaredFunction,
  type Expression,
  NULL,
  type Observer,
  PhpArray,
  textOf,
  toArray,
  type Value,
  walk,
} from '../../php';
import type { AttributeBook, AttributeNotes } from './attribute-book';
import { holdsAnyAttribute, isAllAttributes } from './callback';

/** Notes the names that are given defaults or are read. */
export class NameWatcher implements Observer {
  readonly filters: string[] = [];
  /** How often the attributes went through `shortcode_atts`. */
  merges = 0;
  knowsAllKeys = true;
  extensible = false;
  extracts = false;
  private readonly reads = new Map<Expression, AttributeNotes>();

  constructor(private readonly book: AttributeBook) {}

  call(call: Call): Value | undefined {
    const [first, second] = call.args;
    switch (call.name.toLowerCase()) {
      case 'shortcode_atts':
        return holdsAnyAttribute(call.argument(1, 'atts')) ? this.keepOnlyDefaults(call) : undefined;
      case 'apply_filters':
        if (this.merges === 0 && second?.kind === 'array') {
          this.extensible = true;
          this.knowsAllKeys &&= second.size > 0;
        }
        return undefined;
      case 'wp_parse_args':
        return this.withDefaults(second, first);
      case 'array_merge':
      case 'array_replace':
        return call.args.length === 2 ? this.withDefaults(first, second) : undefined;
      case 'array_change_key_case':
        return holdsAnyAttribute(first) && !call.file.textOf(call.node).includes('CASE_UPPER') ? first : undefined;
      case 'array_map':
        // Cleaning each value keeps the names.
        return holdsAnyAttribute(second) ? second : undefined;
      case 'array_key_exists':
        if (first && second) this.index(second, first);
        return undefined;
      case 'extract':
        this.extracts = true;
        if (holdsAnyAttribute(first) && call.frame.function) this.readFreeVariables(call.frame.function, call.node.end);
    }
    return undefined;
  }

  index(base: Value, key: Value, node?: Expression): void {
    if (key.kind !== 'string' || !/^[\w-]+$/.test(key.text)) return;
    for (const array of alternativesOf(base)) {
      if (array.kind !== 'array') continue;
      const isAttribute = (name: string) => this.book.standsFor(array.get(name))?.name === name;
      // An entry that is there and is no attribute was put there by the code.
      const isRead = array.get(key.text)
        ? isAttribute(key.text)
        : isAllAttributes(array) || isAttribute(key.text.toLowerCase());
      if (!isRead) continue;
      const notes = this.book.read(key);
      if (node) this.reads.set(node, notes);
    }
  }

  value(node: Expression, value: Value): void {
    const notes = this.reads.get(node);
    if (notes) this.book.alias(value, notes);
    this.reads.delete(node);
    // The callback is evaluated on its own, so a store that the plugin fills as it loads is still empty.
    const isStored = node.kind === 'staticProperty' || node.kind === 'property';
    if (isStored && this.merges === 0 && value.kind === 'array' && value.size === 0) this.knowsAllKeys = false;
  }

  private keepOnlyDefaults(call: Call): Value {
    const defaults = toArray(call.argument(0, 'pairs') ?? NULL);
    const filter = call.argument(2, 'shortcode');
    this.merges++;
    this.filters.push(...[textOf(filter) ?? []].flat());
    if (defaults.open || filter?.kind === 'unknown') this.knowsAllKeys = false;
    return this.declare(defaults, toArray(call.argument(1, 'atts')!));
  }

  private withDefaults(defaults: Value | undefined, given: Value | undefined): Value | undefined {
    if (defaults?.kind !== 'array' || given?.kind !== 'array' || !isAllAttributes(given)) return undefined;
    return PhpArray.from([...given.entries(), ...this.declare(defaults, given).entries()], given.rest);
  }

  /** The defaults, each standing for its attribute unless the code has put a value of its own there. */
  private declare(defaults: PhpArray, given: PhpArray): PhpArray {
    const entries = defaults.entries().map((entry) => {
      if (entry.key.kind !== 'string') return entry;
      const { text } = entry.key;
      const own = given.entry(entry.key);
      const isFixed = own && !own.maybe && own.value.kind !== 'unknown';
      // Only the code can fill a key with capitals, and here it does.
      if (own && text !== text.toLowerCase()) return own;
      const { marker } = this.book.declare(entry.key, isFixed ? own.value : entry.value);
      return { ...entry, value: marker };
    });
    return PhpArray.from(entries, defaults.rest);
  }

  /** After `extract( $atts )`, a variable that nothing else sets is an attribute. */
  private readFreeVariables({ node, file }: DeclaredFunction, from: number): void {
    const bound = new Set(['this', ...[...node.parameters, ...node.uses].map(({ name }) => name)]);
    const bind = (target?: Expression) =>
      target && walk(target, (part) => void (part.kind === 'variable' && bound.add(String(part.name))));
    walk(node.body, (child) => {
      if (child.kind === 'assign') bind(child.target);
      else if (child.kind === 'foreach') [child.key, child.value].forEach(bind);
      else if (child.kind === 'binding') bound.add(child.name);
      else if (child.kind === 'catch' && child.variable) bound.add(child.variable);
      else if (child.kind === 'variable' && typeof child.name === 'string' && child.start > from) {
        const isFree =
          !bound.has(child.name) && /^[a-z][a-z\d_]*$/.test(child.name) && !/^match(?:es)?$/.test(child.name);
        if (isFree)
          this.book.notesOn(child.name).reads.push(file.locationOf({ start: child.start + 1, end: child.end }));
      }
      return child.kind !== 'function';
    });
  }
}
