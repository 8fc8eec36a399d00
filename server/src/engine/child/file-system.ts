import { posix } from 'node:path';
import type { Fs, FsNode, FsStream } from 'php-runtime';
import { type Disk, type Entry, type FileEntry, FOLDER, LONG_AGO, fileOf } from './disk';
import { WritableFile } from './writable-file';

const MODES = { folder: 0o040777, file: 0o100666, link: 0o120777, device: 0o020666 };
const ERRNO = { noEntry: 44, invalid: 28, notEmpty: 55, notPermitted: 63 };
const DEVICES = ['/dev/null', '/dev/random', '/dev/urandom', '/request/stdout', '/request/stderr', '/request/headers'];
const WRITE_ACCESS = 3;
/** Relative, or with an empty, `.` or `..` part. */
const NEEDS_WALK = /^(?!\/)|\/\.{0,2}(\/|$)/;

export const DEVICE_FOLDERS = ['/dev', '/request'];

interface OpenFile extends FsStream {
  file?: FileEntry;
  bytes?: Uint8Array;
}

export interface Disks {
  diskOf(path: string): Disk;
  onOpen(path: string, forWriting: boolean): void;
  onClose(path: string): void;
}

/** Replaces Emscripten's whole file system, so that PHP can reach nothing but our disks and a few devices. */
export function replaceFileSystem(fs: Fs, { diskOf, onOpen, onClose }: Disks): void {
  const devices = new Map(DEVICES.map((path) => [path, fs.stat(path).rdev]));
  const inodes = new Map<string, number>();
  const fail = (errno: number): never => {
    throw new fs.ErrnoError(errno);
  };
  const entryAt = (path: string) => (devices.has(path) ? FOLDER : (diskOf(path).get(path) ?? fail(ERRNO.noEntry)));
  const pathOf = (parent: FsNode, name: string) => (parent.path === '/' ? `/${name}` : `${parent.path}/${name}`);

  function nodeAt(parent: FsNode | null, name: string, path = parent ? pathOf(parent, name) : '/'): FsNode {
    const device = devices.get(path);
    const node = fs.createNode(parent, name, device ? MODES.device : MODES[entryAt(path).kind], device ?? 0);
    node.path = path;
    node.node_ops = nodeOps;
    node.stream_ops = device ? fs.chrdev_stream_ops : streamOps;
    return node;
  }

  function put(parent: FsNode, name: string, entry: Entry | undefined): void {
    const path = pathOf(parent, name);
    diskOf(path).set(path, entry);
  }

  function attributes({ path, mode, rdev }: FsNode, entry: Entry) {
    if (!inodes.has(path)) inodes.set(path, inodes.size + 1);
    const size = entry.kind === 'file' ? entry.size : 0;
    const time = new Date(entry.kind === 'file' ? entry.modified : LONG_AGO);
    const blocks = { blksize: 4096, blocks: Math.ceil(size / 4096) };
    const times = { atime: time, mtime: time, ctime: time };
    return { dev: 1, ino: inodes.get(path), mode, nlink: 1, uid: 0, gid: 0, rdev, size, ...blocks, ...times };
  }

  const nodeOps = {
    lookup: nodeAt,
    getattr: (node: FsNode) => attributes(node, entryAt(node.path)),
    setattr({ path }: FsNode, { size }: { size?: number }) {
      if (size === undefined) return;
      const entry = entryAt(path);
      if (entry.kind === 'file') diskOf(path).openForWriting(path, entry).resize(size);
    },
    mknod(parent: FsNode, name: string, mode: number) {
      put(parent, name, mode >> 12 === MODES.folder >> 12 ? FOLDER : fileOf(new Uint8Array(), Date.now()));
      return nodeAt(parent, name);
    },
    rename(node: FsNode, parent: FsNode, name: string) {
      const to = pathOf(parent, name);
      if (diskOf(to) !== diskOf(node.path)) fail(ERRNO.notPermitted);
      diskOf(to).move(node.path, to);
    },
    unlink: (parent: FsNode, name: string) => put(parent, name, undefined),
    rmdir(parent: FsNode, name: string) {
      const path = posix.join(parent.path, name);
      if (diskOf(path).list(path).length > 0) fail(ERRNO.notEmpty);
      put(parent, name, undefined);
    },
    readdir: ({ path }: FsNode) => ['.', '..', ...diskOf(path).list(path)],
    symlink: (parent: FsNode, name: string, target: string) => put(parent, name, { kind: 'link', target }),
    readlink({ path }: FsNode) {
      const entry = entryAt(path);
      return entry.kind === 'link' ? entry.target : fail(ERRNO.invalid);
    },
  };

  const writable = ({ file }: OpenFile) => (file instanceof WritableFile ? file : fail(ERRNO.notPermitted));
  const streamOps = {
    open(stream: OpenFile) {
      const { path } = stream.node;
      const entry = entryAt(path);
      if (entry.kind !== 'file') return;
      const forWriting = (stream.flags & WRITE_ACCESS) !== 0;
      onOpen(path, forWriting);
      stream.file = forWriting ? diskOf(path).openForWriting(path, entry) : entry;
    },
    close: (stream: OpenFile) => onClose(stream.node.path),
    getattr: (stream: OpenFile) => attributes(stream.node, stream.file ?? FOLDER),
    setattr(stream: OpenFile, { size }: { size?: number }) {
      if (size !== undefined) writable(stream).resize(size);
    },
    read(stream: OpenFile, buffer: Int8Array, offset: number, length: number, position: number) {
      const file = stream.file ?? fail(ERRNO.invalid);
      const target = new Uint8Array(buffer.buffer, buffer.byteOffset + offset, length);
      if (file instanceof WritableFile) return file.readInto(target, position);
      const chunk = (stream.bytes ??= file.read()).subarray(position, position + length);
      target.set(chunk);
      return chunk.length;
    },
    write(stream: OpenFile, buffer: Int8Array, offset: number, length: number, position: number) {
      writable(stream).write(new Uint8Array(buffer.buffer, buffer.byteOffset + offset, length), position);
      return length;
    },
    llseek(stream: OpenFile, offset: number, whence: number) {
      const position = offset + ([0, stream.position, stream.file?.size][whence] ?? 0);
      return position < 0 ? fail(ERRNO.invalid) : position;
    },
  };

  // Emscripten walks each path a folder at a time, which took a fifth of a request. A disk has nothing beneath a link,
  // so what it finds at a whole path needs no walk.
  const walk = fs.lookupPath.bind(fs);
  fs.lookupPath = (path, options = {}) => {
    if (options.parent || NEEDS_WALK.test(path) || devices.has(path)) return walk(path, options);
    const disk = diskOf(path);
    const kind = disk.get(path)?.kind;
    const slash = path.lastIndexOf('/');
    if (kind === 'file' || kind === 'folder') return { path, node: nodeAt(fs.root, path.slice(slash + 1), path) };
    if (kind || disk.get(path.slice(0, slash))?.kind !== 'folder') return walk(path, options);
    return options.noent_okay ? { path } : fail(ERRNO.noEntry);
  };
  fs.getPath = (node) => node.path;

  // Emscripten remembers nodes by name, which would outlive a restored disk.
  fs.hashAddNode = () => undefined;
  fs.root = null;
  fs.mount({ mount: () => nodeAt(null, '/') }, {}, '/');
}

/** Returns a function that reopens the files that are open now, each at its present position. */
export function rememberOpenFiles(fs: Fs): () => void {
  const { currentPath } = fs;
  const open = Array.from(fs.streams, (stream) => stream && { stream, position: stream.position });
  return () => {
    fs.currentPath = currentPath;
    fs.streams = open.map((saved, fd) =>
      saved ? Object.assign(saved.stream, { fd, position: saved.position }) : null,
    );
  };
}
