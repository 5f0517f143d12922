import { z } from "zod";
import { blackbodySchema } from "../../../api/schemas/calibration";
import { parameterOverridesSchema } from "../../../api/schemas/parameters";
import {
  fitModels,
  type HostCalibration,
  MAX_BAD_SHARE,
  MAX_READINGS,
} from "../../../core/calibration/host-calibration";
import { limits } from "../../../core/limits";
import { formatStored, parseStored, type StoredFormat } from "./stored-format";

const FLOAT_BYTES = 4;
const MAX_SETTINGS = 100;

/** Little-endian 32-bit floats, row by row, in base64. */
const table = z
  .string()
  .transform((base64) => Uint8Array.from(Buffer.from(base64, "base64")))
  .refine((bytes) => bytes.length % FLOAT_BYTES === 0, "must be base64 of 32-bit floats")
  .transform((bytes) => new Float32Array(bytes.buffer))
  .refine((values) => values.every(Number.isFinite), "must hold only finite numbers");

const occasion = { timeMs: z.number().min(0).max(8e15), sensorK: z.number().positive().optional() };
const text = z.string().max(limits.nameLength);
const name = text.optional();
const side = z.int().min(1).max(limits.coordinate);

const members = z.strictObject({
  camera: z.strictObject({ model: name, serialNumber: name }),
  signal: z.strictObject({
    width: side,
    height: side,
    lowGain: z.boolean(),
    applied: parameterOverridesSchema.required().nullable(),
  }),
  settings: z
    .array(z.strictObject({ id: text, label: text, value: z.union([z.boolean(), z.number(), text]), text }))
    .max(MAX_SETTINGS)
    .optional(),
  enabled: z.strictObject({ uniformity: z.boolean(), badPixels: z.boolean(), temperatures: z.boolean() }),
  model: z.enum(fitModels),
  readings: z
    .array(blackbodySchema.extend({ ...occasion, level: z.number(), flattened: z.boolean() }))
    .max(MAX_READINGS),
  badPixels: z.array(z.tuple([z.int().min(0), z.int().min(0)]).transform(([x, y]) => ({ x, y }))),
  uniformity: z.strictObject({ ...occasion, mean: z.number(), flat: table, gain: table.optional() }).optional(),
});

/** A pipe, so that the members are compared only once each is sound. */
const schema = members.pipe(
  z.custom<z.output<typeof members>>().superRefine(({ signal, uniformity, badPixels, model }, context) => {
    const { width, height, applied } = signal;
    const refuse = (member: string, message: string): void =>
      context.addIssue({ code: "custom", path: [member], message });
    if ([uniformity?.flat, uniformity?.gain].some((each) => each && each.length !== width * height)) {
      refuse("uniformity", `its tables must have ${width} × ${height} values`);
    }
    if (badPixels.some(({ x, y }) => x >= width || y >= height)) refuse("badPixels", "one lies outside the image");
    if (badPixels.length > MAX_BAD_SHARE * width * height) refuse("badPixels", "there are too many");
    if (applied && model === "planck") refuse("model", 'must be "linear" for a camera that sends temperatures');
  }),
);

/** Version 2 adds `settings`. */
const format: StoredFormat<HostCalibration> = { noun: "calibration", version: 2, schema };

/** `fileName` is for messages. */
export function parseCalibration(text: string, fileName: string): HostCalibration {
  return parseStored(format, text, fileName);
}

export function calibrationText(calibration: HostCalibration): string {
  const { camera, signal, settings, enabled, model, readings, badPixels, uniformity } = calibration;
  const base64 = (values: Float32Array | undefined): string | undefined =>
    values && Buffer.from(values.buffer, values.byteOffset, values.byteLength).toString("base64");
  // One without settings stays readable for the releases that know only version 1.
  const json = formatStored(
    { ...(format as StoredFormat<object>), version: settings ? format.version : 1 },
    {
      camera,
      signal,
      settings,
      enabled,
      model,
      readings,
      badPixels: badPixels.map(({ x, y }) => [x, y]),
      uniformity: uniformity && { ...uniformity, flat: base64(uniformity.flat), gain: base64(uniformity.gain) },
    },
  );
  // One pixel a line.
  return json.replace(/\[\n\s+(\d+),\n\s+(\d+)\n\s+\]/g, "[$1, $2]");
}
