// The calls with which a classic theme brings in its other files.
import { lasting } from '../../base/derived';
import { detached } from '../../base/detached';
import { alternativesOf, type Call, knownPartOf, shortName, toText, type Value } from '../../php';
import type { Location } from '../../text/location';
import { locate } from '../../text/sourced-text';
import type { Project, SourceFile } from '../project';
import { couldBe } from './registrations';
import { filesUnder, pathIn, type Theme, themeFile } from './theme';

export interface PartCall {
  readonly function: string;
  /** The paths that it tries, in order, with `…` for what is computed. */
  readonly paths: readonly string[];
  /** Its arguments that name the file, or the function's name when none does. */
  readonly names: readonly Location[];
  readonly call: Location;
}

const BASES: Readonly<Record<string, string>> = { get_header: 'header', get_footer: 'footer', get_sidebar: 'sidebar' };

export const PART_FUNCTIONS = [
  ...Object.keys(BASES),
  'get_template_part',
  'locate_template',
  'get_search_form',
  'comments_template',
];

export const partCallsIn = lasting(({ code }: Project, uri: string): readonly PartCall[] =>
  PART_FUNCTIONS.some((name) => code.mentions(uri, name))
    ? detached(code.callsIn(uri, PART_FUNCTIONS).flatMap(partCallsOf))
    : [],
);

/** One for each file that it may be told to load, as by `$a ? 'x' : 'y'`. */
function partCallsOf(call: Call): PartCall[] {
  const { node, file } = call;
  if (node.kind !== 'call' || node.callee.kind !== 'name') return [];
  const name = shortName(node.callee.resolved).toLowerCase();
  const given = node.args.slice(0, name === 'get_template_part' ? 2 : name === 'get_search_form' ? 0 : 1);
  const written = given.flatMap(({ value }) =>
    value.kind === 'array' ? value.items.map((item) => item.value) : value,
  );
  const names = written.flatMap((each) =>
    each.kind === 'string' ? (locate(file.sourced(each)) ?? file.locationOf(each.content)) : [],
  );
  return pathsOf(name, call).map((paths) => ({
    function: name,
    paths,
    names: names.length > 0 ? names : [file.locationOf(node.callee)],
    call: call.location,
  }));
}

function pathsOf(name: string, call: Call): string[][] {
  const textsOf = (value: Value | undefined) =>
    value ? alternativesOf(value).map((each) => knownPartOf(toText(each)) ?? '…') : [''];
  const withVariant = (base: string, variant: Value | undefined) =>
    textsOf(variant).map((text) => [...(text ? [`${base}-${text}.php`] : []), `${base}.php`]);
  if (name in BASES) return withVariant(BASES[name]!, call.argument(0, 'name'));
  if (name === 'get_template_part') {
    // A slug with no file name is a default that a setting is meant to fill.
    const slugs = textsOf(call.argument(0, 'slug')).map((slug) => slug.replace(/(?<=^|\/)$/, '…'));
    return slugs.flatMap((slug) => withVariant(slug, call.argument(1, 'name')));
  }
  if (name === 'get_search_form') return [['searchform.php']];
  if (name === 'comments_template') return textsOf(call.argument(0, 'file')).map((file) => [file || 'comments.php']);
  const list = call.argument(0, 'template_names');
  return [(list?.kind === 'array' ? list.values() : [list]).flatMap(textsOf).filter(Boolean)];
}

/** The files that a call may load: any that a computed path could be, then the first that is surely there. */
export function filesLoadedBy(project: Project, theme: Theme, paths: readonly string[]): SourceFile[] {
  const found = new Set<SourceFile>();
  for (const path of paths) {
    const file = path.includes('…') ? undefined : themeFile(project, theme, path);
    if (file) return [...found.add(file)];
    // With nothing known of its start, it could be any file.
    if (!/^[^…]+…/.test(path)) continue;
    for (const each of phpPathsOf(project, theme))
      if (couldBe(each, path.replace(/^\/+/, ''))) found.add(themeFile(project, theme, each)!);
  }
  return [...found];
}

/** From the folder of the theme or of its parent. */
export function phpPathsOf(project: Project, { units }: Theme): string[] {
  return [
    ...new Set(units.flatMap((unit) => filesUnder(project, 'php', unit.root).map(({ uri }) => pathIn(unit, uri)))),
  ];
}
