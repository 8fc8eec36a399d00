import type { Location } from './location';

/** Makes users' text safe to put into one line of Markdown: no links, markup, HTML or icons. */
export function escapeMarkdown(text: string): string {
  return text.replace(/\s+/g, ' ').replace(/[\\`*_{}[\]()<>#+!|~&$]|^[-=]|(?<=^\d+)\.|:(?=\/\/)/g, '\\$&');
}

export function inlineCode(text: string): string {
  const line = text.replace(/[\r\n]+/g, ' ');
  if (line.trim() === '') return `\`'${line}'\``;
  const fence = fenceFor(line, 1);
  return line.includes('`') ? `${fence} ${line} ${fence}` : `${fence}${line}${fence}`;
}

export function codeBlock(text: string, language = ''): string {
  const fence = fenceFor(text, 3);
  return `${fence}${language}\n${text}\n${fence}`;
}

export function blockQuote(markdown: string): string {
  return markdown.replace(/^/gm, '> ');
}

/** Cells are Markdown already. */
export function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]) =>
    `| ${cells.map((cell) => cell.replace(/(?<!\\)\|/g, '\\|')).join(' | ')} |`;
  return [line(header), line(header.map(() => ':--')), ...rows.map(line)].join('\n');
}

/** `file.php:12` */
export function shortLocation({ uri, range }: Location): string {
  return `${decodeURIComponent(uri.slice(uri.lastIndexOf('/') + 1))}:${range.start.line + 1}`;
}

export function sourceLink(location: Location, label = shortLocation(location)): string {
  const { line, character } = location.range.start;
  return `[${escapeMarkdown(label)}](${escapeTarget(location.uri)}#L${line + 1},${character + 1})`;
}

/** The client runs only the commands in its list of those allowed in hovers. */
export function commandLink(label: string, command: string, ...args: unknown[]): string {
  return `[${escapeMarkdown(label)}](command:${command}?${escapeTarget(encodeURIComponent(JSON.stringify(args)))})`;
}

function escapeTarget(target: string): string {
  return target.replace(/[() ]/g, (character) => `%${character.charCodeAt(0).toString(16)}`);
}

function fenceFor(text: string, atLeast: number): string {
  let length = atLeast;
  for (const [run] of text.matchAll(/`+/g)) length = Math.max(length, run.length + 1);
  return '`'.repeat(length);
}
