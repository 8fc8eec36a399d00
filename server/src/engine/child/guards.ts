export const MEGABYTE = 2 ** 20;
export const OUTPUT_LIMIT = 8 * MEGABYTE;
export const WRITE_LIMIT = 256 * MEGABYTE;
/** PHP code can lift `memory_limit`, but not this. */
const HEAP_LIMIT = 1024 * MEGABYTE;

const ACCESS_DENIED = -2;
const NAME_NOT_FOUND = -2;

export type Refusal = 'network' | 'process';

/**
 * Closes the ways out of WebAssembly that the runtime offers PHP, and those that would wait for the event loop.
 * Files and the environment are not here: PHP is given its own.
 */
export function closeExits(imports: Record<string, unknown>, onRefusal: (what: Refusal) => void): void {
  const refuse = (what: Refusal, result: number) => () => {
    onRefusal(what);
    return result;
  };
  const growHeap = imports.emscripten_resize_heap as (size: number) => boolean;
  const replacements: Record<string, (first: number) => unknown> = {
    __syscall_socket: refuse('network', ACCESS_DENIED),
    getaddrinfo: refuse('network', NAME_NOT_FOUND),
    getnameinfo: () => NAME_NOT_FOUND,
    _emscripten_lookup_name: refuse('network', 0),
    wasm_poll_socket: () => 0,
    js_open_process: refuse('process', -1),
    js_popen_to_file: refuse('process', 0),
    _emscripten_system: refuse('process', -1),
    js_waitpid: () => -1,
    __syscall_pipe: refuse('process', ACCESS_DENIED),
    // Loading a library can evaluate JavaScript.
    _dlopen_js: () => 0,
    _setitimer_js: () => 0,
    emscripten_sleep: () => undefined,
    emscripten_resize_heap: (size) => size >>> 0 <= HEAP_LIMIT && growHeap(size),
  };
  for (const [name, replacement] of Object.entries(replacements)) {
    const original = imports[name];
    if (!original) throw new Error(`The PHP runtime has no import ${name}: its guards need another look.`);
    // The runtime reads each import's signature from a property.
    imports[name] = Object.assign(replacement, original);
  }
}
