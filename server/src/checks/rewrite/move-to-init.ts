import { type FunctionNode, walk } from '../../php';
import type { Project } from '../../project/project';
import { functionNameOf } from '../../project/query-vars/syntax';
import type { RewriteCall, Timing } from '../../registry/registry';
import type { Fix } from '../check';
import { type Edit, fixOf, replacement } from '../fixing/edit';
import { laidOut } from '../fixing/statements';
import { momentOf } from './moments';
import { ownStatement, pathTo, type Place } from './statements';

const REWRITE_FUNCTION = /^add_(?:rewrite_(?:rule|tag|endpoint)|permastruct|feed)$/;

export function moveToInit(project: Project, { location, timing }: RewriteCall): Fix[] {
  const place = pathTo(project, location);
  const fn = place.path.findLast((node) => node.kind === 'function');
  const edit =
    timing.kind === 'hook' && fn ? rehooked(project, place, fn, timing.hook) : timing.kind === 'load' && wrapped(place);
  return edit ? fixOf('Add it on init', edit) : [];
}

/** Changes the hook of a callback that does nothing but add rules. */
function rehooked({ code, registry }: Project, { file }: Place, fn: FunctionNode, hook: string): Edit | undefined {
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
      const isInTime = registry.timingsAt(file.locationOf(call.node)).every(isBeforeInit);
      return isInTime ? replacement(file, name.content, 'init') : undefined;
    }
  }
  return undefined;
}

function isBeforeInit(timing: Timing): boolean {
  return (
    timing.kind === 'load' ||
    momentOf(timing) === 'bootstrap' ||
    (timing.kind === 'hook' && /setup_theme$/.test(timing.during))
  );
}

/** Wraps a call in a closure, unless it uses variables that the closure would not see. */
function wrapped(place: Place): Edit | undefined {
  const { file } = place;
  const statement = ownStatement(place);
  let usesVariables = false;
  if (statement) walk(statement, (node) => void (usesVariables ||= node.kind === 'variable' && node.name !== 'this'));
  if (!statement || usesVariables) return undefined;
  const code = ["add_action( 'init', function () {", `\t${file.textOf(statement)}`, '} );'];
  return replacement(file, statement, laidOut(file, statement, code));
}
