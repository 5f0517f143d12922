import { limits } from "../../../core/limits";
import { type Flavour, fieldBytes, fieldTypes, flavours, tags } from "./tags";

export interface Field {
  tag: number;
  type: number;
  count: number;
  /** Its bytes, or the offset at which they already lie. */
  value: Buffer | number;
}

function littleEndian(value: number, bytes: number): Buffer {
  const encoded = Buffer.alloc(8);
  encoded.writeBigUInt64LE(BigInt(value));
  return encoded.subarray(0, bytes);
}

export function numberField(tag: number, type: number, value: number): Field {
  return { tag, type, count: 1, value: littleEndian(value, fieldBytes[type]!) };
}

export function textField(tag: number, text: string): Field {
  const value = Buffer.from(`${text.replace(/[^ -~]/g, "?")}\0`, "latin1");
  return { tag, type: fieldTypes.text, count: value.length, value };
}

/** What both a TIFF page and a JPEG's EXIF say about an image. The time is local, as both expect. */
export function commonFields(model: string | undefined, timeMs: number): Field[] {
  const local = new Date(timeMs - new Date(timeMs).getTimezoneOffset() * 60_000);
  const dotsPerInch = Buffer.concat([littleEndian(72, 4), littleEndian(1, 4)]);
  const INCH = 2;
  return [
    ...(model ? [textField(tags.model, model.slice(0, limits.nameLength))] : []),
    { tag: tags.xResolution, type: fieldTypes.rational, count: 1, value: dotsPerInch },
    { tag: tags.yResolution, type: fieldTypes.rational, count: 1, value: dotsPerInch },
    numberField(tags.resolutionUnit, fieldTypes.short, INCH),
    textField(tags.software, "Graybody"),
    textField(tags.dateTime, local.toISOString().slice(0, 19).replaceAll("-", ":").replace("T", " ")),
  ];
}

export function encodeHeader(flavour: Flavour, firstDirectory: number): Buffer {
  const sizes = flavour === flavours.big ? [littleEndian(flavour.offsetBytes, 4)] : [];
  const offset = littleEndian(firstDirectory, flavour.offsetBytes);
  return Buffer.concat([Buffer.from("II"), littleEndian(flavour.magic, 2), ...sizes, offset]);
}

/** A directory that will lie at `offset`, with its long values. Unless it is the last, the next must follow at once. */
export function encodeDirectory(fields: Field[], flavour: Flavour, offset: number, isLast: boolean): Buffer {
  const { offsetBytes, lengthBytes, entryBytes } = flavour;
  const longValues: Buffer[] = [];
  let end = offset + lengthBytes + fields.length * entryBytes + offsetBytes;
  const slotOf = (value: Field["value"]): Buffer => {
    if (typeof value === "number") return littleEndian(value, offsetBytes);
    if (value.length <= offsetBytes) return Buffer.concat([value], offsetBytes);
    const padded = Buffer.concat([value], value.length + (value.length % 2));
    longValues.push(padded);
    end += padded.length;
    return littleEndian(end - padded.length, offsetBytes);
  };
  const entries = fields
    .toSorted((a, b) => a.tag - b.tag)
    .flatMap(({ tag, type, count, value }) => [
      littleEndian(tag, 2),
      littleEndian(type, 2),
      littleEndian(count, offsetBytes),
      slotOf(value),
    ]);
  const next = littleEndian(isLast ? 0 : end, offsetBytes);
  return Buffer.concat([littleEndian(fields.length, lengthBytes), ...entries, next, ...longValues]);
}
