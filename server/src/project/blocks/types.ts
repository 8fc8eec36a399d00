// The blocks that a site has: core's, and those of `block.json` files, metadata collections and `register_block_type()`.
import { findNodeAtLocation, getNodeValue, parseTree } from 'jsonc-parser';
import { URI, Utils } from 'vscode-uri';
import { groupBy } from '../../base/collections';
import { derived, lasting } from '../../base/derived';
import { detached } from '../../base/detached';
import { spanOfValue } from '../../blocks/attributes';
import { CORE_BLOCKS } from '../../blocks/core';
import { type BlockMetadata, blockMetadataOf } from '../../blocks/metadata';
import { textOf, toPlain } from '../../php';
import type { Location } from '../../text/location';
import type { Project, SourceFile } from '../project';
import { registeredBlocks, runsWith } from '../templates/registrations';
import type { Theme } from '../templates/theme';

export interface BlockType extends BlockMetadata {
  /** Of its name. Absent for core's. */
  readonly location?: Location;
  /** The URI of its `render.php`. */
  readonly renderUri?: string;
}

const COLLECTIONS = ['wp_register_block_metadata_collection', 'wp_register_block_types_from_metadata_collection'];

export const blockTypeIn = derived(({ uri, text, lines }: SourceFile): BlockType | undefined => {
  const tree = uri.endsWith('/block.json') ? parseTree(text) : undefined;
  const metadata = tree && blockMetadataOf(getNodeValue(tree));
  if (!metadata) return undefined;
  const { start, end } = spanOfValue(findNodeAtLocation(tree, ['name'])!);
  const renderUri = metadata.render && Utils.resolvePath(URI.parse(uri), '..', metadata.render).toString();
  return detached({ ...metadata, location: { uri, range: lines.rangeOf(start, end) }, renderUri });
});

/** A manifest returns the metadata of many blocks. Each is evaluated alone, since all together are over any limit. */
const blockTypesInManifest = lasting(({ code }: Project, uri: string): BlockType[] => {
  const file = code.file(uri);
  const list = file?.statements.find((statement) => statement.kind === 'return')?.value;
  if (list?.kind !== 'array') return [];
  return detached(
    list.items.flatMap(({ key, value }) => {
      const metadata = blockMetadataOf(toPlain(code.evaluate(file!, value)));
      return metadata ? { ...metadata, location: file!.locationOf(key ?? value) } : [];
    }),
  );
});

const manifestsNamedIn = lasting(({ code }: Project, uri: string): string[] =>
  code.callsIn(uri, COLLECTIONS).flatMap((call) => {
    const path = textOf(call.argument(1, 'manifest'));
    return path ? Utils.resolvePath(URI.file(path)).toString() : [];
  }),
);

function inCollections(project: Project, theme: Theme): BlockType[] {
  const callers = COLLECTIONS.flatMap((name) => project.code.filesMentioning(name));
  const manifests = callers
    .filter((uri) => runsWith(project, theme, uri))
    .flatMap((uri) => manifestsNamedIn(project, uri));
  return [...new Set(manifests)].flatMap((uri) => blockTypesInManifest(project, uri));
}

const inJsonFiles = derived((project: Project, theme: Theme) =>
  groupBy(
    project.files.ofKind('metadata').flatMap((file) => (runsWith(project, theme, file.uri) && blockTypeIn(file)) || []),
    ({ name }) => name,
  ),
);

const inPhp = derived((project: Project, theme: Theme) => {
  const called = registeredBlocks(project, theme)
    .named.filter(({ name }) => /^[a-z\d-]+\/[a-z\d-]+$/.test(name))
    .map(({ name, title, attributes, isDynamic, location }) => ({
      ...blockMetadataOf({ name, title, attributes })!,
      isDynamic,
      location,
    }));
  return groupBy<BlockType, string>([...called, ...inCollections(project, theme)], ({ name }) => name);
});

/** Each declaration of a block. A `block.json` counts whether or not the code that registers it is found. */
export function blockTypesNamed(project: Project, theme: Theme, name: string): readonly BlockType[] {
  const core = CORE_BLOCKS.get(name);
  return core ? [core] : (inJsonFiles(project, theme).get(name) ?? inPhp(project, theme).get(name) ?? []);
}

/** One of each name, core's last. */
export const blockTypesOf = derived((project: Project, theme: Theme): readonly BlockType[] => {
  const names = [...inJsonFiles(project, theme).keys(), ...inPhp(project, theme).keys(), ...CORE_BLOCKS.keys()];
  return [...new Set(names)].map((name) => blockTypesNamed(project, theme, name)[0]!);
});

export function namespaceOf(name: string): string {
  return name.slice(0, Math.max(0, name.indexOf('/')));
}
