import type { Project } from '../../project/project';
import { contains, type Location } from '../../text/location';
import type { Fix } from '../check';
import { insertionAfter, pathTo } from './statements';

/** Makes `name` public, next to the code that adds the rule at `rule`. */
export function registerVar(project: Project, name: string, rule: Location): Fix[] {
  const edit = /^[\w-]+$/.test(name) && (besideOthers(project, name, rule.uri) ?? inNewFilter(project, name, rule));
  return edit ? [{ title: `Register the query var "${name}"`, edits: [edit] }] : [];
}

/** Follows a `$vars[] = 'other';` that stands directly in one of the file's `query_vars` callbacks. */
function besideOthers(project: Project, name: string, uri: string): Fix['edits'][number] | undefined {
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

function inNewFilter(project: Project, name: string, rule: Location): Fix['edits'][number] | undefined {
  // A filter of the rules runs only during a flush, so the new one goes where that is hooked.
  const hooked = project.registry.hooks.find(({ hook, callback }) => {
    const fn = /rewrite_rules/.test(hook.text) && callback.declaration && project.code.functionOf(callback.declaration);
    return fn && fn.file.uri === rule.uri && contains(fn.file.locationOf(fn.node).range, rule.range.start);
  });
  const { file, path } = pathTo(project, hooked?.location ?? rule);
  const inClass = path.some(({ kind }) => kind === 'class');
  const anchor = inClass
    ? path.findLast(({ kind }) => kind === 'expression')
    : path.find((node) => node.kind === 'expression' || node.kind === 'function');
  if (!anchor || !';}'.includes(file.text[anchor.end - 1]!)) return undefined;
  const filter = [
    "add_filter( 'query_vars', function ( $vars ) {",
    `\t$vars[] = '${name}';`,
    '\treturn $vars;',
    '} );',
  ];
  return insertionAfter(file, anchor, inClass ? filter : ['', ...filter]);
}
