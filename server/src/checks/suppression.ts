import { derived } from '../base/derived';
import { detached } from '../base/detached';
import type { SourceFile } from '../project/project';
import type { Position } from '../text/location';

export const IGNORE = 'signpost-ignore';

const DIRECTIVE = new RegExp(String.raw`(\/\/|#|\/\*+|<!--|\{\{--)\s*${IGNORE}\b(?![-:])\s*([^\r\n]*)`);
const CODE_AFTER_COMMENT = /(?:\*\/|-->|--\}\}|#\}|\?>)\s*(?!\?>)\S/;

interface Directive {
  readonly ids: readonly string[];
  readonly idsStart: Position;
  readonly standsAlone: boolean;
}

/** One line may have thousands of findings, so it is read once. */
const directiveOn = derived((file: SourceFile, line: number): Directive | undefined => {
  const text = file.lines.lineText(line);
  const found = DIRECTIVE.exec(text);
  if (!found) return undefined;
  const rest = found[2]!;
  return {
    ids: idsIn(rest),
    idsStart: { line, character: text.length - rest.length },
    standsAlone: /^\s*(<\?php\s*|\{)?$/.test(text.slice(0, found.index)) && !CODE_AFTER_COMMENT.test(rest),
  };
});

/** The `signpost-ignore` comments on a line, and alone on the lines just above. */
function directivesFor(file: SourceFile, line: number): Directive[] {
  const directives: Directive[] = [];
  for (let at = line; at >= 0; at--) {
    const directive = directiveOn(file, at);
    if (at < line && !directive?.standsAlone) break;
    if (directive) directives.push(directive);
  }
  return directives;
}

/** A comment that names no id names all. */
export function isSuppressed(file: SourceFile, line: number, id: string): boolean {
  return directivesFor(file, line).some(({ ids }) => ids.length === 0 || ids.includes(id));
}

/** Where one more id can go, when the line has a comment already. */
export function idsStartFor(file: SourceFile, line: number): Position | undefined {
  return directivesFor(file, line)[0]?.idsStart;
}

/** What follows `--` is the reason. */
function idsIn(list: string): readonly string[] {
  return detached(list.split(/--|\*\/|\?>|#\}/)[0]!.match(/[\w/-]+/g) ?? []);
}
