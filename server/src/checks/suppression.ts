import { derived } from '../base/derived';
import { detached } from '../base/detached';
import type { SourceFile } from '../project/project';

const DIRECTIVE = /(\/\/|#|\/\*+|<!--)\s*signpost-ignore\b(?![-:])([^\r\n]*)/;

/** One line may have thousands of findings, so it is read once. */
const directiveOn = derived((file: SourceFile, line: number) => {
  const text = file.lines.lineText(line);
  const found = DIRECTIVE.exec(text);
  return found && { ids: idsIn(found[2]!), standsAlone: /^\s*(<\?php\s*|\{)?$/.test(text.slice(0, found.index)) };
});

/** Whether a `signpost-ignore` comment on this line, or alone on the lines just above, names `id` or names nothing. */
export function isSuppressed(file: SourceFile, line: number, id: string): boolean {
  for (let at = line; at >= 0; at--) {
    const directive = directiveOn(file, at);
    if (at < line && !directive?.standsAlone) return false;
    if (directive && (directive.ids.length === 0 || directive.ids.includes(id))) return true;
  }
  return false;
}

/** What follows `--` is the reason. */
function idsIn(list: string): readonly string[] {
  return detached(list.split(/--|\*\/|\?>|#\}/)[0]!.match(/[\w/-]+/g) ?? []);
}
