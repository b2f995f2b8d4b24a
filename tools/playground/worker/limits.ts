// All that the interpreter may ask of JavaScript, and how much of it. The bridge is no part of that.

import type { Files } from "@micropython/micropython-webassembly-pyscript";

export type Native = (...args: number[]) => number;

const MOST_MEMORY = 256 << 20;
const MOST_FILE_BYTES = 16 << 20;
/** With `__syscall_*`: files in memory, the clock and randomness. */
const HARMLESS = /^(fd_|mp_js_(ticks_ms|time_ms|random_u32)$|_abort_js$)/;
/** The port's numbers for the errors of files, and a board's: ENOENT, EEXIST and so on. */
const ERRORS: Record<number, number> = { 44: 2, 20: 17, 54: 20, 31: 21, 28: 22, 55: 39 };
const ENOSPC = 28; // a board's

/** The port's imports, with a refusal in place of each that is not named here. */
export function allowedOf(port: Record<string, Native>): Record<string, Native> {
  const imports: Record<string, Native> = {};
  for (const name of Object.keys(port)) {
    imports[name] = HARMLESS.test(name) ? port[name] : refuse;
    if (name.startsWith("__syscall_")) imports[name] = withBoardErrors(port[name]);
  }
  imports.emscripten_resize_heap = (size) =>
    size >>> 0 > MOST_MEMORY ? 0 : port.emscripten_resize_heap(size);
  return imports;
}

/** Files are outside the port's memory, and so need a limit of their own. */
export function limitGrowth(files: Files): void {
  const { write } = files;
  let room = MOST_FILE_BYTES;
  files.write = (file, bytes, offset, length) => {
    const growth = Math.max(0, length + (file.isAppend ? 0 : file.position - file.node.usedBytes));
    if (growth > room) throw new files.ErrnoError(ENOSPC);
    room -= growth;
    return write(file, bytes, offset, length);
  };
}

function withBoardErrors(syscall: Native): Native {
  return (...args) => {
    const result = syscall(...args);
    return (-result) in ERRORS ? -ERRORS[-result] : result;
  };
}

function refuse(): never {
  throw new Error("a program cannot call JavaScript");
}
