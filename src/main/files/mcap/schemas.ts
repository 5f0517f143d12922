import { z } from "zod";
import { statusFlags } from "../../../core/frame";
import type { Calibration } from "../../../core/radiometry/calibration";
import { type Mark, markKinds } from "../../../core/recording/mark";
import type { SourceInfo } from "../../../core/source";
import { derivedUnits } from "../../../core/value-unit";

// The JSON inside a recording. Members that a later Graybody adds are passed over.

const number = z.number();
const bounds = z.object({ min: number, max: number });
export const offset = z.int().min(0);

const radiometric = {
  hasNoValueCount: z.boolean().optional(),
  validCounts: bounds.optional(),
  clipK: bounds.optional(),
  assumed: z.string().optional(),
  parameters: z.object({
    emissivity: number,
    reflectedK: number,
    distanceM: number,
    humidity: number,
    airK: number,
    transmission: number.nullable(),
    windowTransmission: number,
    windowK: number,
    windowReflection: number,
    windowReflectedK: number,
  }),
};

// Loose, so that no part of a calibration is ever lost on the way through a recording.
const kinds = {
  linear: z.looseObject({
    kind: z.literal("linear"),
    kelvinPerCount: number,
    offsetK: number,
    planckB: number,
    planckF: number.optional(),
    ...radiometric,
  }),
  planck: z.looseObject({
    kind: z.literal("planck"),
    curve: z.object({ r1: number, r2: number, b: number, f: number, o: number, band: z.boolean().optional() }),
    recodedWith: radiometric.parameters.optional(),
    atmosphere: z.object({ alpha1: number, alpha2: number, beta1: number, beta2: number, x: number }),
    ...radiometric,
  }),
  derived: z.looseObject({
    kind: z.literal("derived"),
    unit: z.enum(derivedUnits),
    label: z.string(),
    perCount: number.positive(),
    offset: number,
    hasNoValueCount: radiometric.hasNoValueCount,
    validCounts: radiometric.validCounts,
    assumed: radiometric.assumed,
  }),
  // Without `fix`, since there is no camera to apply it to.
  none: z.object({ kind: z.literal("none"), reason: z.string(), acceptsScale: z.boolean().optional() }),
} satisfies Record<Calibration["kind"], z.ZodType<Calibration>>;

const calibration = z.discriminatedUnion("kind", [kinds.linear, kinds.planck, kinds.derived, kinds.none]);

export const descriptionSchema = z.object({
  width: number,
  height: number,
  timeMs: number.min(-8e15).max(8e15),
  status: z.partialRecord(z.enum(statusFlags), z.boolean()),
  telemetry: z.record(z.string(), z.union([number, z.string(), z.boolean(), z.null().transform(() => Number.NaN)])),
  calibration,
  clockShiftMs: number.min(-8e15).max(8e15).optional(),
  frozen: z.boolean().optional(),
  warmingUp: z.boolean().optional(),
});

const accuracy = z.object({ kelvin: number, percent: number });

export const infoSchema = z.looseObject({
  name: z.string(),
  model: z.string().optional(),
  serialNumber: z.string().optional(),
  simulated: z.boolean().optional(),
  details: z.record(z.string(), z.string()),
  telemetryFields: z.array(
    z.object({
      id: z.string(),
      label: z.string(),
      group: z.string(),
      unit: z.string().optional(),
      decimals: z.int().min(0).max(20).optional(),
    }),
  ),
  frameRateHz: number.optional(),
  horizontalFovDeg: number.optional(),
  accuracy: z.object({ highGain: accuracy, lowGain: accuracy.optional() }).optional(),
}) satisfies z.ZodType<SourceInfo>;

export const markSchema = z.object({
  kind: z.enum(markKinds),
  index: offset,
  timeMs: number,
  clockShiftMs: number.optional(),
  text: z.string(),
  lostFrames: offset.optional(),
  alarm: z
    .object({
      alarmId: z.string(),
      name: z.string(),
      change: z.enum(["raised", "cleared"]),
      timeMs: number,
      value: number.optional().catch(undefined),
      message: z.string(),
    })
    .optional(),
}) satisfies z.ZodType<Mark>;

/** Undefined where the text is not that. */
export function parseJson<Value>(schema: z.ZodType<Value>, json: string): Value | undefined {
  try {
    return schema.parse(JSON.parse(json));
  } catch {
    return undefined;
  }
}
