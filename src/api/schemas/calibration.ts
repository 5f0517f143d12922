import { z } from "zod";
import { type Blackbody, blackbodyRangeK, fitModels, MAX_READINGS } from "../../core/calibration/host-calibration";
import { limits } from "../../core/limits";
import { parameterSchema } from "./parameters";

export const blackbodySchema = z.strictObject({
  kelvin: z.number().min(blackbodyRangeK.min).max(blackbodyRangeK.max),
  emissivity: parameterSchema("emissivity"),
  reflectedK: parameterSchema("reflectedK"),
}) satisfies z.ZodType<Blackbody>;

export const calibrationStepSchema = z.discriminatedUnion("kind", [
  z.strictObject({ kind: z.enum(["flat", "gains", "bad-pixels"]) }),
  /** `region` is the id of the one that lies on the blackbody. */
  z.strictObject({ kind: z.literal("blackbody"), blackbody: blackbodySchema, region: z.string().max(100).optional() }),
]);
export type CalibrationStep = z.infer<typeof calibrationStepSchema>;

const part = z.enum(["uniformity", "badPixels", "temperatures"]);

export const calibrationEditSchema = z.discriminatedUnion("kind", [
  z.strictObject({ kind: z.literal("enable"), part, on: z.boolean() }),
  z.strictObject({ kind: z.literal("clear"), part }),
  z.strictObject({ kind: z.literal("model"), model: z.enum(fitModels) }),
  z.strictObject({
    kind: z.literal("remove-reading"),
    index: z.int().min(0).max(MAX_READINGS),
    /** The reading that is meant. It counts instead of the index, which moves when another reading goes. */
    reading: z.strictObject({ timeMs: z.number(), kelvin: z.number(), level: z.number() }).optional(),
  }),
  z.strictObject({
    kind: z.literal("add-pixels"),
    pixels: z.array(z.strictObject({ x: z.int(), y: z.int() })).max(limits.regions),
  }),
]);
export type CalibrationEdit = z.infer<typeof calibrationEditSchema>;
