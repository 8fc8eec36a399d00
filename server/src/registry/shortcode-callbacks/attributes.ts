import type { Call, Codebase, DeclaredFunction } from '../../php';
import type { AttributeInfo } from '../../shortcodes/signature';
import { AttributeBook } from './attribute-book';
import { holdsAnyAttribute, type Invocation, observeCallback } from './callback';
import { attributesIn } from './docblock';
import { LeakWatcher } from './leaks';
import { NameWatcher } from './names';
import { ValueWatcher } from './values';

export interface CallbackAttributes {
  readonly attributes: readonly AttributeInfo[];
  /** Whether `shortcode_atts` drops every other name before the callback can see it. */
  readonly dropsOthers: boolean;
  /** Whether a filter comes before that, and so may add to the defaults. */
  readonly extensible: boolean;
  /** The `shortcode_atts_…` hooks that it fires, less that prefix. They see what it drops. */
  readonly filters: readonly string[];
  /** Whether attributes become variables, whose names then depend on the keys. */
  readonly extracts: boolean;
}

/** Evaluates a callback with `$atts` unknown, and notes what it and the functions that it calls do with them. */
export function attributesOf(code: Codebase, invocation: Invocation, declared: DeclaredFunction): CallbackAttributes {
  const book = new AttributeBook();
  const names = new NameWatcher(book);
  const values = new ValueWatcher(book);
  const leaks = new LeakWatcher();
  const complete = observeCallback(code, invocation, declared, {
    matters: (call, target) =>
      call.args.some(holdsAnyAttribute) || (names.merges === 0 && mayGiveDefaults(call, target)),
    enter: leaks.enter,
    statement: (node) => values.statement(node),
    call: (call) => leaks.call(call) ?? names.call(call) ?? values.call(call),
    index(base, key, node) {
      names.index(base, key, node);
      values.index(base, key, node);
    },
    value(node, value, file) {
      names.value(node, value);
      values.value(node, value);
      leaks.value(node, value, file);
    },
  });

  values.finish();

  const dropsOthers = complete && names.merges > 0 && names.knowsAllKeys && !leaks.leaks;
  const documented = [declared, ...Array.from(leaks.receivers.values(), (receiver) => receiver.declared)];
  for (const [name, entry] of documented.flatMap(({ file, node }) => [...attributesIn(file.docOf(node))])) {
    if (dropsOthers && !book.has(name)) continue;
    const notes = book.notesOn(name);
    notes.description ||= entry.description;
    notes.default ??= entry.default;
    for (const value of entry.values) notes.values.add(value);
  }
  const attributes = book
    .list()
    .map((attribute) => ({ ...attribute, description: attribute.description || commentOn(code, attribute) }));
  return { attributes, dropsOthers, extensible: names.extensible, filters: names.filters, extracts: names.extracts };
}

function mayGiveDefaults({ frame }: Call, { node }: DeclaredFunction): boolean {
  return (
    /default|att[rs]/i.test(node.name) || frame.machine.stack.some((running) => /defaults/i.test(running.node.name))
  );
}

/** `'size' => 'small', // How large it is.` */
function commentOn(code: Codebase, { locations: [key] }: AttributeInfo): string | undefined {
  const line = key && code.file(key.uri)?.lines.lineText(key.range.end.line).slice(key.range.end.character);
  const comment = line && /^['"]\s*=>(?:(?!=>).)*,\s*\/\/\s*(.+)/.exec(line)?.[1];
  return comment && !/^(?:phpcs|@|signpost-ignore|WPCS)/.test(comment) ? comment : undefined;
}
