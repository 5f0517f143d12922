import { z } from "zod";
import { Reference } from "../../../core/filters/reference";
import { descriptionSchema } from "../../files/mcap/schemas";
import { formatStored, parseStored, type StoredFormat } from "./stored-format";

/** A camera's reference frame. `takenAtMs` is the `timeMs` by which the workspace asks for it. */
export interface KeptReference {
  takenAtMs?: number;
  reference: Reference;
}

const schema = descriptionSchema
  .pick({ width: true, height: true, timeMs: true, calibration: true })
  // `levels` are little-endian 32-bit floats, row by row.
  .extend({ width: z.int().min(1), height: z.int().min(1), takenAtMs: z.number().optional(), levels: z.string() })
  .refine(
    ({ width, height, levels }) =>
      Buffer.from(levels, "base64").length === width * height * Float32Array.BYTES_PER_ELEMENT,
    "must have a level for each pixel",
  );

const format: StoredFormat<z.output<typeof schema>> = { noun: "reference", version: 1, schema };

/** `fileName` is for messages. */
export function parseReference(text: string, fileName: string): KeptReference {
  const { takenAtMs, levels, ...frame } = parseStored(format, text, fileName);
  const averaged = new Float32Array(Uint8Array.from(Buffer.from(levels, "base64")).buffer);
  // Frames are numbered afresh with each connection, so only the time still tells which it is.
  const name = `the frame of ${new Date(frame.timeMs).toLocaleString("sv")}`;
  return { takenAtMs, reference: new Reference(frame, averaged, name) };
}

export function referenceText({ takenAtMs, reference: { frame, averaged } }: KeptReference): string {
  const levels = Buffer.from(averaged.buffer, averaged.byteOffset, averaged.byteLength).toString("base64");
  return formatStored(format, { ...frame, takenAtMs, levels });
}
