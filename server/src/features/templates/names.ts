// Templates, parts, patterns, navigations, blocks and a classic theme's files, as names that lead somewhere.
import { SymbolKind } from 'vscode-languageserver-types';
import { blockTypeIn, blockTypesNamed, blockTypesOf } from '../../project/blocks/types';
import type { Project, SourceFile } from '../../project/project';
import { type Template, templateIn, templatesOf } from '../../project/templates/catalogue';
import { candidatesFor } from '../../project/templates/inclusions';
import { mentionAt, mentionsOf, type NamedKind } from '../../project/templates/mentions';
import { filesLoadedBy, PART_FUNCTIONS, type PartCall, partCallsIn } from '../../project/templates/php-parts';
import { registeredBlocks, registeredPatterns, runsWith } from '../../project/templates/registrations';
import { activeTheme, type Theme, themeFor } from '../../project/templates/theme';
import { contains, type Location, startOfLine } from '../../text/location';
import type { Cursor } from '../feature';
import type { Declaration, NameKind } from '../names/name-kind';

export const KIND_LABELS: Readonly<Record<NamedKind, string>> = {
  template: 'template',
  part: 'template part',
  pattern: 'pattern',
  'synced-pattern': 'synced pattern',
  navigation: 'navigation',
  block: 'block',
};

/** A name means something only in a theme, so it travels with a file that is of that theme. */
const withFile = (uri: string, name: string) => `${uri} ${name}`;

function apart(project: Project, joined: string): [Theme, string] {
  const at = joined.indexOf(' ');
  return [themeFor(project, joined.slice(0, at)), joined.slice(at + 1)];
}

function declarationsOf(named: readonly { name: string; location?: Location }[]): Declaration[] {
  return named.flatMap(({ name, location }) => (location ? { name, location } : []));
}

/** The name in a pattern's header, in a `block.json`, or in the call that registers either. */
function declaredAt({ project, file, position }: Cursor, kind: NamedKind): Declaration | undefined {
  const theme = themeFor(project, file.uri);
  const registers = (name: string) => file.kind === 'php' && project.code.mentions(file.uri, name);
  const declared =
    kind === 'block'
      ? [
          file.kind === 'metadata' && blockTypeIn(file),
          registers('register_block_type') && registeredBlocks(project, theme).named,
        ]
      : kind === 'pattern' && file.kind === 'php'
        ? [
            templateIn(project, theme, file.uri),
            registers('register_block_pattern') && registeredPatterns(project, theme).named,
          ]
        : [];
  return declarationsOf(declared.flatMap<Pick<Template, 'name' | 'location'>>((each) => each || [])).find(
    ({ location: { uri, range } }) =>
      uri === file.uri && range.start.line === range.end.line && contains(range, position),
  );
}

function markupNames(kind: NamedKind, symbolKind?: SymbolKind): NameKind {
  return {
    label: KIND_LABELS[kind],
    symbolKind,
    nameAt(cursor) {
      const { project, file, position } = cursor;
      const mention = mentionAt(project, file, position);
      const found = mention ? mention.kind === kind && mention : declaredAt(cursor, kind);
      return found ? { name: withFile(file.uri, found.name), range: found.location.range } : undefined;
    },
    declarations(project, joined) {
      if (joined === undefined) return declarationsOf(allOfKind(project, kind));
      const [theme, name] = apart(project, joined);
      return declarationsOf(
        kind === 'block' ? blockTypesNamed(project, theme, name) : candidatesFor(project, theme, kind, name),
      );
    },
    uses(project, joined) {
      const [theme, name] = apart(project, joined);
      return mentionsOf(project, theme, kind, name).map(({ location }) => location);
    },
  };
}

function allOfKind(project: Project, kind: NamedKind): readonly Pick<Template, 'name' | 'location'>[] {
  if (kind === 'block') return blockTypesOf(project, activeTheme(project));
  return kind === 'part' || kind === 'pattern' ? [...templatesOf(project, kind).values()].flat() : [];
}

export function partCallAt({ project, file, position }: Cursor): { calls: PartCall[]; location: Location } | undefined {
  const isHere = ({ range }: Location) => contains(range, position);
  const calls = file.kind === 'php' ? partCallsIn(project, file.uri).filter(({ names }) => names.some(isHere)) : [];
  return calls[0] && { calls, location: calls[0].names.find(isHere)! };
}

/** The calls that may load one of some files. */
export function callsLoading(project: Project, theme: Theme, files: readonly SourceFile[]): Location[] {
  const callers = new Set(PART_FUNCTIONS.flatMap((name) => project.code.filesMentioning(name)));
  return [...callers]
    .filter((uri) => runsWith(project, theme, uri))
    .flatMap((uri) => partCallsIn(project, uri))
    .filter(({ paths }) => filesLoadedBy(project, theme, paths).some((file) => files.includes(file)))
    .map(({ names }) => names[0]!);
}

function filesNamed(project: Project, joined: string): [Theme, SourceFile[]] {
  const [theme, lists] = apart(project, joined);
  return [theme, (JSON.parse(lists) as string[][]).flatMap((paths) => filesLoadedBy(project, theme, paths))];
}

const themeFileNames: NameKind = {
  label: 'template file',
  nameAt(cursor) {
    const { calls, location } = partCallAt(cursor) ?? {};
    return (
      location && {
        name: withFile(location.uri, JSON.stringify(calls!.map(({ paths }) => paths))),
        range: location.range,
      }
    );
  },
  declarations: (project, joined) =>
    joined === undefined
      ? []
      : filesNamed(project, joined)[1].map(({ uri }) => ({ name: uri, location: startOfLine(uri, 0) })),
  uses: (project, joined) => callsLoading(project, ...filesNamed(project, joined)),
};

export const templateNames: readonly NameKind[] = [
  markupNames('part', SymbolKind.Module),
  markupNames('pattern', SymbolKind.Module),
  markupNames('block', SymbolKind.Struct),
  markupNames('template'),
  markupNames('synced-pattern'),
  markupNames('navigation'),
  themeFileNames,
];
