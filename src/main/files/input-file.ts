import { closeSync, openSync, readSync, statSync } from "node:fs";
import { basename } from "node:path";
import { InputError } from "../../core/errors";
import { damaged } from "./file-faults";

/** The most that is read in one piece: the largest allowed frame at eight bytes a pixel, with room to spare. */
const LARGEST_READ_BYTES = 160 * 1024 * 1024;

export interface ByteRange {
  readonly size: number;
  /** Shorter than asked where the data ends. */
  read(offset: number, length: number): Buffer;
}

export function bytesInMemory(bytes: Buffer): ByteRange {
  return { size: bytes.length, read: (offset, length) => bytes.subarray(offset, offset + length) };
}

/** Reads block, since indexing a sequence takes thousands of small ones and each source has its own thread. */
export class InputFile implements ByteRange {
  readonly path: string;
  readonly name: string;
  readonly size: number;
  readonly modifiedMs: number;
  #descriptor: number | null;

  constructor(path: string) {
    // Looked at first, because opening a pipe would wait for ever.
    const stats = statSync(path);
    if (!stats.isFile()) throw new InputError("This is a pipe or a device, not a file. Name its layout (--as).");
    this.path = path;
    this.name = basename(path);
    this.size = stats.size;
    this.modifiedMs = stats.mtimeMs;
    this.#descriptor = openSync(path, "r");
  }

  read(offset: number, length: number): Buffer {
    if (this.#descriptor === null) throw new InputError("The file has been closed. Open it again.");
    const wanted = Math.max(Math.min(length, this.size - offset), 0);
    if (wanted > LARGEST_READ_BYTES) {
      throw new InputError(`An image in it takes over ${LARGEST_READ_BYTES >> 20} MiB, the limit. Crop it first.`);
    }
    const bytes = Buffer.allocUnsafeSlow(wanted);
    let filled = 0;
    while (filled < wanted) {
      const count = readSync(this.#descriptor, bytes, filled, wanted - filled, offset + filled);
      if (count === 0) break;
      filled += count;
    }
    return bytes.subarray(0, filled);
  }

  readExactly(offset: number, length: number): Buffer {
    const bytes = offset + length <= this.size ? this.read(offset, length) : null;
    if (bytes?.length !== length) throw damaged("it ends before its data does");
    return bytes;
  }

  close(): void {
    if (this.#descriptor !== null) closeSync(this.#descriptor);
    this.#descriptor = null;
  }
}
