type Field = readonly [offset: number, bytes: 1 | 2 | 4 | 8];

/** A C struct of the kernel's interface, with only the members that we use, under their C names. */
export interface Layout<Member extends string = string> {
  bytes: number;
  members: Record<Member, Field>;
}

export function layout<Member extends string>(bytes: number, members: Record<Member, Field>): Layout<Member> {
  return { bytes, members };
}

/** The size of a pointer and of a `long`. */
export type WordBytes = 4 | 8;
export const WORD_BYTES: WordBytes = process.arch === "arm" || process.arch === "ia32" ? 4 : 8;

/** Memory outside V8's heap, so that its address holds while the kernel uses it. */
export function fixedBytes(length: number): Uint8Array {
  return new Uint8Array(new ArrayBuffer(length));
}

/** Zeroed memory for `count` structs in a row. Members are unsigned and little-endian. */
export class Struct<Member extends string> {
  readonly bytes: Uint8Array;
  readonly #layout: Layout<Member>;
  readonly #view: DataView;

  constructor(shape: Layout<Member>, values: Partial<Record<NoInfer<Member>, number | bigint>> = {}, count = 1) {
    this.#layout = shape;
    this.bytes = fixedBytes(shape.bytes * count);
    this.#view = new DataView(this.bytes.buffer);
    this.set(values);
  }

  get(member: Member, index = 0): number {
    const [at, size] = this.#locate(member, index);
    if (size === 8) return Number(this.#view.getBigUint64(at, true));
    if (size === 4) return this.#view.getUint32(at, true);
    return size === 2 ? this.#view.getUint16(at, true) : this.#view.getUint8(at);
  }

  set(values: Partial<Record<Member, number | bigint>>, index = 0): void {
    for (const [member, value] of Object.entries(values) as [Member, number | bigint][]) {
      const [at, size] = this.#locate(member, index);
      if (size === 8) this.#view.setBigUint64(at, BigInt(value), true);
      else if (size === 4) this.#view.setUint32(at, Number(value), true);
      else if (size === 2) this.#view.setUint16(at, Number(value), true);
      else this.#view.setUint8(at, Number(value));
    }
  }

  #locate(member: Member, index: number): Field {
    const [offset, size] = this.#layout.members[member];
    return [index * this.#layout.bytes + offset, size];
  }
}
