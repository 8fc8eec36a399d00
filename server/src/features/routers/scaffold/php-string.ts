/** A single-quoted PHP literal, with a backslash doubled only where PHP would read it as an escape. */
export function phpString(text: string): string {
  return `'${text.replace(/\\(?=[\\']|$)|'/g, '\\$&')}'`;
}
