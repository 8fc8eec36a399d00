// The parts of the Emscripten module around PHP that we use. The build resolves this name to it.
declare module 'php-runtime' {
  export interface FsNode {
    path: string;
    mode: number;
    rdev: number;
    node_ops: object;
    stream_ops: object;
  }

  export interface FsStream {
    fd: number | null;
    node: FsNode;
    flags: number;
    position: number;
  }

  export interface Fs {
    root: FsNode | null;
    streams: (FsStream | null)[];
    currentPath: string;
    chrdev_stream_ops: object;
    ErrnoError: new (errno: number) => Error;
    createNode(parent: FsNode | null, name: string, mode: number, rdev: number): FsNode;
    lookupPath(path: string, options?: { parent?: boolean; noent_okay?: boolean }): { path: string; node?: FsNode };
    getPath(node: FsNode): string;
    hashAddNode(node: FsNode): void;
    mount(type: { mount(): FsNode }, options: object, path: string): void;
    stat(path: string): { rdev: number };
  }

  export interface Options {
    thisProgram: string;
    noExitRuntime: boolean;
    instantiateWasm(
      imports: { env: Record<string, unknown> },
      receive: (instance: WebAssembly.Instance, module: WebAssembly.Module) => void,
    ): void;
    onRuntimeInitialized(): void;
    onAbort(reason: unknown): void;
    onStdout(chunk: Uint8Array): void;
    onStderr(chunk: Uint8Array): void;
    onHeaders(chunk: Uint8Array): void;
    print(line: string): void;
    printErr(line: string): void;
  }

  export interface Runtime {
    FS: Fs;
    ccall(name: string, returns: null, types: string[], values: (string | number)[]): void;
  }

  export function init(environment: 'NODE', options: Options): Runtime;
}

declare namespace WebAssembly {
  class Module {
    constructor(bytes: Uint8Array);
  }
  class Instance {
    readonly exports: object;
  }
  function instantiate(bytes: Uint8Array, imports: object): Promise<{ instance: Instance; module: Module }>;
}
