// The PHP that renders a block: its `render.php`, or its `render_callback`.
import { URI, Utils } from 'vscode-uri';
import { lasting } from '../../base/derived';
import { detached } from '../../base/detached';
import { NULL, textOf, toArray } from '../../php';
import type { Location } from '../../text/location';
import type { Project } from '../project';
import { filesUnder } from '../templates/theme';
import { type BlockType, blockTypeIn } from './types';

export interface RenderCallback {
  readonly block: string;
  /** The whole function. */
  readonly location: Location;
}

const REGISTERS = ['register_block_type', 'register_block_type_from_metadata'];

/** The block whose `render.php` a file is. */
export function blockRenderedBy(project: Project, uri: string): BlockType | undefined {
  const root = project.layout.unitOf(uri)?.root;
  const candidates = root ? filesUnder(project, 'metadata', root) : project.files.ofKind('metadata');
  return candidates.map((file) => blockTypeIn(file)).find((type) => type?.renderUri === uri);
}

/** Those that a file declares, and that its own plugin or theme registers. */
export function renderCallbacksIn(project: Project, uri: string): RenderCallback[] {
  const { code, layout } = project;
  return [...new Set(REGISTERS.flatMap((name) => code.filesMentioning(name)))]
    .filter((caller) => layout.unitOf(caller) === layout.unitOf(uri))
    .flatMap((caller) => callbacksRegisteredIn(project, caller))
    .filter(({ location }) => location.uri === uri);
}

export const callbacksRegisteredIn = lasting((project: Project, uri: string): RenderCallback[] =>
  detached(
    project.code.callsIn(uri, REGISTERS).flatMap((call) => {
      const callback = toArray(call.argument(1, 'args') ?? NULL).get('render_callback');
      const resolved = callback && project.code.resolveCallable(callback, uri);
      const block = nameOf(project, textOf(call.argument(0)) ?? '');
      if (!block || resolved?.kind !== 'found') return [];
      return { block, location: resolved.function.file.locationOf(resolved.function.node) };
    }),
  ),
);

/** A block is registered by its name, by its `block.json`, or by the folder of that. */
function nameOf({ files }: Project, given: string): string | undefined {
  if (/^[a-z\d-]+\/[a-z\d-]+$/.test(given)) return given;
  const path = Utils.resolvePath(URI.file(given), given.endsWith('block.json') ? '.' : 'block.json');
  const file = files.get(path.toString());
  return file && blockTypeIn(file)?.name;
}
