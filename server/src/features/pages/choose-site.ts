import { relative, sep } from 'node:path';
import { applyEdits, modify, type ParseError, parseTree } from 'jsonc-parser';
import { URI } from 'vscode-uri';
import { UserError } from '../../base/user-error';
import type { Project } from '../../project/project';
import type { Result, SiteEntry } from '../../protocol';
import { LineIndex } from '../../text/line-index';

export function siteEntries({ site, files }: Project): SiteEntry[] {
  return site.choices.map(({ sources, ...choice }) => ({
    ...choice,
    files: sources.map((uri) => files.displayPath(uri)),
    uris: [...sources],
    inUse: sources.some((uri) => site.sources.includes(uri)),
  }));
}

/** Changes `content` and nothing else, so that comments and layout stay. */
export function chooseSite(project: Project, uris: readonly string[]): Result<'signpost/chooseSite'> {
  const root = configuringRoot(project, uris);
  const uri = configurationOf(root);
  const text = project.files.get(uri)?.text ?? '';
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors.length > 0 || (tree && tree.type !== 'object')) {
    throw new UserError('signpost.json is not a valid JSON object. Mend it, then choose again.');
  }
  const content = uris.map((file) => relative(URI.parse(root).fsPath, URI.parse(file).fsPath).replaceAll(sep, '/'));
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const formattingOptions = { insertSpaces: !indent.includes('\t'), tabSize: indent.length, insertFinalNewline: true };
  // At the end, the new key would come between the last one and a comment on its line.
  const edits = modify(text, ['content'], content, { formattingOptions, getInsertionIndex: () => 0 });
  return { uri, edits: [{ range: new LineIndex(text).rangeOf(0, text.length), newText: applyEdits(text, edits) }] };
}

/** The root whose `signpost.json` has `content` already, else the one that holds the files. */
function configuringRoot({ roots, files }: Project, [first]: readonly string[]): string {
  const root =
    roots.find((folder) => /"content"\s*:/.test(files.get(configurationOf(folder))?.text ?? '')) ??
    roots.find((folder) => first?.startsWith(`${folder}/`)) ??
    roots[0];
  if (!root) throw new UserError('Open a folder first: signpost.json belongs at its root.');
  return root;
}

function configurationOf(root: string): string {
  return `${root.replace(/\/$/, '')}/signpost.json`;
}
