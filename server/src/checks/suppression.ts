import type { SourceFile } from '../project/project';

const DIRECTIVE = /(\/\/|#|\/\*+|<!--)\s*signpost-ignore\b(?![-:])([^\r\n]*)/;

/** Whether a `signpost-ignore` comment on this line, or alone on the lines just above, names `id` or names nothing. */
export function isSuppressed(file: SourceFile, line: number, id: string): boolean {
  for (let at = line; at >= 0; at--) {
    const text = file.lines.lineText(at);
    const directive = DIRECTIVE.exec(text);
    const standsAlone = directive !== null && /^\s*(<\?php\s*|\{)?$/.test(text.slice(0, directive.index));
    if (at < line && !standsAlone) return false;
    if (directive && names(directive[2]!, id)) return true;
  }
  return false;
}

/** What follows `--` is the reason. */
function names(list: string, id: string): boolean {
  const words: readonly string[] = list.split(/--|\*\/|\?>|#\}/)[0]!.match(/[\w/-]+/g) ?? [];
  return words.length === 0 || words.includes(id);
}
