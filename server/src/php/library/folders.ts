import { posix } from 'node:path';
import type { Call } from '../evaluator/call';
import { folderOf, normalisePath } from '../symbols/paths';
import { PhpArray } from '../values/array';
import { PhpObject } from '../values/object';
import { str } from '../values/string';
import { bool, FALSE, int, unknown, type Value } from '../values/value';
import { type Natives, onString, textArgument, unknownResult } from './natives';

// The ways in which a plugin lists a folder to include what is in it. Only PHP files and their folders are known.

const namesIn = (folder: string, { machine }: Call) => machine.symbols.namesIn(folder);
export const isFolder = (path: string, call: Call): boolean => namesIn(path, call).length > 0;
const pathsIn = (folder: string, call: Call) =>
  namesIn(folder, call).map((name) => `${folder.replace(/\/$/, '')}/${name}`);

function listing(folder: string, call: Call): PhpArray | undefined {
  return isFolder(folder, call) ? PhpArray.list(['.', '..', ...namesIn(folder, call)].map(str)) : undefined;
}

function openFolder(folder: string, call: Call): Value | undefined {
  const names = listing(folder, call);
  if (!names) return undefined;
  const handle = new PhpObject('Directory', call.machine.store.now);
  handle.state = names;
  handle.define('position', int(0));
  return handle;
}

/** The position is a property, so that it is unknown after a read that may not have happened. */
function readFolder(handle: Value | undefined, call: Call): Value {
  if (handle?.kind !== 'object' || !(handle.state instanceof PhpArray)) return unknownResult(call);
  const cell = handle.properties.get('position');
  const position = cell?.peek();
  if (position?.kind !== 'int') return unknownResult(call);
  cell?.set(int(position.value + 1), call.machine.store);
  return handle.state.get(position.value) ?? FALSE;
}

/** An iterator is modelled as the array of all that it gives. */
function fileInfos(paths: readonly string[], call: Call): PhpArray {
  call.machine.step(paths.length);
  return paths.reduce((infos, path) => {
    const info = new PhpObject('SplFileInfo', call.machine.store.now);
    info.state = path;
    return infos.put(path, info);
  }, new PhpArray());
}

function pathOf(info: Value | undefined): string | undefined {
  return info?.kind === 'object' && info.className === 'SplFileInfo' && typeof info.state === 'string'
    ? info.state
    : undefined;
}

function leavesOf(path: string, call: Call): string[] {
  return isFolder(path, call) ? pathsIn(path, call).flatMap((child) => leavesOf(child, call)) : [path];
}

function flattened(call: Call): Value {
  const inner = call.argument(0);
  const paths = inner?.kind === 'array' ? inner.values().map(pathOf) : [];
  return paths.length > 0 && paths.every((path) => path !== undefined)
    ? fileInfos(
        paths.flatMap((path) => leavesOf(path, call)),
        call,
      )
    : unknown('what an iterator gives');
}

function ofPath(answer: (path: string, call: Call) => string | boolean): (call: Call) => Value {
  return (call) => {
    const path = pathOf(call.receiver);
    if (path === undefined) return unknownResult(call);
    const result = answer(path, call);
    return typeof result === 'string' ? str(result) : bool(result);
  };
}

export const FOLDER_FUNCTIONS: Natives = {
  scandir: onString(({ text }, call) => listing(text, call)),
  opendir: onString(({ text }, call) => openFolder(text, call)),
  dir: onString(({ text }, call) => openFolder(text, call)),
  readdir: (call) => readFolder(call.argument(0), call),
};

const FOLDER_ITERATOR: Natives = {
  __construct: onString(({ text }, call) => (isFolder(text, call) ? fileInfos(pathsIn(text, call), call) : undefined)),
};

export const FOLDER_CLASSES: Readonly<Record<string, Natives>> = {
  Directory: { read: (call) => readFolder(call.receiver, call) },
  DirectoryIterator: FOLDER_ITERATOR,
  FilesystemIterator: FOLDER_ITERATOR,
  RecursiveDirectoryIterator: FOLDER_ITERATOR,
  RecursiveIteratorIterator: { __construct: flattened },
  SplFileInfo: {
    getPathname: ofPath((path) => path),
    getRealPath: ofPath((path) => normalisePath(path)),
    getPath: ofPath((path) => folderOf(path)),
    getFilename: ofPath((path) => posix.basename(path)),
    getBasename: ofPath((path, call) => posix.basename(path, textArgument(call, 0, ''))),
    getExtension: ofPath((path) => posix.extname(path).slice(1)),
    isDot: ofPath(() => false),
    isDir: ofPath(isFolder),
    isFile: ofPath((path, call) => !isFolder(path, call)),
  },
};
