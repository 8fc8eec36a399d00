import type { Project } from '../../project/project';
import { contains, type Location } from '../../text/location';
import type { Fix } from '../check';
import { type Edit, fixOf } from '../fixing/edit';
import { insertionAfter, returnsIn } from '../fixing/statements';
import { pathTo } from './statements';

/** Makes `name` public, next to the code that adds the rule at `rule`. */
export function registerVar(project: Project, name: string, rule: Location): Fix[] {
  if (!/^[\w-]+$/.test(name)) return [];
  return fixOf(
    `Register the query var "${name}"`,
    besideOthers(project, name, rule.uri) ?? inNewFilter(project, name, rule),
  );
}

/** Follows a `$vars[] = 'other';` that stands directly in one of the file's `query_vars` callbacks. */
function besideOthers(project: Project, name: string, uri: string): Edit[] | undefined {
  for (const { hook, callback, certain } of project.registry.hooks) {
    const fn =
      hook.text === 'query_vars' &&
      certain &&
      callback.declaration?.uri === uri &&
      project.code.functionOf(callback.declaration);
    if (!fn) continue;
    const list = fn.node.parameters[0]?.name;
    const last = fn.node.body.findLast((statement) => {
      const target =
        statement.kind === 'expression' && statement.expression.kind === 'assign' && statement.expression.target;
      return (
        target &&
        target.kind === 'index' &&
        !target.index &&
        target.base.kind === 'variable' &&
        target.base.name === list
      );
    });
    if (last) return insertionAfter(fn.file, last, [`$${list}[] = '${name}';`]);
  }
  return undefined;
}

function inNewFilter(project: Project, name: string, rule: Location): Edit[] | undefined {
  // A filter of the rules runs only during a flush, so the new one goes where that is hooked.
  const hooked = project.registry.hooks.find(({ hook, callback }) => {
    const fn = /rewrite_rules/.test(hook.text) && callback.declaration && project.code.functionOf(callback.declaration);
    return fn && fn.file.uri === rule.uri && contains(fn.file.locationOf(fn.node).range, rule.range.start);
  });
  const { file, path } = pathTo(project, hooked?.location ?? rule);
  const outermost = path.find(({ kind }) => kind === 'expression' || kind === 'function');
  // A function is declared even below a `return`, where a statement would not run.
  const isReached = outermost?.kind === 'expression' || returnsIn(file.statements).length === 0;
  const isInside = !isReached || path.some(({ kind }) => kind === 'class');
  const anchor = isInside ? path.findLast(({ kind }) => kind === 'expression') : outermost;
  if (!anchor) return undefined;
  const filter = [
    "add_filter( 'query_vars', function ( $vars ) {",
    `\t$vars[] = '${name}';`,
    '\treturn $vars;',
    '} );',
  ];
  return insertionAfter(file, anchor, isInside ? filter : ['', ...filter]);
}
