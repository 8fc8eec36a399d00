import type { Project } from '../../project/project';
import { type KnownShortcode, knownShortcodes, partlyKnownAs } from '../../project/shortcodes/known';
import { simulatorOf } from '../../project/simulated';
import type { AttributeInfo, Signature, Sketch } from '../../shortcodes/signature';
import { callbackName } from '../../text/callback-name';
import { escapeMarkdown, inlineCode, sourceLink, table } from '../../text/markdown';

const LONGEST_DEFAULT = 40;
const MOST_VALUES = 8;

/** The attributes in `written` come first, and in bold. */
export function attributeTable({ attributes, others }: Signature, written: readonly string[] = []): string {
  if (attributes.length === 0) return others === 'dropped' ? 'It takes no attributes.' : '';
  const isWritten = ({ name }: AttributeInfo) => written.includes(name);
  const hasNotes = attributes.some(notesOn);
  const rows = [...attributes.filter(isWritten), ...attributes.filter((attribute) => !isWritten(attribute))].map(
    (attribute) => [
      isWritten(attribute) ? `**${inlineCode(attribute.name)}**` : inlineCode(attribute.name),
      attribute.default === undefined ? '' : inlineCode(shortened(attribute.default)),
      ...(hasNotes ? [notesOn(attribute)] : []),
    ],
  );
  return table(['Attribute', 'Default', ...(hasNotes ? ['Notes'] : [])], rows);
}

export function notesOn({ description, values }: AttributeInfo): string {
  const listed = values.slice(0, MOST_VALUES).map(inlineCode).join(' ') + (values.length > MOST_VALUES ? ' …' : '');
  return [escapeMarkdown(description ?? ''), listed].filter(Boolean).join(' ');
}

export function shortened(text: string): string {
  return text.length > LONGEST_DEFAULT ? `${text.slice(0, LONGEST_DEFAULT - 1)}…` : text;
}

/** Where a tag comes from, with links. */
export function provenance(project: Project, tag: string): string {
  const known = knownShortcodes(project).get(tag);
  if (!known) {
    const partly = partlyKnownAs(project, tag);
    if (!partly) return 'Nothing in this workspace registers it.';
    return `It may be the ${inlineCode(partly.known!)} registered at ${sourceLink(partly.location)}, whose full name could not be worked out.`;
  }
  const { source, standing, reason, callback, location, registration } = known;
  if (!location && source !== 'run') return `Registered by ${ownerOf(project, known)}.`;
  const name = callback && callbackName(callback);
  const declaration = registration?.callback?.declaration;
  return [
    name && `Callback: ${declaration ? sourceLink(declaration, name) : escapeMarkdown(name)}`,
    location && `registered at ${sourceLink(location)} by ${escapeMarkdown(ownerOf(project, known))}`,
    source === 'run' && 'found by running the code',
    standing !== 'certain' && `**${standing}**${reason ? `: ${escapeMarkdown(reason)}` : ''}`,
  ]
    .filter(Boolean)
    .join(' · ');
}

/** The name of the plugin or theme, as plain text. */
export function ownerOf(project: Project, { tag, source, location }: KnownShortcode): string {
  if (source === 'simulated') return simulatorOf(tag)!.plugin;
  if (source === 'core') return 'WordPress';
  return (location && project.layout.unitOf(location.uri)?.name) ?? 'This workspace';
}

/** What to preview for a tag that is not at hand in any content. */
export function sampleOf(tag: string, { encloses }: Sketch): string {
  return encloses ? `[${tag}]Sample text[/${tag}]` : `[${tag}]`;
}
