import { posix } from 'node:path';
import type { Call } from '../evaluator/call';
import { folderOf, normalisePath } from '../symbols/paths';
import { PhpArray } from '../values/array';
import { str } from '../values/string';
import { bool, type Value } from '../values/value';
import { isFolder } from './folders';
import { integerArgument, type Natives, onString, sharing, textArgument } from './natives';

export const ONLY_FOLDERS = 8192;

/** Only PHP files, and the folders that hold them, are known. */
function exists(path: string, call: Call): boolean | undefined {
  return path.endsWith('.php') ? call.machine.symbols.uriAt(path) !== undefined : isFolder(path, call) || undefined;
}

function glob(pattern: string, call: Call): Value | undefined {
  const onlyFolders = ((integerArgument(call, 1, 0) ?? 0) & ONLY_FOLDERS) !== 0;
  if (/[[{]/.test(pattern) || !(onlyFolders || /(?:\.php|\*)$/.test(pattern))) return undefined;
  const [root = '', ...segments] = pattern.split('/');
  let paths = [root];
  for (const segment of segments) {
    const literal = !/[*?]/.test(segment);
    const source = segment
      .replace(/[^\w*?]/g, '\\$&')
      .replaceAll('?', '.')
      .replace(/\*+/g, '.*');
    const matcher = new RegExp(`^(?!\\.)${source}$`);
    const names = (folder: string) => call.machine.symbols.namesIn(folder).filter((name) => matcher.test(name));
    paths = paths.flatMap((folder) => (literal ? [segment] : names(folder)).map((name) => `${folder}/${name}`));
  }
  return PhpArray.list(paths.filter((path) => (onlyFolders ? isFolder(path, call) : exists(path, call))).map(str));
}

export const FILE_FUNCTIONS: Natives = {
  dirname: onString(({ text }, call) => {
    let path = text;
    for (let levels = Math.min(integerArgument(call, 1, 1) ?? 1, text.length); levels > 0; levels--)
      path = folderOf(path);
    return str(path);
  }),
  basename: onString(({ text }, call) => {
    const name = posix.basename(text);
    const suffix = textArgument(call, 1, '');
    return str(suffix && name !== suffix && name.endsWith(suffix) ? name.slice(0, -suffix.length) : name);
  }),
  pathinfo: onString(({ text }, call) => {
    const { base, name, ext } = posix.parse(text);
    const parts = { dirname: folderOf(text), basename: base, extension: ext.slice(1), filename: name };
    const wanted = integerArgument(call, 1, 0);
    const part = wanted ? Object.values(parts)[Math.log2(wanted)] : undefined;
    if (wanted !== 0) return part === undefined ? undefined : str(part);
    const given = Object.entries(parts).filter(([key]) => key !== 'extension' || ext);
    return given.reduce((array, [key, value]) => array.put(key, str(value)), new PhpArray());
  }),
  realpath: onString(({ text }) => str(normalisePath(text))),
  ...sharing(
    'file_exists is_readable',
    onString(({ text }, call) => bool(exists(text, call))),
  ),
  is_file: onString(({ text }, call) => bool(!isFolder(text, call) && exists(text, call))),
  is_dir: onString(({ text }, call) => bool(!text.endsWith('.php') && exists(text, call))),
  glob: onString(({ text }, call) => glob(text, call)),
};
