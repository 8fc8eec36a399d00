import vm from 'node:vm';
import { type Runtime, init } from 'php-runtime';
import type { Line } from '../jobs';
import { DiskFull } from './disk';
import { type Disks, rememberOpenFiles, replaceFileSystem } from './file-system';
import { OUTPUT_LIMIT, type Refusal, closeExits } from './guards';
import { type Pages, copyPages, restorePages } from './pages';

const PHP_INI = '/signpost/php.ini';
const UNWOUND_STACK_SIZE = 64 * 1024;
const NO_REPLY = -1;

interface Exports {
  memory: { buffer: ArrayBuffer };
  __stack_pointer: { value: number };
  malloc(size: number): number;
  emscripten_get_sbrk_ptr(): number;
  php_wasm_init(): void;
  wasm_sapi_handle_request(): number;
  zend_get_executed_filename(): number;
  zend_get_executed_lineno(): number;
  asyncify_start_unwind(data: number): void;
  asyncify_stop_unwind(): void;
  asyncify_start_rewind(data: number): void;
  asyncify_stop_rewind(): void;
}

export interface Request {
  readonly script: string;
  readonly url: URL;
  readonly method: string;
  readonly server: Readonly<Record<string, string>>;
}

export type Ending = 'paused' | 'finished' | 'exited' | 'time' | 'output' | 'disk' | 'stack' | 'crash';

/** What PHP did from the start of its request, across any pauses. */
export interface Run {
  ending: Ending;
  /** Where a limit stopped it. */
  stoppedAt?: Line;
  readonly messages: string[];
  readonly output: Buffer[];
  readonly headers: Buffer[];
  readonly refused: Set<Refusal>;
}

/** All of PHP's state but its disk. */
export interface Image {
  readonly pages: Pages;
  readonly stackPointer: number;
  readonly reopenFiles: () => void;
  readonly run: Run;
}

class Halt extends Error {
  constructor(readonly ending: Ending) {
    super(ending);
  }
}

/**
 * PHP as a machine whose state can be saved and put back. A script that posts `pause` is unwound off the stack;
 * its image can then be resumed any number of times, each time from exactly the same state.
 */
export class Machine {
  private runtime!: Runtime;
  private exports!: Exports;
  private fresh!: Image;
  private restored: Pages = [];
  private unwoundStack = 0;
  private rewinding = false;
  private outputSize = 0;
  private run = copyOf();

  static async load(wasm: Uint8Array, disks: Disks): Promise<Machine> {
    const machine = new Machine();
    await machine.instantiate(wasm);
    replaceFileSystem(machine.runtime.FS, disks);
    // The opcode cache works only under the name of a web server's interface, and plugins expect one too.
    machine.call('wasm_set_sapi_name', 'fpm-fcgi');
    machine.call('wasm_set_phpini_path', PHP_INI);
    machine.exports.php_wasm_init();
    machine.unwoundStack = machine.exports.malloc(UNWOUND_STACK_SIZE);
    machine.fresh = machine.save();
    return machine;
  }

  start({ script, url, method, server }: Request, seconds: number): Run {
    this.restore(this.fresh);
    this.call('wasm_set_path_translated', script);
    this.call('wasm_set_request_uri', url.pathname + url.search);
    this.call('wasm_set_query_string', url.search.slice(1));
    this.call('wasm_set_request_method', method);
    this.call('wasm_set_request_host', url.host);
    this.call('wasm_set_request_port', Number(url.port) || (url.protocol === 'https:' ? 443 : 80));
    for (const [name, value] of Object.entries(server)) this.call('wasm_add_SERVER_entry', name, value);
    return this.execute(seconds);
  }

  /** Without an image, goes on with the script that has just paused. */
  resume(image: Image | undefined, seconds: number): Run {
    if (image) this.restore(image);
    else this.run = copyOf(this.run);
    this.rewinding = true;
    this.exports.asyncify_start_rewind(this.unwoundStack);
    return this.execute(seconds);
  }

  save(): Image {
    const { memory, __stack_pointer: stackPointer } = this.exports;
    const heapEnd = new DataView(memory.buffer).getUint32(this.exports.emscripten_get_sbrk_ptr(), true);
    return {
      pages: copyPages(Buffer.from(memory.buffer), heapEnd, [this.restored]),
      stackPointer: stackPointer.value,
      reopenFiles: rememberOpenFiles(this.runtime.FS),
      run: copyOf(this.run),
    };
  }

