const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, blue: 34, cyan: 36 } as const;
export type Style = keyof typeof STYLES;

const { NO_COLOR, FORCE_COLOR } = process.env;
const COLOURED = !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== '0' : process.stdout.isTTY);

/** They steer a terminal, or turn its text around. */
const CONTROLS = /[^\P{Cc}\t\n]|[\u2028-\u202e\u2066-\u2069]/gu;
/** A CI runner obeys a line of its log that starts with `::`, or has `##[` or `##vso[` anywhere. */
const INSIDE_A_LOG_COMMAND = /(?<=^[ \t]{0,200}:)(?=:)|(?<=##)(?=(?:vso|teamcity)?\[)/gm;

/** Users' text, so that neither a terminal nor a CI runner acts on it. */
export function printable(text: string): string {
  return text.replace(CONTROLS, '\ufffd').replace(INSIDE_A_LOG_COMMAND, '\u200b');
}

/** For a message or a cell, where a line break of the user's would pass for a line of ours. */
export function oneLine(text: string): string {
  return printable(text.replaceAll('\n', '\\n'));
}

export function styled(style: Style, text: string): string {
  return COLOURED && text ? `\x1b[${STYLES[style]}m${printable(text)}\x1b[0m` : printable(text);
}

/** Lines up all columns but the last, which is dimmed. */
export function columns(rows: readonly (readonly string[])[]): string {
  const widths: number[] = [];
  for (const row of rows)
    row.forEach((cell, index) => (widths[index] = Math.min(60, Math.max(widths[index] ?? 0, cell.length))));
  const cellText = (cell: string, index: number, row: readonly string[]) =>
    index === row.length - 1 ? styled('dim', oneLine(cell)) : oneLine(cell).padEnd(widths[index]!);
  return rows.map((row) => row.map(cellText).join('  ').trimEnd()).join('\n');
}

export function json(value: unknown): string {
  const escaped = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value, null, 2)
    .replace(CONTROLS, escaped)
    .replace(/#(?=#(?:vso|teamcity)?\[)/g, escaped);
}
