import { type Foreach, type Node, walk } from '../../../php';
import type { Project } from '../../../project/project';
import type { ShortcodeRegistration } from '../../../registry/recognisers/shortcodes';
import { quoteRegex } from '../../../routers/fast-table';
import type { Location } from '../../../text/location';

/** Whether a tag is an entry of an array that a loop registers, and serves as nothing but the tag. */
export function isListedTag(project: Project, { tag, location }: ShortcodeRegistration, written: Location): boolean {
  const [literal, item, ...outer] = pathTo(project, written).reverse();
  if (literal?.kind !== 'string' || item?.kind !== 'item') return false;

  const around = pathTo(project, location);
  const call = around.findLast((node) => node.kind === 'call');
  const variable = (call?.args.find(({ name }) => name === 'tag') ?? call?.args[0])?.value;
  if (variable?.kind !== 'variable' || typeof variable.name !== 'string') return false;
  const isTag = (node?: Node) => node?.kind === 'variable' && node.name === variable.name;
  const loop = around.findLast(
    (node): node is Foreach => node.kind === 'foreach' && [node.key, node.value].some(isTag),
  );
  if (!loop) return false;

  // It could name a method or an option too.
  let uses = 0;
  walk(loop.body, (node) => {
    if (isTag(node) || (node.kind === 'function' && node.uses.some(({ name }) => name === variable.name))) uses++;
  });
  return uses === 1 && !isLookedUp(project, written.uri, arrayName(outer), tag.text);
}

function pathTo({ code }: Project, { uri, range }: Location): Node[] {
  const file = code.file(uri);
  return file?.pathAt(file.offsetAt(range.start)) ?? [];
}

/** `holders` are the nodes around an array, innermost first. */
function arrayName(holders: readonly Node[]): string | undefined {
  for (const node of holders) {
    const named = node.kind === 'assign' ? node.target : node;
    if (named.kind === 'function') return named.name;
    if ('name' in named && typeof named.name === 'string') return named.name;
  }
  return undefined;
}

/** `self::SHORTCODES['sitemap']`, anywhere in the same plugin or theme. */
function isLookedUp({ files, layout }: Project, uri: string, array: string | undefined, tag: string): boolean {
  if (array === undefined) return false;
  const lookUp = new RegExp(String.raw`\b${quoteRegex(array)}(?:\(\))?\s*\[\s*['"]${quoteRegex(tag)}['"]`);
  const unit = layout.unitOf(uri);
  return files.ofKind('php').some((file) => layout.unitOf(file.uri) === unit && lookUp.test(file.text));
}
