import { type Node, type PhpFile, walk } from '../../php';
import { type WrittenRoute, writtenRoutesIn } from '../../project/rest/written';
import type { Fix } from '../check';
import { fixOf, replacement } from '../fixing/edit';
import { type Fault, phpCheck } from '../rewrite/rule-check';

type ArrayNode = Extract<Node, { kind: 'array' }>;

const MESSAGE =
  'This route has no permission_callback, so anyone may call it, and WordPress logs a notice on each REST request. ' +
  'Add one, or __return_true if it is meant to be public.';

export const noPermission = phpCheck(
  { id: 'rest/no-permission', severity: 'warning', summary: 'A REST route with no permission callback.', slow: true },
  (project, uri) => writtenRoutesIn(project, uri).flatMap(faultsOf),
);

function faultsOf({ file, node, endpoints }: WrittenRoute): Fault[] {
  const lacking = endpoints.filter(({ callback, permission }) => callback && permission === null);
  if (lacking.length === 0) return [];
  const written = endpointsWrittenIn(node);
  const bare = written.filter((each) => !itemOf(each, 'permission_callback'));
  if (bare.length > 0 && bare.length <= lacking.length)
    return bare.map((each) => ({
      location: file.locationOf(itemOf(each, 'callback')!.key!),
      message: MESSAGE,
      fixes: markingPublic(file, each),
    }));
  const name = node.kind === 'call' ? node.callee : node;
  return [{ location: file.locationOf(name), message: MESSAGE }];
}

/** The arrays in a call that have a `callback`. */
function endpointsWrittenIn(call: Node): ArrayNode[] {
  const found: ArrayNode[] = [];
  walk(call, (node) => {
    const isEndpoint = node.kind === 'array' && itemOf(node, 'callback') !== undefined;
    if (isEndpoint) found.push(node);
    return !isEndpoint && node.kind !== 'function';
  });
  return found;
}

function itemOf({ items }: ArrayNode, name: string): ArrayNode['items'][number] | undefined {
  return items.find(({ key }) => key?.kind === 'string' && key.value === name);
}

function markingPublic(file: PhpFile, endpoint: ArrayNode): Fix[] {
  const { start, end } = itemOf(endpoint, 'callback')!;
  const gap = /\r?\n[ \t]*$/.exec(file.text.slice(endpoint.start, start))?.[0] ?? ' ';
  const added = replacement(file, { start: end, end }, `,${gap}'permission_callback' => '__return_true'`);
  return fixOf('Mark the route as public', added);
}
