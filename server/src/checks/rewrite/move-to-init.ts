import { type FunctionNode, walk } from '../../php';
import type { Project } from '../../project/project';
import { functionNameOf } from '../../project/query-vars/syntax';
import type { RewriteCall } from '../../registry/registry';
import type { Fix } from '../check';

import { laidOut, ownStatement, pathTo, type Place } from './statements';

const REWRITE_FUNCTION = /^add_(?:rewrite_(?:rule|tag|endpoint)|permastruct|feed)$/;

export function moveToInit(project: Project, { location, timing }: RewriteCall): Fix[] {
  const place = pathTo(project, location);
  const fn = place.path.findLast((node) => node.kind === 'function');
  const edit =
    timing.kind === 'hook' && fn ? rehooked(project, place, fn, timing.hook) : timing.kind === 'load' && wrapped(place);
  return edit ? [{ title: 'Add it on init', edits: [edit] }] : [];
}

/** Changes the hook of a callback that does nothing but add rules. */
function rehooked(
  { code }: Project,
  { file }: Place,
  fn: FunctionNode,
  hook: string,
): Fix['edits'][number] | undefined {
  const addsRulesOnly = fn.body.every(
    (node) =>
      node.kind === 'expression' &&
      node.expression.kind === 'call' &&
      REWRITE_FUNCTION.test(functionNameOf(node.expression) ?? ''),
  );
  if (!addsRulesOnly) return undefined;
  for (const call of code.callsIn(file.uri, ['add_action', 'add_filter'])) {
    const name = call.node.args[0]?.value;
    const callable = call.argument(1, 'callback');
    if (name?.kind !== 'string' || name.value !== hook || !callable) continue;
    const callback = code.resolveCallable(callable, file.uri);
    if (
      callback.kind === 'found' &&
      callback.function.file.uri === file.uri &&
      callback.function.node.start === fn.start
    ) {
      return { location: file.locationOf(name.content), newText: 'init' };
    }
  }
  return undefined;
}

/** Wraps a call in a closure, unless it uses variables that the closure would not see. */
function wrapped(place: Place): Fix['edits'][number] | undefined {
  const { file } = place;
  const statement = ownStatement(place);
  let usesVariables = false;
  if (statement) walk(statement, (node) => void (usesVariables ||= node.kind === 'variable' && node.name !== 'this'));
  if (!statement || usesVariables) return undefined;
  const code = ["add_action( 'init', function () {", `\t${file.textOf(statement)}`, '} );'];
  return { location: file.locationOf(statement), newText: laidOut(file, statement, code) };
}
