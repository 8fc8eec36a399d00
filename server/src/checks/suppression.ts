import type { SourceFile } from '../project/project';

const DIRECTIVE = /(\/\/|#|\/\*+|<!--)\s*signpost-ignore\b(?![-:])([^\r\n]*)/;
const ID = /[a-z-]+\/[a-z-]*[a-z]/g;

/** Whether a `signpost-ignore` comment on this line, or alone on the lines just above, names `id` or names nothing. */
export function isSuppressed(file: SourceFile, line: number, id: string): boolean {
  for (let at = line; at >= 0; at--) {
    const text = file.lines.lineText(at);
    const directive = DIRECTIVE.exec(text);
    const standsAlone = directive !== null && /^\s*(<\?php\s*|\{)?$/.test(text.slice(0, directive.index));
    if (at < line && !standsAlone) return false;
    const ids: readonly string[] | undefined = directive ? (directive[2]!.match(ID) ?? [id]) : undefined;
    if (ids?.includes(id)) return true;
  }
  return false;
}
