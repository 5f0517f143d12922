import { viewOf } from "../../../../core/words";

/** A number stands for that many bytes of text or table. An enum is an "i32". */
export type FieldType = "u8" | "u16" | "u32" | "i32" | number;

/** A command's data as a packed little-endian struct, which is how PureThermal passes it. */
export type Layout<Field extends string = string> = Record<Field, FieldType>;

export interface PlacedField<Field extends string = string> {
  name: Field;
  type: FieldType;
  byteOffset: number;
  byteLength: number;
}

const BYTES = { u8: 1, u16: 2, u32: 4, i32: 4 };
const ACCESSORS = { u8: "Uint8", u16: "Uint16", u32: "Uint32", i32: "Int32" } as const;

export function placeFields<Field extends string>(layout: Layout<Field>): PlacedField<Field>[] {
  let end = 0;
  return (Object.entries(layout) as [Field, FieldType][]).map(([name, type]) => {
    const byteLength = typeof type === "number" ? type : BYTES[type];
    end += byteLength;
    return { name, type, byteOffset: end - byteLength, byteLength };
  });
}

/** The numeric fields. */
export function decodePayload<Field extends string>(
  fields: PlacedField<Field>[],
  bytes: Uint8Array,
): Record<Field, number> {
  const view = viewOf(bytes);
  const values = {} as Record<Field, number>;
  for (const { name, type, byteOffset } of fields) {
    if (typeof type !== "number") values[name] = view[`get${ACCESSORS[type]}`](byteOffset, true);
  }
  return values;
}

/** A copy of `base` with those fields changed. */
export function encodePayload<Field extends string>(
  fields: PlacedField<Field>[],
  values: Partial<Record<Field, number>>,
  base: Uint8Array,
): Uint8Array {
  const bytes = Uint8Array.from(base);
  const view = viewOf(bytes);
  for (const { name, type, byteOffset } of fields) {
    const value = values[name];
    if (value !== undefined && typeof type !== "number") view[`set${ACCESSORS[type]}`](byteOffset, value, true);
  }
  return bytes;
}

/** Up to the first byte that is not printable, since a field that was never programmed holds anything. */
export function textOf(bytes: Uint8Array): string {
  return /^[ -~]*/.exec(String.fromCharCode(...bytes))![0].trim();
}
