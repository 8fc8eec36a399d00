// Calls of wp_list_pages() and its kin, and the user's own functions that wrap them.
import {
  type CallSite,
  type DeclaredFunction,
  type Node,
  type PhpFile,
  callSitesIn,
  shortName,
  walk,
} from '../../../php';
import type { Project } from '../../../project/project';
import { isKnown } from '../../../registry/known-names';
import type { MenuChoice } from '../menu-choices';
import { emptyLocationIn, withStandIn } from './empty-locations';
import { Slicer, calleeOf } from './slice';
import { type SnippetParts, emptyArgument, snippetOf } from './snippet';
import type { CodeSubject } from './subject';

export const LIST_FUNCTIONS = [
  'wp_list_pages',
  'wp_page_menu',
  'wp_list_categories',
  'wp_nav_menu',
  'get_pages',
  'wp_dropdown_pages',
];
/** What `load_template()` brings into a template's scope, less the query vars. */
const TEMPLATE_GLOBALS = 'global $posts, $post, $wp_query, $wp_rewrite, $wpdb, $wp, $id;';
const MOST_WRAPPING = 3;

/** The calls, in a file, of the function that is written with this name. */
export function callsOf(project: Project, file: PhpFile, name: string): CodeSubject[] {
  const wrapper =
    LIST_FUNCTIONS.includes(name) || isKnown('function', name) ? undefined : project.code.findFunction(name, file.uri);
  if (!LIST_FUNCTIONS.includes(name) && !(wrapper && wrapsList(project, wrapper))) return [];
  return callSitesIn(file, [name]).flatMap((site, index) => {
    const { node } = site;
    if (node.kind !== 'call' || node.reference) return [];
    const needs = [
      ...(wrapper ? [{ name: wrapper.label, uri: wrapper.file.uri }] : []),
      ...namedIn(project, file, site),
    ];
    const snippet = (menu?: MenuChoice) => {
      const { pieces, ...slice } = sliceOf(file, site);
      return snippetOf(project, { ...slice, pieces: withStandIn(pieces, menu), needs });
    };
    const emptyLocation = () => {
      const statements = new Slicer(file).before(node, site.path);
      const run = [...statements.map(({ at, text }) => ({ start: at, end: at + text.length })), node];
      return emptyLocationIn(project, file, run) ?? (wrapper && emptyLocationIn(project, wrapper.file, [wrapper.node]));
    };
    const id = `call ${name} ${index}`;
    return [{ id, title: `${shortName(name)}()`, name: node.callee, extent: node, emptyLocation, snippet }];
  });
}

export function wrapperOf(project: Project, declared: DeclaredFunction): CodeSubject | undefined {
  const { node, file, owner, label } = declared;
  if (!['function', 'method'].includes(node.form) || !wrapsList(project, declared)) return undefined;
  const callee = !owner ? `\\${node.name}` : `${node.modifiers.includes('static') ? 'self::' : '$this->'}${node.name}`;
  const snippet = (menu?: MenuChoice) => {
    const required = node.parameters.filter((parameter) => !parameter.default && !parameter.variadic);
    const text = `return ${callee}( ${required.map((parameter) => emptyArgument(file, parameter)).join(', ')} );`;
    const needs = [{ name: owner?.name ?? label, uri: file.uri }];
    const pieces = withStandIn([{ at: node.start, text }], menu);
    return snippetOf(project, { file, pieces, className: owner?.name, needs });
  };
  const emptyLocation = () => emptyLocationIn(project, file, [node]);
  const { nameSpan } = node;
  return {
    id: `function ${label}`,
    title: `${shortName(label)}()`,
    name: nameSpan,
    extent: nameSpan,
    emptyLocation,
    snippet,
  };
}

/** A function that only asks for pages is a helper, not a template function. */
function wrapsList(project: Project, { node, file }: DeclaredFunction, depth = 1): boolean {
  let [lists, asksForPages, makesMarkup] = [false, false, false];
  walk(node.body, (inner) => {
    if (inner.kind === 'echo' || (inner.kind === 'string' && /<\w/.test(inner.value))) makesMarkup = true;
    if (inner.kind === 'call' && inner.callee.kind === 'name') {
      const name = calleeOf(inner);
      const callee = depth < MOST_WRAPPING ? project.code.findFunction(inner.callee.resolved, file.uri) : undefined;
      if (name === 'get_pages') asksForPages = true;
      else lists ||= LIST_FUNCTIONS.includes(name) || (callee !== undefined && wrapsList(project, callee, depth + 1));
    }
    return !lists && inner.kind !== 'closure';
  });
  return lists || (asksForPages && makesMarkup);
}

function sliceOf(file: PhpFile, { node, path }: CallSite): SnippetParts {
  const slicer = new Slicer(file);
  const statements = slicer.before(node, path);
  const functions = path.filter((holder) => holder.kind === 'function');
  const parameters = functions
    .flatMap((holder) => holder.parameters)
    .filter(({ name }) => slicer.needed.has(name))
    .map((parameter) => `$${parameter.name} = ${emptyArgument(file, parameter)};`);
  const opening = { at: 0, text: functions.length > 0 ? parameters.join(' ') : TEMPLATE_GLOBALS };
  const call = { at: node.start, text: `return ${file.textOf(node)};` };
  const owner = file.classes.find((candidate) => path.includes(candidate));
  const usesClass = [...statements, call].some(({ text }) => /\$this\b|\b(self|static|parent)::/.test(text));
  return { file, pieces: [opening, ...statements, call], className: usesClass ? owner?.name : undefined };
}

/** The class around a call, and the walkers made on the way to it: the include that loads them is not run. */
function namedIn({ code }: Project, file: PhpFile, { node, path }: CallSite): { name: string; uri: string }[] {
  const named: { name: string; uri: string }[] = [];
  const owner = file.classes.find((candidate) => path.includes(candidate));
  if (owner) named.push({ name: owner.name, uri: file.uri });
  const scope: Node | readonly Node[] = path.findLast(({ kind }) => kind === 'function') ?? file.statements;
  walk(scope, (inner, parent) => {
    if (inner.start > node.end || (parent && (inner.kind === 'class' || inner.kind === 'function'))) return false;
    const found = inner.kind === 'new' && inner.class.kind === 'name' && code.findClass(inner.class.resolved, file.uri);
    if (found && found.ancestors.some((name) => /^Walker/i.test(name)))
      named.push({ name: found.name, uri: found.file.uri });
    return true;
  });
  return named;
}
