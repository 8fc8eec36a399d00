import { URI, Utils } from 'vscode-uri';
import { UserError } from '../../../base/user-error';
import { planChange } from '../../../edits';
import type { Project } from '../../../project/project';
import type { Scaffold, ScaffoldTarget } from '../../../protocol';
import { isKnown } from '../../../registry/known-names';
import type { Unit } from '../../../registry/unit';
import { activationEdits } from './activation';
import { requireEdits } from './include';
import { freeWords, titleOf, wordsOf } from './names';
import { phpString } from './php-string';

/** Where one new piece of code goes, and the names that are free for it. */
export interface Target {
  /** Starts the name of each function and query var. */
  readonly prefix: string;
  /** Fit for a file's name. */
  readonly slug: string;
  /** The plugin's main file, as the new code can name it. A theme has none. */
  readonly mainFile: string | undefined;
  /** What a new plugin still needs. Code in an existing plugin or theme has none. */
  readonly activation: string | undefined;
  /** `others` are further files, by their paths from the code's folder. `summary` must hold no users' text. */
  write(summary: string, code: string, others?: Readonly<Record<string, string>>): Omit<Scaffold, 'message'>;
}

const GUARD = "defined( 'ABSPATH' ) || exit;";

export function scaffoldTargets(project: Project, uri: string | undefined): ScaffoldTarget[] {
  const current = uri === undefined ? undefined : project.layout.unitOf(uri);
  const existing = hostsIn(project)
    .sort((a, b) => Number(b === current) - Number(a === current))
    .map(({ root, name, kind }) => ({ root, label: name, description: kind }));
  // WordPress does not look for a plugin inside another, or inside a theme.
  const fits =
    project.roots.length > 0 &&
    !hostsIn(project).some(({ root }) => `${pluginsFolder(project)}/`.startsWith(`${root}/`));
  return fits || existing.length === 0 ? [...existing, { label: 'A new plugin', description: '' }] : existing;
}

/** `subject` holds the words that the code is named after. `isTaken` says whether a prefix would clash. */
export function targetFor(
  project: Project,
  root: string | undefined,
  subject: readonly string[],
  isTaken: (prefix: string) => boolean,
): Target {
  const unit = hostsIn(project).find((each) => each.root === root);
  if (root !== undefined && !unit) throw new UserError('That is not the folder of an active plugin or theme.');
  if (project.roots.length === 0) throw new UserError('Open a folder first: the new files need somewhere to go.');

  const owner = unit ? wordsOf(unit.headers['Text Domain'] || unit.name) : ['site'];
  const prefixOf = (words: readonly string[]) => [...owner, ...words].join('_').replace(/^(?=\d)/, 'site_');
  const folderOf = (slug: string) => unit?.root ?? join(pluginsFolder(project), slug);
  const codeOf = (slug: string) => join(folderOf(slug), unit ? `includes/${slug}.php` : `${slug}.php`);
  const words = freeWords(subject, (candidate) => {
    const slug = candidate.join('-');
    const isInTheWay = unit
      ? [codeOf(slug), join(codeOf(slug), `../templates/${slug}.php`)].some((uri) => project.files.get(uri))
      : project.layout.units.some((each) => each.root === folderOf(slug));
    return isInTheWay || isTaken(prefixOf(candidate));
  });
  const slug = words.join('-');
  const entry = unit?.entries[0];
  const main = entry && `dirname( __DIR__ ) . ${phpString(`/${Utils.basename(URI.parse(entry))}`)}`;
  return {
    prefix: prefixOf(words),
    slug,
    mainFile: unit?.kind === 'theme' ? undefined : (main ?? '__FILE__'),
    activation: unit ? undefined : activationAdvice(project),
    write(summary, code, others = {}) {
      const header = unit ? summary : `Plugin Name: ${titleOf(words)}\n * Description: ${summary}`;
      const files = [
        { uri: codeOf(slug), text: `<?php\n/**\n * ${header}\n */\n\n${GUARD}\n\n${code}` },
        ...Object.entries(others).map(([path, text]) => ({
          uri: join(codeOf(slug), `../${path}`),
          text: `<?php\n${GUARD}\n\n${text}`,
        })),
      ];
      const edits = entry
        ? requireEdits(project.code.file(entry)!, `includes/${slug}.php`)
        : activationEdits(project, slug);
      const changed = planChange(project, edits, files).filter(({ uri }) => !files.some((file) => file.uri === uri));
      return { files, edits: changed.flatMap(({ uri, edits }) => edits.map((edit) => ({ uri, edit }))) };
    },
  };
}

function activationAdvice({ layout }: Project): string {
  return layout.activation?.plugins.basis === 'site'
    ? "The site's content has the new plugin inactive: activate it and export again, or list the active plugins in signpost.json."
    : 'Activate the new plugin to use it.';
}

export function isFunctionTaken({ code }: Project, name: string): boolean {
  return isKnown('function', name) || code.findFunction(name) !== undefined;
}

/** Plugins and themes with a folder of their own, and a file that WordPress loads. */
function hostsIn({ layout, code }: Project): Unit[] {
  return layout.units.filter(
    ({ kind, active, root, entries: [entry] }) =>
      active && (kind === 'plugin' || kind === 'theme') && entry && entry !== root && code.has(entry),
  );
}

function pluginsFolder({ layout, roots }: Project): string {
  const [root] = roots as [string];
  const neighbour = layout.units.find((unit) => unit.kind === 'plugin' && unit.root.startsWith(`${root}/`));
  if (neighbour) return join(neighbour.root, '..');
  const theme = layout.units.find(
    (unit) => unit.kind === 'theme' && unit.root.startsWith(`${root}/`) && /\/themes\/[^/]+$/.test(unit.root),
  );
  if (theme && join(theme.root, '..') !== root) return join(theme.root, '../../plugins');
  return layout.core ? join(layout.core.root, 'wp-content/plugins') : root;
}

function join(uri: string, path: string): string {
  return Utils.joinPath(URI.parse(uri), path).toString();
}
