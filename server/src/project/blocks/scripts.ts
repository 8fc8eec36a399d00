import { derived } from '../../base/derived';
import { detached } from '../../base/detached';
import type { Project, Script } from '../project';
import { runsWith } from '../templates/registrations';
import type { Theme } from '../templates/theme';
import { namespaceOf } from './types';

/** A name in quotes, or a namespace and its slash to which the rest is joined. */
const QUOTED_NAME = /["'`]([a-z][a-z\d-]*\/(?:[a-z][a-z\d-]*(?=["'`])|(?=["'`$])))/g;
/** A plugin or theme that has none of these gives the editor no script. */
const LOADS_EDITOR_SCRIPTS = [
  'enqueue_block_editor_assets',
  'enqueue_block_assets',
  'register_block_type',
  'register_block_type_from_metadata',
  'wp_register_block_types_from_metadata_collection',
];

const namesIn = derived((script: Script): ReadonlySet<string> => {
  const text = script.read();
  const names = /[bB]lock/.test(text) ? new Set(Array.from(text.matchAll(QUOTED_NAME), ([, name]) => name!)) : [];
  return new Set(detached([...names]));
});

/** Whether a script of an active plugin or theme names a block, and so may register it in the editor. */
export function isNamedByScript(project: Project, theme: Theme, name: string): boolean {
  const { code, files, layout } = project;
  const namespace = namespaceOf(name);
  const loaders = LOADS_EDITOR_SCRIPTS.flatMap((each) => code.filesMentioning(each));
  const units = new Set([
    ...layout.units.filter(({ slug, active }) => active && slug.includes(namespace)),
    ...theme.units,
    ...loaders.flatMap((uri) => (runsWith(project, theme, uri) && layout.unitOf(uri)) || []),
  ]);
  return [...units].some(({ root }) =>
    files.scriptsUnder(root).some((script) => namesIn(script).has(name) || namesIn(script).has(`${namespace}/`)),
  );
}
