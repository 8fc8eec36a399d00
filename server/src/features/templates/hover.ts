import type { AttributeType } from '../../blocks/metadata';
import { blockTypesNamed } from '../../project/blocks/types';
import type { Project } from '../../project/project';
import type { Template } from '../../project/templates/catalogue';
import { originOf, piecesOfFile, piecesOfTemplate } from '../../project/templates/composition';
import { candidatesFor } from '../../project/templates/inclusions';
import { mentionAt } from '../../project/templates/mentions';
import { filesLoadedBy } from '../../project/templates/php-parts';
import { type Theme, themeFor } from '../../project/templates/theme';
import type { TemplatePiece } from '../../protocol';
import { startOfLine } from '../../text/location';
import { escapeMarkdown, inlineCode, sourceLink, table } from '../../text/markdown';
import { plural } from '../../text/plural';
import type { Cursor, MarkdownHover } from '../feature';
import { KIND_LABELS, partCallAt } from './names';

const MOST_ROWS = 20;

export function templateHover(cursor: Cursor): MarkdownHover | undefined {
  const { project, file, position } = cursor;
  const theme = themeFor(project, file.uri);
  const mention = mentionAt(project, file, position);
  if (!mention) return partCallHover(cursor, theme);
  const { kind, name, location } = mention;
  const markdown =
    kind === 'block'
      ? describeBlock(project, theme, name)
      : describeTemplate(project, theme, candidatesFor(project, theme, kind, name));
  return markdown === undefined ? undefined : { markdown, range: location.range };
}

function describeTemplate(
  project: Project,
  theme: Theme,
  [found, ...overridden]: readonly Template[],
): string | undefined {
  if (!found) return undefined;
  const { kind, name, title } = found;
  const place = ({ location, post }: Template) =>
    location ? sourceLink(location, post ? `post ${post.id}` : undefined) : '';
  const titled = title ? ` “${escapeMarkdown(title)}”` : '';
  return paragraphs(
    `**${KIND_LABELS[kind]}** ${inlineCode(name)}${titled}, ${escapeMarkdown(originOf(found))}: ${place(found)}`,
    ...overridden.map((each) => `It replaces the one ${escapeMarkdown(originOf(each))}: ${place(each)}`),
    theme.isActive && pieceList(piecesOfTemplate(project, found).pieces),
  );
}

function describeBlock(project: Project, theme: Theme, name: string): string | undefined {
  const [type] = blockTypesNamed(project, theme, name);
  if (!type) return undefined;
  const { title, description, location, renderUri, attributes } = type;
  const rows = Object.entries(attributes).map(([attribute, schema]) => [
    inlineCode(attribute),
    escapeMarkdown(valuesOf(schema)),
    schema.default === undefined ? '' : inlineCode(JSON.stringify(schema.default)),
  ]);
  const facts = [
    location ? `declared at ${sourceLink(location)}` : 'part of WordPress',
    renderUri && project.files.get(renderUri) && `rendered by ${sourceLink(startOfLine(renderUri, 0))}`,
  ];
  return paragraphs(
    `**block** ${inlineCode(name)}${title ? ` “${escapeMarkdown(title)}”` : ''}, ${facts.filter(Boolean).join(', ')}`,
    description && escapeMarkdown(description),
    rows.length > 0 && table(['Attribute', 'Takes', 'Default'], rows.slice(0, MOST_ROWS)),
    rows.length > MOST_ROWS && `*and ${plural(rows.length - MOST_ROWS, 'more attribute')}*`,
  );
}

export function valuesOf({ type = '', enum: values }: AttributeType): string {
  return values ? values.map((value) => JSON.stringify(value)).join(', ') : type;
}

function partCallHover(cursor: Cursor, theme: Theme): MarkdownHover | undefined {
  const { project } = cursor;
  const { calls, location } = partCallAt(cursor) ?? {};
  if (!calls || theme.units.length === 0) return undefined;
  const tried = [...new Set(calls.flatMap(({ paths }) => paths))].map((path) => inlineCode(path.replaceAll('…', '*')));
  const files = [...new Set(calls.flatMap(({ paths }) => filesLoadedBy(project, theme, paths)))];
  const pieces = files.map((file) => piecesOfFile(project, file));
  const markdown = paragraphs(
    `Looks for ${tried.join(', then ')}, in the theme${theme.units.length > 1 ? ' and its parent' : ''}.`,
    pieceList(theme.isActive ? pieces : pieces.map((piece) => ({ ...piece, pieces: [] }))) || 'No such file was found.',
  );
  return { markdown, range: location!.range };
}

function pieceList(pieces: readonly TemplatePiece[]): string {
  const linesOf = ({ kind, name, note, location, pieces: below }: TemplatePiece, depth: number): string[] => [
    `${'  '.repeat(depth)}- ${kind === 'file' ? '' : `${kind.replace('-', ' ')} `}${location ? sourceLink(location, name) : escapeMarkdown(name)}${note ? `, ${escapeMarkdown(note)}` : ''}`,
    ...below.flatMap((piece) => linesOf(piece, depth + 1)),
  ];
  const lines = pieces.flatMap((piece) => linesOf(piece, 0));
  return [
    ...lines.slice(0, MOST_ROWS),
    ...(lines.length > MOST_ROWS ? [`- *and ${lines.length - MOST_ROWS} more*`] : []),
  ].join('\n');
}

function paragraphs(...parts: readonly (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n\n');
}
