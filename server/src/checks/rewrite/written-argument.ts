import { type ArrayItem, type PhpFile, walk } from '../../php';
import type { Project } from '../../project/project';
import type { Location } from '../../text/location';
import { pathTo } from './statements';

export interface WrittenArgument {
  readonly file: PhpFile;
  readonly item: ArrayItem;
}

/** The entry with a key in a registering call's arrays, or else the last one before it in its function. */
export function writtenArgument(project: Project, call: Location, key: string): WrittenArgument | undefined {
  if (!project.code.has(call.uri)) return undefined;
  const { file, path, span } = pathTo(project, call);
  let item: ArrayItem | undefined;
  walk(path.findLast((node) => node.kind === 'function')?.body ?? file.statements, (node) => {
    if (node.start >= span.end) return false;
    // What an earlier registration was given is not this one's.
    if (
      node.kind === 'call' &&
      node.end <= span.start &&
      /^\\?register_(?:post_type|taxonomy)\b/.test(file.textOf(node.callee))
    ) {
      item = undefined;
      return false;
    }
    if (node.kind === 'item' && node.key?.kind === 'string' && node.key.value === key) item = node;
    return true;
  });
  return item && { file, item };
}

/** Where the first of these arguments is written that is more than a switch; else the call's first string, or the call. */
export function placeOfArgument(project: Project, call: Location, ...keys: readonly string[]): Location {
  if (!project.code.has(call.uri)) return call;
  const written = keys.map((key) => writtenArgument(project, call, key)?.item.value);
  const { file, path } = pathTo(project, call);
  const node = path.findLast((each) => each.kind === 'call' || each.kind === 'methodCall');
  const given =
    node?.args[/add_permastruct$/.test(node.kind === 'call' ? file.textOf(node.callee) : '') ? 1 : 0]?.value;
  const value = written.find((each) => each && each.kind !== 'constant') ?? given;
  if (!value) return call;
  return file.locationOf(value.kind === 'string' && value.value !== '' ? value.content : value);
}
