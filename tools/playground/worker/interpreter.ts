// MicroPython's WebAssembly port, able to pause in mid-program.
//
// The port collects garbage only between calls from outside, and a worker hears messages only
// between calls too. But a board's program is one endless call. So wasm.js has made the port able
// to unwind its stack into memory and to go on later, and both happen in those pauses.

import createPort from "@micropython/micropython-webassembly-pyscript";
import { PAGE_FD, type Start } from "../protocol.ts";
import { allowedOf, limitGrowth, type Native } from "./limits.ts";

const HEAP_BYTES = 16 << 20;
const GARBAGE_BYTES = 8 << 20; // from one collection to the next
const PYSTACK_WORDS = 8192;
const SCRAP_BYTES = 256 << 10;
const STDERR = 2;
const UNWINDING = 1;
const REWINDING = 2;

export interface Host {
  print(bytes: Uint8Array): void;
  report(bytes: Uint8Array): void;
  /** Resolves, when the program is to go on, with what it then reads from the page. */
  pause(): Promise<Uint8Array>;
}

type Space = { address: number; size: number };
type Exports = Record<string, Native> & { memory: WebAssembly.Memory };

export class Interpreter {
  private wasm!: Exports;
  private unread: Uint8Array = new Uint8Array();
  /** Where the stack unwinds to: for a pause, and for an exception. */
  private stack!: Space;
  private scrap!: Space;
  private raising = false;
  /** Where C's stack stood at each of the paused calls that may catch an exception. */
  private tops: number[] = [];

  constructor(private readonly host: Host) {}

  /** Resolves when the program has ended. */
  async run({ wasm, files }: Start): Promise<void> {
    const port = await createPort({
      stdin: () => null,
      instantiateWasm: async ({ env }, done) => {
        const imports = this.imports(env);
        const instance = await WebAssembly.instantiate(wasm, {
          env: imports,
          wasi_snapshot_preview1: imports,
        });
        this.wasm = instance.exports as Exports;
        done(instance);
      },
    });
    for (const [path, content] of Object.entries(files)) {
      port.FS.mkdirTree(path.slice(0, path.lastIndexOf("/")));
      port.FS.writeFile(path, content);
    }
    port.FS.mkdirTree("/flash");
    limitGrowth(port.FS);
    await this.drive();
  }

  private async drive(): Promise<void> {
    const { wasm } = this;
    const out = wasm.malloc(12);
    const result = () => this.words(out, 3)[1];
    const setUp = `import gc, sys
gc.threshold(${GARBAGE_BYTES})
sys.path[:] = "/tools", "/tools/playground/inside/lib", ".frozen"`;
    this.scrap = { address: wasm.malloc(SCRAP_BYTES), size: SCRAP_BYTES };
    wasm.mp_js_init(PYSTACK_WORDS, HEAP_BYTES);
    wasm.proxy_c_init();
    wasm.mp_js_do_exec(this.text(setUp), setUp.length, out);
    wasm.mp_js_do_import(this.text("playground.inside.entry"), out);
    const entry = result();
    const lookUp = (name: number) => {
      wasm.proxy_c_to_js_lookup_attr(entry, name, out);
      return result();
    };
    const [run, address, size] = ["run", "STACK_ADDRESS", "STACK_SIZE"].map((name) =>
      this.text(name),
    );
    this.stack = { address: lookUp(address), size: lookUp(size) };

    for (;;) {
      // Of the port's entries, this one does not count as a call that is under way...
      wasm.proxy_c_to_js_has_attr(entry, run);
      if (wasm.asyncify_get_state() !== UNWINDING) return;
      wasm.asyncify_stop_unwind();
      const paused = this.host.pause();
      this.showStackToCollector();
      lookUp(size); // ...so the end of any other is a time to collect.
      this.unread = await paused;
      wasm.asyncify_start_rewind(this.stack.address);
    }
  }

  /** The unwound locals are in `stack` already. C's own stack is copied in behind them. */
  private showStackToCollector(): void {
    const [free, end] = this.words(this.stack.address, 2);
    const top = this.wasm.emscripten_stack_get_current();
    const base = this.wasm.emscripten_stack_get_base();
    if (free + base - top + 4 > end) throw new RangeError("the stack is too deep");
    const memory = new Uint8Array(this.wasm.memory.buffer);
    memory.fill(0, free, end).copyWithin((free + 3) & ~3, top, base);
  }

  private imports(port: Record<string, Native>): Record<string, Native> {
    const { host } = this;
    const imports = allowedOf(port);
    // A Python exception unwinds the stack as well, as far as the nearest call that wasm.js made.
    imports._emscripten_throw_longjmp = () => {
      this.raising = true;
      return this.unwind(this.scrap);
    };
    imports.left = (top) => {
      if (!this.raising) return this.tops.push(top);
      this.raising = false;
      this.wasm.asyncify_stop_unwind();
      return this.wasm._emscripten_stack_restore(top);
    };
    imports.reentered = () => this.tops.pop() ?? 0;
    imports.fd_sync = (fd) => (fd === PAGE_FD ? this.pause() : 0);
    imports.fd_read = (fd, parts, count, done) =>
      fd === PAGE_FD
        ? this.transfer(parts, count, done, (part) => this.read(part))
        : port.fd_read(fd, parts, count, done);
    imports.fd_write = (fd, parts, count, done) => {
      if (fd === PAGE_FD) return this.transfer(parts, count, done, (part) => host.report(part));
      if (fd <= STDERR) return this.transfer(parts, count, done, (part) => host.print(part));
      return port.fd_write(fd, parts, count, done);
    };
    return imports;
  }

  /** Called once to stop, and again as the stack is rebuilt. */
  private pause(): number {
    const rebuilt = this.wasm.asyncify_get_state() === REWINDING;
    return rebuilt ? this.wasm.asyncify_stop_rewind() : this.unwind(this.stack);
  }

  private unwind({ address, size }: Space): number {
    this.words(address, 2).set([address + 8, address + size]);
    return this.wasm.asyncify_start_unwind(address);
  }

  private read(into: Uint8Array): number {
    const bytes = this.unread.subarray(0, into.length);
    into.set(bytes);
    this.unread = this.unread.subarray(bytes.length);
    return bytes.length;
  }

  /** Serve a read or a write, whose buffers are listed at `parts`. `move` may say how far it got. */
  private transfer(
    parts: number,
    count: number,
    done: number,
    move: (part: Uint8Array) => unknown,
  ) {
    let total = 0;
    for (let index = 0; index < count; index++) {
      const [address, length] = this.words(parts + 8 * index, 2);
      total += Number(move(new Uint8Array(this.wasm.memory.buffer, address, length)) ?? length);
    }
    this.words(done, 1)[0] = total;
    return 0;
  }

  private words(address: number, count: number): Uint32Array {
    return new Uint32Array(this.wasm.memory.buffer, address, count);
  }

  private text(ascii: string): number {
    const bytes = new TextEncoder().encode(`${ascii}\0`);
    const address = this.wasm.malloc(bytes.length);
    new Uint8Array(this.wasm.memory.buffer).set(bytes, address);
    return address;
  }
}
