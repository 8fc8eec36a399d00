import { childrenOf, type DeclaredFunction, type Expression, type Node, walk } from '../../php';
import type { Project } from '../../project/project';
import { queryCallbacksIn } from '../../project/query-vars/files';
import type { HookRegistration } from '../../registry/registry';
import type { Check, Finding } from '../check';
import { fixOf } from '../fixing/edit';
import { insertionAtStart, returnsIn } from '../fixing/statements';
import { isAdminOnly } from '../rewrite/admin-only';
import { momentOf } from '../rewrite/moments';

/** The vars that change which posts a query finds, or their order. */
const CHANGES_THE_LIST =
  /^(?:post_type|post_status|posts_per_page|showposts|nopaging|offset|paged|order|orderby|cat|category_\w+|tag|tag_\w+|tax_query|meta_\w+|date_query|post__in|post_parent\w*|author|author_\w+|s)$/;
const NAMES_A_SCREEN = /pagenow|typenow|screen/;

interface Change {
  readonly node: Node;
  readonly name: string;
  readonly value: Expression | undefined;
}

export const notMain: Check = {
  id: 'query/not-main',
  severity: 'warning',
  summary: 'A pre_get_posts callback that changes every query, with no test of which one it has.',
  appliesTo: ['php'],
  run: (project, { uri }) =>
    (queryCallbacksIn(project, uri).length > 0 ? project.registry.hooks : [])
      .filter(({ hook, callback }) => hook.text === 'pre_get_posts' && callback.declaration?.uri === uri)
      .flatMap((registration) => inCallback(project, registration) ?? []),
};

function inCallback(project: Project, registration: HookRegistration): Finding | undefined {
  const declared = project.code.functionOf(registration.callback.declaration);
  const query = declared?.node.parameters[0]?.name;
  if (!declared || !query || !isHookedForGood(project, registration)) return undefined;
  const { file, node: fn } = declared;
  const holders = variablesFrom(declared, query);
  const unguarded = changesIn(declared, query).filter(
    ({ node }) => !testsOver(declared, node).some((test) => asks(test, holders)),
  );
  // A value that is made from the query's own was written with other queries in mind.
  const isBlind = ({ node, value }: Change) =>
    !(value && asks(value, holders)) &&
    !isAdminOnly({ file, span: node, path: file.pathAt(node.start + 1) }) &&
    !testsOver(declared, node).some((test) => NAMES_A_SCREEN.test(file.textOf(test)));
  const change = unguarded.find(isBlind) ?? unguarded[0];
  if (!change) return undefined;
  const mayReturn = !fn.returnType || fn.returnType.names.includes('void');
  return {
    range: file.locationOf(change.node).range,
    message: `pre_get_posts runs for every query, so this also sets "${change.name}" for menus, widgets and other lists${change.name === 'post_type' ? ', and menus come out empty' : ''}. Test $${query}->is_main_query() first.`,
    severity: isBlind(change) ? undefined : 'hint',
    fixes: mayReturn
      ? fixOf('Change only the main query', insertionAtStart(file, fn, `if ( ! $${query}->is_main_query() ) return;`))
      : [],
  };
}

/** Code that adds a callback around one query of its own means just that query. */
function isHookedForGood({ files }: Project, { timing, dormant, location, callback }: HookRegistration): boolean {
  const isAtStart = timing.kind === 'load' || ['bootstrap', 'setup'].includes(momentOf(timing));
  const removes = (uri: string) =>
    /remove_(?:action|filter)\s*\(\s*(?:['"]pre_get_posts|current_)/.test(files.get(uri)?.text ?? '');
  return isAtStart && !dormant && !removes(location.uri) && !removes(callback.declaration!.uri);
}

function changesIn({ node: fn }: DeclaredFunction, query: string): Change[] {
  const isQuery = (node: Node) => node.kind === 'variable' && node.name === query;
  const changes: Change[] = [];
  const add = (node: Node, key: Expression | undefined, value: Expression | undefined) => {
    if (key?.kind === 'string' && CHANGES_THE_LIST.test(key.value)) changes.push({ node, name: key.value, value });
  };
  walk(fn.body, (node) => {
    if (node.kind === 'methodCall' && node.name === 'set' && isQuery(node.object))
      add(node, node.args[0]?.value, node.args[1]?.value);
    const target = node.kind === 'assign' && node.target.kind === 'index' ? node.target : undefined;
    if (
      node.kind === 'assign' &&
      target?.base.kind === 'property' &&
      target.base.name === 'query_vars' &&
      isQuery(target.base.object)
    )
      add(node, target.index, node.value);
    return node.kind !== 'function';
  });
  return changes;
}

/** The parameter, and each variable that gets its value from one of these or under a test of one. */
function variablesFrom(declared: DeclaredFunction, query: string): Set<unknown> {
  const holders = new Set<unknown>([query]);
  walk(declared.node.body, (node) => {
    const [target, source] =
      node.kind === 'assign' ? [node.target, node.value] : node.kind === 'foreach' ? [node.value, node.subject] : [];
    if (target?.kind !== 'variable' || !source) return;
    if ([source, ...testsOver(declared, node)].some((each) => asks(each, holders))) holders.add(target.name);
  });
  return holders;
}

/** Whether an expression looks at the query. Its `is_admin` is the same for all of a request's queries. */
function asks(expression: Node, holders: ReadonlySet<unknown>): boolean {
  let found = false;
  walk(expression, (node) => {
    found ||= node.kind === 'variable' && holders.has(node.name);
    return !found && !((node.kind === 'property' || node.kind === 'methodCall') && node.name === 'is_admin');
  });
  return found;
}

/** The conditions around a node, and the statements before it that may return. */
function testsOver({ file, node: fn }: DeclaredFunction, { start }: Node): Node[] {
  const path = file.pathAt(start + 1).filter((node) => node.start >= fn.start && node.start <= start);
  const conditionOf = (node: Node): Node[] =>
    node.kind === 'if' || node.kind === 'ternary'
      ? [node.test]
      : node.kind === 'switch'
        ? [node.subject, ...node.cases.flatMap(({ test }) => test ?? [])]
        : node.kind === 'foreach'
          ? [node.subject]
          : node.kind === 'binary'
            ? [node.left]
            : [];
  const exits = path.flatMap(childrenOf).filter((node) => node.end <= start && returnsIn(node).length > 0);
  const conditions = path.flatMap(conditionOf).filter(({ end }) => end <= start);
  for (const exit of exits) walk(exit, (node) => void conditions.push(...conditionOf(node)));
  return conditions;
}
