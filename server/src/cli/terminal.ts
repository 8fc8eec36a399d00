const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, blue: 34, cyan: 36 } as const;
export type Style = keyof typeof STYLES;

const { NO_COLOR, FORCE_COLOR } = process.env;
const COLOURED = !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== '0' : process.stdout.isTTY);

/** Control characters in users' text would steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t\n]/gu, '\ufffd');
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
    index === row.length - 1 ? styled('dim', cell) : printable(cell).padEnd(widths[index]!);
  return rows.map((row) => row.map(cellText).join('  ').trimEnd()).join('\n');
}

export function json(value: unknown): string {
  return JSON.stringify(value, null, 2);
}
