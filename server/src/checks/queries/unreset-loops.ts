// Where code changes the current post and leaves it changed.
import { type Codebase, isCall, type Node, type PhpClass, type PhpFile, walk } from '../../php';
import { calleeOf } from '../../registry/callee';
import { functionName } from '../../shortcodes/php-runs';
import { returnsIn } from '../fixing/statements';
import { reachableText } from '../reachable-code';

/** A function's body, or a file's own statements. */
export interface Body {
  readonly file: PhpFile;
  readonly statements: readonly Node[];
  readonly owner?: PhpClass;
}

export interface Unreset {
  /** The call that changes the post. */
  readonly call: Node;
  /** The outermost loop around it, or else its own statement. */
  readonly statement: Node;
  /** A `return` that comes before the reset. Absent when there is no reset at all. */
  readonly exit?: Node;
}

const RESETS = /\b(?:wp_reset_(?:postdata|query)|reset_postdata)\s*\(/;
const THE_POST = /^\$(?:post|GLOBALS\[\s*['"]post['"]\s*\])$/;

export function postChangesIn({ file, statements }: Body): Node[] {
  const changes: Node[] = [];
  let replacesMainQuery = false;
  let assignsPost = false;
  walk(statements, (node) => {
    const name = functionName(node);
    const target = node.kind === 'assign' ? node.target : node.kind === 'foreach' ? node.value : undefined;
    assignsPost ||= target !== undefined && THE_POST.test(file.textOf(target));
    replacesMainQuery ||= name === 'query_posts';
    const given = node.kind === 'call' && name === 'setup_postdata' ? node.args[0] : undefined;
    // Setting up the post that is already the current one changes nothing.
    if (given && (assignsPost || !THE_POST.test(file.textOf(given)))) changes.push(node);
    else if (name === 'the_post' && replacesMainQuery) changes.push(node);
    else if (
      node.kind === 'methodCall' &&
      node.name === 'the_post' &&
      !/^\$(?:wp_query|this)$/.test(file.textOf(node.object))
    )
      changes.push(node);
    return node.kind !== 'function' && node.kind !== 'class';
  });
  return changes;
}

/** A reset under a condition is taken to run, since that is mostly the loop's own `have_posts()`. */
export function unresetAfter(code: Codebase, body: Body, call: Node): Unreset | undefined {
  const { file, statements } = body;
  const path = file.pathAt(call.start + 1).filter(({ start, end }) => start >= statements[0]!.start && end >= call.end);
  const statement =
    path.find(({ kind }) => kind === 'loop' || kind === 'foreach') ??
    path.findLast(({ kind }) => kind === 'expression' || kind === 'return' || kind === 'assign');
  if (!statement) return undefined;
  let reset: Node | undefined;
  walk(statements, (node) => {
    if (!reset && node.start >= call.end && restores(code, body, node, node.start >= statement.end)) reset = node;
    return !reset && node.end > call.end && node.kind !== 'function';
  });
  if (!reset) return restoresBefore(body, call, statement) ? undefined : { call, statement };
  const { start: resetAt } = reset;
  const isGuaranteed = path.some((node) => node.kind === 'try' && node.finally.some(({ end }) => end > resetAt));
  // Those inside the loop, and those that follow it with no further condition.
  const following = [...statements, ...path.flatMap((node) => (node.kind === 'if' ? blockHolding(node, call) : []))];
  const exits = [...returnsIn(statement), ...following.filter(({ kind }) => kind === 'return')];
  const exit = exits.find(({ start, end }) => start > call.end && end <= resetAt);
  return exit && !isGuaranteed ? { call, statement, exit } : undefined;
}

function blockHolding({ then, otherwise }: Node & { kind: 'if' }, { start }: Node): readonly Node[] {
  return [then, otherwise].find((block) => block.some((each) => each.start <= start && start < each.end)) ?? [];
}

/** After the loop, setting the post at all is putting the first one back, and code that cannot be seen may do so. */
function restores(code: Codebase, { file, owner }: Body, node: Node, isAfterLoop: boolean): boolean {
  if (node.kind === 'assign') return isAfterLoop && THE_POST.test(file.textOf(node.target));
  if (node.kind === 'include') return isAfterLoop;
  if (!isCall(node) || node.kind === 'new') return false;
  const name = node.kind === 'call' ? (functionName(node) ?? '') : typeof node.name === 'string' ? node.name : '';
  if (/reset_?(?:post|query|loop)|restore/i.test(name) || (isAfterLoop && name === 'setup_postdata')) return true;
  const callee = isAfterLoop ? calleeOf(code, node, file, owner) : undefined;
  return callee !== undefined && RESETS.test(reachableText(code, callee));
}

/** `$post = $saved; setup_postdata( $post );` is itself the restoring, where `$saved` was the post. */
function restoresBefore({ file, statements }: Body, call: Node, statement: Node): boolean {
  if (statement.kind === 'loop' || statement.kind === 'foreach') return false;
  const saved = new Set<string>();
  let isRestored = false;
  walk(statements, (node) => {
    if (node.kind !== 'assign' || node.end > call.start) return;
    const [target, value] = [file.textOf(node.target), file.textOf(node.value).replace(/^clone\s+/, '')];
    if (THE_POST.test(target)) isRestored = saved.has(value);
    else if (/\$post\b|GLOBALS\[\s*['"]post['"]|get_post\(\s*\)/.test(value)) saved.add(target);
  });
  return isRestored || (call.kind === 'call' && saved.has(file.textOf(call.args[0] ?? call)));
}
