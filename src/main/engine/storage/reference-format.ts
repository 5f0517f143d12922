import { z } from "zod";
import { Reference } from "../../../core/filters/reference";
import { descriptionSchema } from "../../files/mcap/schemas";
import { formatStored, parseStored, type StoredFormat } from "./stored-format";

/** A camera's reference frame. `takenAtMs` is the `timeMs` by which the workspace asks for it. */
export interface KeptReference {
  takenAtMs?: number;
  reference: Reference;
}

const side = z.int().min(1);
const bytesOf = (base64: string): ArrayBuffer => Uint8Array.from(Buffer.from(base64, "base64")).buffer;
const base64Of = ({ buffer, byteOffset, byteLength }: ArrayBufferView): string =>
  Buffer.from(buffer, byteOffset, byteLength).toString("base64");

/** `counts` are the frame's, as 16 bits, and `levels` its average as 32-bit floats: little-endian, in base64. */
const schema = descriptionSchema
  .pick({ timeMs: true, calibration: true })
  .extend({ width: side, height: side, takenAtMs: z.number().optional(), counts: z.string(), levels: z.string() })
  .refine(
    ({ width, height, counts, levels }) =>
      bytesOf(counts).byteLength === width * height * Uint16Array.BYTES_PER_ELEMENT &&
      bytesOf(levels).byteLength === width * height * Float32Array.BYTES_PER_ELEMENT,
    "must have a count and a level for each pixel",
  );

const format: StoredFormat<z.output<typeof schema>> = { noun: "reference", version: 1, schema };

/** `fileName` is for messages. */
export function parseReference(text: string, fileName: string): KeptReference {
  const { takenAtMs, counts, levels, ...about } = parseStored(format, text, fileName);
  const frame = { ...about, counts: new Uint16Array(bytesOf(counts)) };
  // Frames are numbered afresh with each connection, so only the time still tells which it is. Sweden writes ISO dates.
  const name = `the frame of ${new Date(frame.timeMs).toLocaleString("sv")}`;
  return { takenAtMs, reference: new Reference(frame, new Float32Array(bytesOf(levels)), name) };
}

export function referenceText({ takenAtMs, reference: { frame, averaged } }: KeptReference): string {
  return formatStored(format as StoredFormat<object>, {
    ...frame,
    takenAtMs,
    counts: base64Of(frame.counts),
    levels: base64Of(averaged),
  });
}
