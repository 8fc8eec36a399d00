import { createHash } from 'node:crypto';
import { groupBy } from '../../base/collections';
import { checkableFiles } from '../../checks/run';
import type { Project, SourceFile } from '../../project/project';
import { isPostUri, postOfDocument } from '../../site/post-uri';
import type { Reported } from '../reports/report';
import type { Scope } from '../reports/scope';
import type { Entry } from './format';

/** Of a very long line, as a post in an export is, only what is near the finding counts. */
const CONTEXT = 200;

/** From the strictest, so that of several alike findings the new one is the one left over. */
const LIKENESSES: readonly (readonly (keyof Entry)[])[] = [
  ['file', 'code', 'marked', 'line', 'message'],
  ['file', 'code', 'marked', 'line'],
  ['file', 'code', 'marked'],
];
/** For the entries of a file that is gone, which may have been renamed. */
const MOVED: readonly (keyof Entry)[] = ['code', 'marked', 'line'];

export function entryOf(project: Project, { file, id, message, range: { start, end } }: Reported): Entry {
  const line = file.lines.lineText(start.line);
  const markEnd = end.line === start.line ? end.character : line.length;
  return {
    file: nameOf(project, file),
    code: id,
    message,
    marked: digest(line.slice(start.character, markEnd)),
    line: digest(line.slice(Math.max(0, start.character - CONTEXT), markEnd + CONTEXT)),
  };
}

export interface Comparison {
  readonly fresh: readonly Reported[];
  /** How many entries, in the folder that was checked, no finding answers to any more. */
  readonly fixed: number;
}

/** Each entry excuses one finding. */
export function compare(
  project: Project,
  scope: Scope,
  problems: readonly Reported[],
  baseline: readonly Entry[],
): Comparison {
  const files = new Map(checkableFiles(project).map((file) => [nameOf(project, file), file]));
  const fresh = new Map(problems.map((problem) => [problem, entryOf(project, problem)]));
  const unused = new Set(baseline);
  const excuse = (entries: Iterable<Entry>, fields: readonly (keyof Entry)[]) => {
    const keyOf = (entry: Entry) => fields.map((field) => entry[field]).join('\0');
    const alike = groupBy(entries, keyOf);
    for (const [problem, entry] of fresh) {
      const known = alike.get(keyOf(entry))?.pop();
      if (!known) continue;
      unused.delete(known);
      fresh.delete(problem);
    }
  };
  for (const fields of LIKENESSES) excuse(unused, fields);
  excuse(
    [...unused].filter(({ file }) => !files.has(file)),
    MOVED,
  );
  const wasChecked = ({ file }: Entry) => !files.has(file) || scope.holds(files.get(file)!);
  return { fresh: [...fresh.keys()], fixed: [...unused].filter(wasChecked).length };
}

function nameOf({ files, site }: Project, { uri }: SourceFile): string {
  if (!isPostUri(uri)) return files.displayPath(uri);
  const post = postOfDocument(site, uri);
  return `database:${post ? `posts/${post.id}` : uri.replace(/^[^/]*\/+|\.\w+$/g, '')}`;
}

function digest(text: string): string {
  return createHash('sha256').update(text.replace(/\s+/g, '')).digest('hex').slice(0, 12);
}
