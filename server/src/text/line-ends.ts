export function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

/** That of the line at an offset, or else of the last line that has one. */
export function lineEndAt(text: string, offset: number): string {
  const next = /\r\n?|\n/g;
  next.lastIndex = offset;
  const found = next.exec(text)?.[0];
  if (found) return found;
  const last = text.lastIndexOf('\n');
  if (last < 0) return text.includes('\r') ? '\r' : '\n';
  return text[last - 1] === '\r' ? '\r\n' : '\n';
}

export function hasMixedLineEnds(text: string): boolean {
  return [/\r\n/, /(?<!\r)\n/, /\r(?!\n)/].filter((lineEnd) => lineEnd.test(text)).length > 1;
}
