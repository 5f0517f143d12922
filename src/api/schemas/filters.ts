import { z } from "zod";
import { averagedFrames, averages, type Filters, holds, smoothings } from "../../core/filters/filters";

export const filtersSchema = z.strictObject({
  average: z.enum(averages),
  frames: z.int().min(averagedFrames.min).max(averagedFrames.max),
  columns: z.boolean(),
  rows: z.boolean(),
  smoothing: z.enum(smoothings),
  hold: z.enum(holds),
  reference: z.strictObject({ timeMs: z.number().optional(), index: z.int().min(0).optional() }).nullable(),
}) satisfies z.ZodType<Filters>;
