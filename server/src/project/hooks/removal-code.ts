import { DEFAULT_PRIORITY, type HookKind } from '../../registry/hooks/api';
import { goesByName, labelOf } from '../../registry/hooks/callable';
import { isPattern } from '../../registry/hooks/names';
import type { Project } from '../project';
import type { Listener } from './listener';

/** WordPress has fired these by the time that it loads each kind of code. */
const TOO_EARLY_FOR = new Map([
  ['muplugins_loaded', 'a must-use plugin'],
  ['plugins_loaded', 'a plugin, not a theme'],
  ['setup_theme', 'a plugin, not a theme'],
]);

const quoted = (text: string) => `'${text.replace(/[\\']/g, '\\$&')}'`;

/**
 * PHP that takes a listener off its hook, wherever it is pasted at the top level of a plugin or theme. Unless WordPress
 * adds the listener before those load, it waits on the hook itself, just ahead of the listener: that is after any
 * code that adds it, and never too late.
 */
export function removalCodeOf(project: Project, listener: Listener, kind: HookKind = 'filter'): string | undefined {
  const { hook, callable, isAddedFirst } = listener;
  if (isPattern(hook)) return undefined;
  // Past this, a priority is not known to the last digit.
  const priority = Number.isSafeInteger(listener.priority) ? listener.priority : undefined;
  const name = quoted(hook);
  const byName = goesByName(callable) && priority !== undefined;
  const direct = `remove_${kind}( ${name}, ${quoted(labelOf(callable))}${priority === DEFAULT_PRIORITY ? '' : `, ${priority}`} );`;
  if (byName && isAddedFirst) return direct;
  const body = byName ? [direct] : searchFor(project, listener, kind);
  if (!body) return undefined;
  const home = TOO_EARLY_FOR.get(hook);
  return [
    ...(home ? [`// This has to be in ${home}.`] : []),
    `add_${kind}( ${name}, function (${kind === 'filter' ? ' $value = null ' : ''}) {`,
    ...body.map((line) => `\t${line}`),
    ...(kind === 'filter' ? ['\treturn $value;'] : []),
    `}, ${priority === undefined ? 'PHP_INT_MIN' : priority - 1} );`,
  ].join('\n');
}

/** WordPress knows an object or a closure by its identity, so it has to be found in the hook's own table. */
function searchFor(project: Project, listener: Listener, kind: HookKind): string[] | undefined {
  const test = testFor(project, listener);
  const name = quoted(listener.hook);
  return (
    test && [
      `foreach ( $GLOBALS['wp_filter'][${name}]->callbacks as $priority => $listeners ) {`,
      `\tforeach ( array_column( $listeners, 'function' ) as $callback ) {`,
      ...test.before.map((line) => `\t\t${line}`),
      `\t\tif ( ${Number.isSafeInteger(listener.priority) ? `${listener.priority} === $priority && ` : ''}${test.condition} ) {`,
      `\t\t\tremove_${kind}( ${name}, $callback, $priority );`,
      '\t\t}',
      '\t}',
      '}',
    ]
  );
}

function testFor(
  { layout }: Project,
  { callable, declaredAt }: Listener,
): { before: string[]; condition: string } | undefined {
  const { form, name, className = '' } = callable;
  const plain = (condition: string) => ({ before: [], condition });
  if (goesByName(callable))
    return plain(`is_callable( $callback, true, $name ) && ${quoted(labelOf(callable))} === ltrim( $name, '\\\\' )`);
  if (form === 'method' && /^[\w\\\x80-\uffff]+$/.test(className)) {
    const invoked = name === '__invoke' ? `$callback instanceof \\${className} || ` : '';
    const pair = `is_array( $callback ) && $callback[0] instanceof \\${className} && ${quoted(name)} === $callback[1]`;
    return plain(invoked ? `( ${invoked}${pair} )` : pair);
  }
  const declaration = declaredAt ?? callable.declaration;
  if (!declaration) return undefined;
  const root = layout.unitOf(declaration.uri)?.root ?? declaration.uri;
  const path = decodeURIComponent(declaration.uri.slice(root.lastIndexOf('/')));
  return {
    before: [
      '$declared = is_callable( $callback ) ? new \\ReflectionFunction( \\Closure::fromCallable( $callback ) ) : null;',
    ],
    condition: `$declared && ${declaration.range.start.line + 1} === $declared->getStartLine() && str_ends_with( wp_normalize_path( $declared->getFileName() ), ${quoted(path)} )`,
  };
}
