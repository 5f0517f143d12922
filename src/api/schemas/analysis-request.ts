import { z } from "zod";
import { MAX_PULSE_FREQUENCIES } from "../../core/analysis/active/pulse-phase";
import { type AnalysisRequest, analysisRanges } from "../../core/analysis/analysis-result";
import { grades } from "../../core/analysis/noise/boson-limits";
import { MIN_NOISE_FRAMES } from "../../core/analysis/noise/noise-analysis";
import { limits } from "../../core/limits";

export const hertzSchema = z.number().min(analysisRanges.hertz.min).max(analysisRanges.hertz.max);
const seconds = z.number().min(analysisRanges.seconds.min).max(analysisRanges.seconds.max).optional();
const spots = z
  .array(z.strictObject({ x: z.int(), y: z.int(), name: z.string().max(limits.nameLength).optional() }))
  .max(limits.regions);

export const analysisRequestSchema = z.discriminatedUnion("kind", [
  z.strictObject({
    kind: z.literal("noise"),
    frames: z.int().min(MIN_NOISE_FRAMES).optional(),
    grade: z.enum(grades).optional(),
  }),
  z.strictObject({ kind: z.literal("lockin"), frequencyHz: hertzSchema, seconds, spots }),
  z.strictObject({ kind: z.literal("pulse"), frequencies: z.int().min(1).max(MAX_PULSE_FREQUENCIES), seconds, spots }),
  z.strictObject({ kind: z.literal("time-constant"), channel: z.string().max(limits.nameLength), seconds }),
]) satisfies z.ZodType<AnalysisRequest>;
