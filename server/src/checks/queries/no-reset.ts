import { type DeclaredFunction, isCall, type Node, walk } from '../../php';
import type { Project, SourceFile } from '../../project/project';
import { calleeOf } from '../../registry/callee';
import { functionName } from '../../shortcodes/php-runs';
import type { Check, Finding } from '../check';
import { fixOf } from '../fixing/edit';
import { insertionAfter, returnsIn } from '../fixing/statements';
import { callbacksIn } from '../shortcodes/callbacks';
import { type Body, postChangesIn, type Unreset, unresetAfter } from './unreset-loops';

const MAX_DEPTH = 2;
const AFTER_A_SHORTCODE = 'the rest of the page takes its last post for the current one: title, link, comments';
/** WordPress puts `$post` back after a block, and none of the other globals. */
const AFTER_A_BLOCK = 'the rest of the page gets the author and the content of its last post';

export const noReset: Check = {
  id: 'query/no-reset',
  severity: 'warning',
  summary: 'A shortcode or block that changes the current post and does not put it back.',
  appliesTo: ['php'],
  slow: true,
  *run(project, file) {
    if (!['the_post', 'setup_postdata'].some((name) => project.code.mentions(file.uri, name))) return;
    const reported = new Set<Node>();
    for (const { subject, outcome, body } of renderersIn(project, file)) {
      for (const unreset of leftChanged(project, body, 0)) {
        if (!reported.has(unreset.call)) yield findingOn(body, unreset, subject, outcome);
        reported.add(unreset.call);
      }
    }
  },
};

function bodyOf({ file, node, owner }: DeclaredFunction): Body {
  return { file, statements: node.body, owner };
}

function* renderersIn(
  project: Project,
  source: SourceFile,
): Iterable<{ subject: string; outcome: string; body: Body }> {
  const { code, layout } = project;
  for (const { registration, declared } of callbacksIn(project, source))
    yield { subject: `[${registration.tag.text}]`, outcome: AFTER_A_SHORTCODE, body: bodyOf(declared) };
  const file = code.file(source.uri);
  if (!file) return;
  const block = { subject: 'The block', outcome: AFTER_A_BLOCK };
  if (/\/render\.php$/.test(file.uri) && /\$attributes\b|get_block_wrapper_attributes/.test(file.text))
    yield { ...block, body: { file, statements: file.statements } };
  if (!hasUnresetFunction(project, source)) return;
  for (const uri of code.filesMentioning('render_callback')) {
    if (layout.unitOf(uri) !== layout.unitOf(file.uri)) continue;
    for (const call of code.callsIn(uri, ['register_block_type', 'register_block_type_from_metadata'])) {
      const args = call.argument(1, 'args');
      const callback = args?.kind === 'array' ? args.get('render_callback') : undefined;
      const found = callback && code.resolveCallable(callback, uri);
      if (found?.kind === 'found' && found.function.file.uri === file.uri)
        yield { ...block, body: bodyOf(found.function) };
    }
  }
}

/** Finding a block's callback takes evaluation, so it is done only for a file that may be at fault. */
function hasUnresetFunction({ code }: Project, { uri }: SourceFile): boolean {
  const file = code.file(uri)!;
  return [...file.text.matchAll(/\b(?:the_post|setup_postdata)\s*\(/g)].some(({ index }) => {
    const declared = code.functionOf(file.locationOf({ start: index, end: index }));
    const body = declared && bodyOf(declared);
    return body && postChangesIn(body).some((call) => unresetAfter(code, body, call));
  });
}

/** In the body itself, or in a function of the same file that it calls and does not reset after. */
function leftChanged(project: Project, body: Body, depth: number): Unreset[] {
  const { code } = project;
  const found = postChangesIn(body).flatMap((call) => unresetAfter(code, body, call) ?? []);
  if (depth === MAX_DEPTH) return found;
  walk(body.statements, (node) => {
    const callee = isCall(node) ? calleeOf(code, node, body.file, body.owner) : undefined;
    const inner = callee?.file === body.file ? leftChanged(project, bodyOf(callee), depth + 1) : [];
    if (inner.length > 0 && unresetAfter(code, body, node)) found.push(...inner);
    return node.kind !== 'function';
  });
  return found;
}

function findingOn({ file }: Body, { call, statement, exit }: Unreset, subject: string, outcome: string): Finding {
  const reset = functionName(call) === 'the_post' ? 'wp_reset_query()' : 'wp_reset_postdata()';
  const isLoop = statement.kind === 'loop' || statement.kind === 'foreach';
  const isFixable = isLoop && returnsIn(statement).length === 0;
  return {
    range: file.locationOf(call).range,
    message: `${subject} can return without a reset after this, so ${outcome}. Call ${reset} ${isFixable ? 'after the loop' : 'before it returns'}.`,
    related: exit && [{ location: file.locationOf(exit), message: 'It returns here.' }],
    fixes: isFixable ? fixOf(`Call ${reset} after the loop`, insertionAfter(file, statement, [`${reset};`])) : [],
  };
}
