import { viewOf } from "../../../core/words";
import { damaged } from "../file-faults";
import type { InputFile } from "../input-file";
import { type Flavour, fieldBytes, flavours } from "./tags";

const MAX_FIELDS = 4096;
const MAX_VALUES = 1 << 20;
/** Room for a note with as many regions and vertices as a workspace may have. */
const MAX_TEXT_BYTES = 4 * 1024 * 1024;

/** One image's fields, read from the file as they are asked for. */
export class Directory {
  readonly littleEndian: boolean;
  /** Of the next directory, or 0. */
  readonly next: number;
  readonly #file: InputFile;
  readonly #flavour: Flavour;
  readonly #entries = new Map<number, Buffer>();

  constructor(file: InputFile, { flavour, littleEndian }: TiffHeader, offset: number) {
    const { lengthBytes, entryBytes, offsetBytes } = flavour;
    this.#file = file;
    this.#flavour = flavour;
    this.littleEndian = littleEndian;
    const length = unsigned(file.readExactly(offset, lengthBytes), 0, lengthBytes, littleEndian);
    if (length > MAX_FIELDS) throw damaged("a page's list of fields cannot be read");
    const table = file.readExactly(offset + lengthBytes, length * entryBytes + offsetBytes);
    for (let at = 0; at < length * entryBytes; at += entryBytes) {
      this.#entries.set(unsigned(table, at, 2, littleEndian), table.subarray(at, at + entryBytes));
    }
    this.next = unsigned(table, length * entryBytes, offsetBytes, littleEndian);
  }

  numbers(tag: number): number[] {
    const { bytes, size } = this.#value(tag, MAX_VALUES);
    return Array.from({ length: bytes.length / size }, (_, at) => unsigned(bytes, at * size, size, this.littleEndian));
  }

  number(tag: number): number | undefined {
    const { bytes, size } = this.#value(tag, 1);
    return bytes.length > 0 ? unsigned(bytes, 0, size, this.littleEndian) : undefined;
  }

  text(tag: number): string {
    return this.#value(tag, MAX_TEXT_BYTES).bytes.toString("utf8").split("\0", 1)[0]!;
  }

  #value(tag: number, maxValues: number): { bytes: Buffer; size: number } {
    const entry = this.#entries.get(tag);
    const size = entry && fieldBytes[unsigned(entry, 2, 2, this.littleEndian)];
    if (!entry || !size) return { bytes: Buffer.alloc(0), size: 1 };
    const { offsetBytes } = this.#flavour;
    const count = unsigned(entry, 4, offsetBytes, this.littleEndian);
    const slot = entry.subarray(4 + offsetBytes);
    const wanted = Math.min(count, maxValues) * size;
    if (count * size <= offsetBytes) return { bytes: slot.subarray(0, wanted), size };
    return { bytes: this.#file.readExactly(unsigned(slot, 0, offsetBytes, this.littleEndian), wanted), size };
  }
}

export interface TiffHeader {
  flavour: Flavour;
  littleEndian: boolean;
  firstDirectory: number;
}

export function readHeader(file: InputFile): TiffHeader {
  const head = file.read(0, flavours.big.headerBytes);
  const littleEndian = head.toString("latin1", 0, 2) === "II";
  const flavour = unsigned(head, 2, 2, littleEndian) === flavours.big.magic ? flavours.big : flavours.classic;
  const { headerBytes, offsetBytes } = flavour;
  return {
    flavour,
    littleEndian,
    firstDirectory: unsigned(head, headerBytes - offsetBytes, offsetBytes, littleEndian),
  };
}

function unsigned(bytes: Buffer, at: number, size: number, littleEndian: boolean): number {
  if (size === 8) return Number(viewOf(bytes).getBigUint64(at, littleEndian));
  return littleEndian ? bytes.readUIntLE(at, size) : bytes.readUIntBE(at, size);
}
