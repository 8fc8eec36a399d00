import { SymbolKind } from 'vscode-languageserver-types';
import { typeMentionAt, usesOfType } from '../../project/content-types/mentions';
import { TYPE_NOUNS, typeCallsOf, type TypeKind } from '../../project/content-types/registrations';
import { contains, type Range } from '../../text/location';
import { locate } from '../../text/sourced-text';
import type { Cursor } from '../feature';
import type { NameKind } from '../names/name-kind';

const KINDS = ['post-type', 'taxonomy'] as const;

/** They cannot be renamed: the database holds the name with each post and term. */
export function namesOfKind(kind: TypeKind): NameKind {
  return {
    label: TYPE_NOUNS[kind],
    symbolKind: SymbolKind.Struct,
    nameAt(cursor) {
      const found = typeAt(cursor);
      return found?.kind === kind ? { name: found.name, range: found.range } : undefined;
    },
    declarations: (project, name) =>
      typeCallsOf(project, kind, name).map((call) => ({
        name: call.name.text,
        location: (call.name.pieces.length === 1 && locate(call.name)) || call.location,
      })),
    uses: (project, name) => usesOfType(project, kind, name),
  };
}

/** The name that is written out under the cursor: where it is used, or in the constant or list that registers it. */
export function typeAt({
  project,
  file,
  position,
}: Cursor): { kind: TypeKind; name: string; range: Range } | undefined {
  const php = file.kind === 'php' ? project.code.file(file.uri) : undefined;
  const mention = php && typeMentionAt(php, php.offsetAt(position));
  if (mention?.name) return { kind: mention.kind, name: mention.name, range: php!.locationOf(mention).range };
  for (const { kind, name } of KINDS.flatMap((each) => typeCallsOf(project, each))) {
    const [piece, other] = name.pieces;
    if (piece?.verbatim && !other && piece.location.uri === file.uri && contains(piece.location.range, position))
      return { kind, name: name.text, range: piece.location.range };
  }
  return undefined;
}
