import { type Node, type PhpFile, walk } from '../../php';
import type { Project } from '../../project/project';
import type { Location } from '../../text/location';
import { type Edit, insertion, replacement } from './edit';

/** Makes the expression at a location the argument of a function. Undefined in a heredoc, which cannot hold a call. */
export function wrapInCall({ code }: Project, { uri, range }: Location, name: string): Edit[] | undefined {
  const file = code.file(uri);
  if (!file) return undefined;
  const [start, end] = [file.offsetAt(range.start), file.offsetAt(range.end)];
  const path = file.pathAt(start + 1);
  const at = path.findLastIndex((node) => node.start === start && node.end === end);
  if (at < 0) return undefined;
  if (path[at - 1]?.kind === 'template') return outOfString(file, path.slice(0, at + 1), name);
  return [insertion(file, start, `${name}( `), insertion(file, end, ' )')];
}

/** `"a $b c"` becomes `"a " . name( $b ) . " c"`. */
function outOfString(file: PhpFile, path: readonly Node[], name: string): Edit[] | undefined {
  const [holder, string, part] = path.slice(-3) as [Node, Node, Node];
  const { text } = file;
  // An operator that binds more tightly than `.` would take only a piece of the result.
  const bindsTightly = holder.kind === 'unary' || (holder.kind === 'binary' && holder.operator !== '.');
  if (text[string.start] !== '"' || bindsTightly || text.startsWith('${', part.start)) return undefined;
  const braces = Number(text[part.start - 1] === '{' && text[part.end] === '}');
  const [start, end] = [part.start - braces, part.end + braces];
  const [isFirst, isLast] = [start === string.start + 1, end === string.end - 1];
  const call = `${isFirst ? '' : '" . '}${name}( ${asCode(file, part)} )${isLast ? '' : ' . "'}`;
  return [replacement(file, { start: start - Number(isFirst), end: end + Number(isLast) }, call)];
}

/** In a string, the key of `$a[key]` has no quotes. */
function asCode(file: PhpFile, part: Node): string {
  let code = file.textOf(part);
  walk(part, (node) => {
    if (node.kind === 'string' && node.content.start === node.start)
      code = code.replace(`[${node.value}]`, `['${node.value}']`);
  });
  return code;
}
