import { close, constants, open, read } from "node:fs";
import { setImmediate, setTimeout } from "node:timers/promises";
import { promisify } from "node:util";
import koffi from "koffi";
import { errorName } from "./error-name";
import { WORD_BYTES } from "./struct";

// The process's own symbols, so that it does not matter which C library it has.
const libc = koffi.load(null);
const ioctl = libc.func("int ioctl(int fd, unsigned long request, uintptr_t argument)");
const mmap = libc.func("intptr_t mmap(void *address, size_t length, int protection, int flags, int fd, long offset)");
const munmap = libc.func("int munmap(uintptr_t address, size_t length)");
const memcpy = libc.func("void memcpy(uintptr_t to, uintptr_t from, size_t length)");
const poll = libc.func("int poll(void *fds, unsigned long count, int timeoutMs)");
const POLLIN = 1;
const PROT_READ = 1;
const MAP_SHARED = 1;
const POLL_PERIOD_MS = 2;

/** Shaped like the errors of node:fs, with a `code` such as "EBUSY". */
export function systemError(code: string): NodeJS.ErrnoException {
  return Object.assign(new Error(code), { code });
}

function lastError(): NodeJS.ErrnoException {
  return systemError(errorName(koffi.errno()));
}

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes((error as NodeJS.ErrnoException).code ?? "");
}

/** For memory from `fixedBytes`. The caller keeps it alive for as long as the address is in use. */
export function addressOf(bytes: Uint8Array): bigint {
  return bytes.length === 0 ? 0n : koffi.address(bytes);
}

/** An open device node. Node closes it by itself if its worker thread is terminated. */
export class DeviceFile {
  readonly #fd: number;
  /** Calls in the thread pool, each with the memory that the kernel may still touch. */
  readonly #running = new Map<Promise<number>, unknown>();
  #closing: Promise<void> | undefined;

  private constructor(fd: number) {
    this.#fd = fd;
  }

  static async open(path: string, access: "read" | "read-write" = "read-write"): Promise<DeviceFile> {
    const mode = access === "read" ? constants.O_RDONLY : constants.O_RDWR;
    return new DeviceFile(await promisify(open)(path, mode | constants.O_NONBLOCK | constants.O_NOCTTY));
  }

  /** Runs in the thread pool. `pointedTo` is the memory whose addresses the argument holds. */
  async ioctl(request: number, argument: Uint8Array | number, ...pointedTo: Uint8Array[]): Promise<number> {
    this.#checkOpen();
    const call = new Promise<number>((resolve, reject) => {
      const value = typeof argument === "number" ? argument : addressOf(argument);
      ioctl.async(this.#fd, request, value, (error: Error | null, result: number) =>
        error || result < 0 ? reject(error ?? lastError()) : resolve(result),
      );
    });
    return this.#track(call, [argument, ...pointedTo]);
  }

  /** Runs in the thread pool. Resolves to the number of bytes read. */
  async read(room: Uint8Array): Promise<number> {
    this.#checkOpen();
    const call = promisify(read)(this.#fd, room, 0, room.length, null).then(({ bytesRead }) => bytesRead);
    return this.#track(call, [room]);
  }

  /** Only for requests that never wait for the device. */
  ioctlNow(request: number, argument: Uint8Array): void {
    this.#checkOpen();
    if (ioctl(this.#fd, request, addressOf(argument)) < 0) throw lastError();
  }

  /**
   * Fills `target` from `start` in a buffer of the driver. The buffer is mapped only for the copy: a mapping would
   * outlive a terminated worker, and keep the camera busy until the process ends.
   */
  copyMapped(buffer: { offset: number; length: number }, start: number, target: Uint8Array): void {
    this.#checkOpen();
    if (start + target.length > buffer.length) throw systemError("EOVERFLOW");
    const mapped = BigInt(mmap(null, buffer.length, PROT_READ, MAP_SHARED, this.#fd, buffer.offset));
    if (mapped === -1n) throw lastError();
    const address = BigInt.asUintN(WORD_BYTES * 8, mapped);
    memcpy(addressOf(target), address + BigInt(start), target.length);
    munmap(address, buffer.length);
  }

  /**
   * Resolves when there is something to read or an error to find, on closing, or when a signal aborts, and always
   * lets the event loop turn. It looks on a timer: a blocking poll would hold one of the pool's four threads for each
   * camera, and koffi.node.poll aborts the process when its worker thread is terminated.
   */
  async readable(...signals: AbortSignal[]): Promise<void> {
    this.#checkOpen();
    // struct pollfd: an int, and two shorts for the events that are asked for and found.
    const request = Int32Array.of(this.#fd, POLLIN);
    await setImmediate();
    while (!this.closed && !signals.some((signal) => signal.aborted) && poll(request, 1, 0) <= 0) {
      await setTimeout(POLL_PERIOD_MS);
    }
  }

  get closed(): boolean {
    return this.#closing !== undefined;
  }

  /** After closing, the descriptor's number may belong to another file. */
  #checkOpen(): void {
    if (this.closed) throw systemError("EBADF");
  }

  close(): Promise<void> {
    this.#closing ??= this.#close();
    return this.#closing;
  }

  #track(call: Promise<number>, memory: unknown[]): Promise<number> {
    this.#running.set(call, memory);
    return call.finally(() => this.#running.delete(call));
  }

  async #close(): Promise<void> {
    await Promise.allSettled(this.#running.keys());
    await new Promise((resolve) => close(this.#fd, resolve));
  }
}
