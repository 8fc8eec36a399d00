import { folderOf, pathOfUri } from '../symbols/paths';
import type { Expression, Name, Node } from '../syntax/ast';
import type { PhpFile } from '../syntax/file';
import { shortName } from '../syntax/names';
import { str } from '../values/string';
import { FALSE, int, NULL, TRUE, unknown, type Value } from '../values/value';
import { evaluate } from './expressions';
import { Frame, Scope } from './frame';

const BUILT_IN = new Map<string, (frame: Frame, name: Name) => Value>(
  Object.entries({
    true: () => TRUE,
    false: () => FALSE,
    null: () => NULL,
    __file__: ({ file }) => str(pathOfUri(file.uri)),
    __dir__: ({ file }) => str(folderOf(pathOfUri(file.uri))),
    __line__: ({ file }, { start }) => int(file.lines.positionAt(start).line + 1),
    __class__: (frame) => str(frame.class?.name ?? ''),
    __function__: (frame) => str(frame.function?.node.name ?? ''),
    __method__: (frame) => str(frame.function?.label ?? ''),
    __namespace__: (_frame, { resolved }) => str(resolved.slice(0, Math.max(0, resolved.lastIndexOf('\\')))),
  } satisfies Record<string, (frame: Frame, name: Name) => Value>),
);

export function constantValue(name: Name, frame: Frame): Value {
  const { resolved, fallback } = name;
  const { constants, library } = frame.machine;
  const global = fallback ?? resolved;
  return (
    BUILT_IN.get(global.toLowerCase())?.(frame, name) ??
    constants.get(resolved) ??
    constants.get(global) ??
    library.constant(global) ??
    definedElsewhere(resolved, frame) ??
    (fallback ? definedElsewhere(fallback, frame) : undefined) ??
    unknown(`the constant ${shortName(resolved)}`)
  );
}

/** The value that a `define` or `const` which has not run gives to a constant. */
export function definedElsewhere(name: string, { machine, file: from }: Frame): Value | undefined {
  const lookUp = () => {
    for (const uri of machine.symbols.candidates('constant', name, from.uri)) {
      const file = machine.symbols.file(uri);
      const definition = file && definitionIn(file, name);
      if (definition) return evaluate(definition, new Frame(machine, file, new Scope(machine.store.now, true)));
    }
    return undefined;
  };
  return machine.staticCell(machine, name, lookUp).get();
}

function definitionIn(file: PhpFile, name: string): Expression | undefined {
  const valueOf = (node: Node) => {
    if (node.kind === 'const') return node.bindings.find((binding) => binding.name === name)?.value;
    if (node.kind !== 'call' || node.callee.kind !== 'name' || !/define$/i.test(node.callee.resolved)) return undefined;
    const [first, second] = node.args;
    return first?.value.kind === 'string' && first.value.value === name ? second?.value : undefined;
  };
  const written = new RegExp(`${shortName(name).replace(/\W/g, '\\$&')}(?:['"]\\s*,|\\s*=(?![=>]))`, 'g');
  for (const { index } of file.text.matchAll(written)) {
    const value = file.pathAt(index).map(valueOf).findLast(Boolean);
    if (value) return value;
  }
  return undefined;
}