  private restore(image: Image): void {
    restorePages(Buffer.from(this.exports.memory.buffer), image.pages);
    this.restored = image.pages;
    this.exports.__stack_pointer.value = image.stackPointer;
    image.reopenFiles();
    this.run = copyOf(image.run);
    this.rewinding = false;
    this.outputSize = 0;
  }

  private execute(seconds: number): Run {
    this.run.ending = 'exited';
    try {
      // A timeout of `vm` also interrupts WebAssembly. What it leaves half done, the next restore overwrites.
      Object.assign(globalThis, { handleRequest: this.exports.wasm_sapi_handle_request });
      vm.runInThisContext('handleRequest()', { timeout: seconds * 1000 });
    } catch (error) {
      this.run.ending = endingOf(error);
      if (['time', 'output', 'disk', 'stack'].includes(this.run.ending)) {
        const file = this.stringAt(this.exports.zend_get_executed_filename()).toString();
        this.run.stoppedAt = [file, this.exports.zend_get_executed_lineno()];
      }
    }
    this.exports.asyncify_stop_unwind();
    return this.run;
  }

  private onMessage(pointer: number): number {
    if (this.rewinding) {
      this.rewinding = false;
      this.exports.asyncify_stop_rewind();
      return NO_REPLY;
    }
    const message = this.counted(this.stringAt(pointer)).toString();
    if (message === 'finish') throw new Halt('finished');
    if (message === 'pause') {
      const memory = Buffer.from(this.exports.memory.buffer);
      memory.writeUInt32LE(this.unwoundStack + 8, this.unwoundStack);
      memory.writeUInt32LE(this.unwoundStack + UNWOUND_STACK_SIZE, this.unwoundStack + 4);
      this.run.ending = 'paused';
      this.exports.asyncify_start_unwind(this.unwoundStack);
    } else {
      this.run.messages.push(message);
    }
    return NO_REPLY;
  }

  private stringAt(pointer: number): Buffer {
    const memory = Buffer.from(this.exports.memory.buffer);
    return memory.subarray(pointer, memory.indexOf(0, pointer));
  }

  private counted(chunk: Uint8Array): Buffer {
    if ((this.outputSize += chunk.length) > OUTPUT_LIMIT) throw new Halt('output');
    return Buffer.from(chunk);
  }

  private call(name: string, ...values: (string | number)[]): void {
    const types = values.map((value) => typeof value);
    this.runtime.ccall(name, null, types, values);
  }

  private instantiate(wasm: Uint8Array): Promise<void> {
    const ignore = () => undefined;
    return new Promise((resolve, reject) => {
      this.runtime = init('NODE', {
        thisProgram: 'php',
        noExitRuntime: true,
        instantiateWasm: (imports, receive) => {
          closeExits(imports.env, (what) => this.run.refused.add(what));
          imports.env.__asyncjs__js_module_onMessage = (pointer: number) => this.onMessage(pointer);
          imports.env.exit = imports.env.proc_exit = Object.assign(halt('exited'), { sig: 'vi' });
          imports.env._abort_js = imports.env.__assert_fail = Object.assign(halt('crash'), { sig: 'vppip' });
          WebAssembly.instantiate(wasm, imports)
            .then(({ instance, module }) => {
              this.exports = instance.exports as unknown as Exports;
              receive(instance, module);
            })
            .catch(reject);
        },
        onRuntimeInitialized: resolve,
        onAbort: reject,
        onStdout: (chunk) => this.run.output.push(this.counted(chunk)),
        onHeaders: (chunk) => this.run.headers.push(this.counted(chunk)),
        onStderr: ignore,
        print: ignore,
        printErr: ignore,
      });
    });
  }
}

function halt(ending: Ending): () => never {
  return () => {
    throw new Halt(ending);
  };
}

function copyOf(run?: Run): Run {
  const { messages = [], output = [], headers = [] } = run ?? {};
  return { ending: 'exited', messages: [...messages], output: [...output], headers: [...headers], refused: new Set() };
}

function endingOf(error: unknown): Ending {
  if (error instanceof Halt) return error.ending;
  if (error instanceof DiskFull) return 'disk';
  if (error instanceof RangeError && error.message.includes('call stack')) return 'stack';
  return (error as NodeJS.ErrnoException | undefined)?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT' ? 'time' : 'crash';
}
