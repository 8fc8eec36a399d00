// A hook's name in strings that are given to other functions: to cron, to a queue, to a helper that fires it.
import { sameItems } from '../../base/collections';
import { derived, lasting } from '../../base/derived';
import { HOOK_FUNCTIONS } from '../../registry/hooks/api';
import type { Location } from '../../text/location';
import type { Project, SourceFile } from '../project';

const OTHER_STRING = /(['"])([\w./:-]{3,120})\1(?!\s*\])/g;
const AFTER_HOOK_FUNCTION = new RegExp(
  String.raw`(?<=\b(?:${[...HOOK_FUNCTIONS.keys()].join('|')})\s{0,4}\(\s{0,40})`,
  'iy',
);
/** A function is often named as its hook is. */
const AS_CALLBACK = /(?<=\b(?:add|remove)_(?:action|filter)\s{0,4}\([^;]{0,200})/y;

/** Whether a plugin or theme has a name as a string elsewhere than in a call of the hook functions. */
export function isSpelledOutside(project: Project, name: string, root: string): boolean {
  const opened = project.files.opened().filter(({ uri, kind }) => kind === 'php' && uri.startsWith(root));
  const line = `\n${name}\n`;
  return (
    opened.some((file) => stringsOfOne(file).includes(line)) ||
    stringsOfAll(closedFilesIn(project, root)).includes(line)
  );
}

/** Those places. */
export function spellingsOutside({ files }: Project, name: string, root: string): Location[] {
  return files
    .ofKind('php')
    .filter(({ uri }) => uri.startsWith(root))
    .filter(({ text }) => text.includes(name))
    .flatMap((file) =>
      otherStringsIn(file.text)
        .filter(({ 2: text }) => text === name)
        .map(({ index }) => ({ uri: file.uri, range: file.lines.rangeOf(index + 1, index + 1 + name.length) })),
    );
}

function otherStringsIn(text: string): RegExpExecArray[] {
  return [...text.matchAll(OTHER_STRING)].filter(({ index }) =>
    [AFTER_HOOK_FUNCTION, AS_CALLBACK].every((context) => ((context.lastIndex = index), !context.test(text))),
  );
}

/** One text, which is small and holds no file's source. */
function stringsOf(files: readonly SourceFile[]): string {
  const each = files.map(({ text }) => ['', ...new Set(otherStringsIn(text).map((found) => found[2]))].join('\n'));
  return [...new Set(each.flatMap((lines) => lines.split('\n'))), ''].join('\n');
}

const stringsOfOne = derived((file: SourceFile) => stringsOf([file]));
const stringsOfAll = derived(stringsOf);

/** The same list while one types, so that only the open files are searched again. */
const closedFilesIn = lasting(
  ({ files }: Project, root: string) => files.ofKind('php').filter(({ uri, open }) => !open && uri.startsWith(root)),
  sameItems,
);
