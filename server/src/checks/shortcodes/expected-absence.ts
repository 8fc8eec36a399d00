import { type Node, type PhpFile, walk } from '../../php';
import type { Project, SourceFile } from '../../project/project';
import { mentionsIn } from '../../project/shortcodes/mentions';
import { functionName, RUNNING_FUNCTIONS } from '../../shortcodes/php-runs';

const COMPARISONS = ['==', '===', '!=', '!==', '<>'];
/** Given `[tag`, these fill a placeholder or see whether the tag was left as it was. */
const SEARCHES = /^(?:str_i?replace|strtr|preg_(?:replace|replace_callback|match)|stri?pos|str_contains)$/;

/** Whether the file's code knows that a tag may not be registered: it asks, fills it in itself, or looks at the result. */
export function expectsAbsence(project: Project, { kind, uri }: SourceFile, tag: string): boolean {
  const file = kind === 'php' && project.code.file(uri);
  if (!file) return false;
  const asks = () => mentionsIn(project, uri).some((each) => each.by === 'shortcode_exists' && each.tag === tag);
  if (project.code.mentions(uri, 'shortcode_exists') && asks()) return true;
  const opener = `[${tag}`;
  for (let at = file.text.indexOf(opener); at >= 0; at = file.text.indexOf(opener, at + 1)) {
    if (/[\w-]/.test(file.text.charAt(at + opener.length))) continue;
    const path = file.pathAt(at);
    const call = path.findLast((node) => node.kind === 'call');
    if (call && SEARCHES.test(functionName(call) ?? '')) return true;
    const scope = path.findLast((node) => node.kind === 'function')?.body ?? file.statements;
    const holder = path.findLast((node) => node.kind === 'assign');
    const isInput = (node: Node) =>
      file.textOf(node).includes(opener) || (holder !== undefined && file.textOf(node) === file.textOf(holder.target));
    if (comparesResult(file, scope, isInput)) return true;
  }
  return false;
}

/** `do_shortcode( $text ) === $text`, also by way of a variable. */
function comparesResult(file: PhpFile, scope: readonly Node[], isInput: (node: Node) => boolean): boolean {
  const results = new Set<string>();
  const compared: (readonly [string, Node])[] = [];
  walk(scope, (node, parent) => {
    if (node.kind === 'binary' && COMPARISONS.includes(node.operator))
      compared.push([file.textOf(node.left), node.right], [file.textOf(node.right), node.left]);
    if (node.kind !== 'call' || !RUNNING_FUNCTIONS.includes(functionName(node) ?? '')) return;
    if (node.args[0] && isInput(node.args[0].value))
      results.add(file.textOf(parent?.kind === 'assign' ? parent.target : node));
  });
  return compared.some(([result, other]) => results.has(result) && isInput(other));
}
