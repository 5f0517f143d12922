import { z } from "zod";
import type { TrendOptions } from "../../core/trend/trend-options";
import { channelIdSchema } from "./region";

const MAX_CHOICES = 2000;

export const trendOptionsSchema = z.strictObject({
  shown: z
    .record(channelIdSchema, z.boolean())
    .refine((shown) => Object.keys(shown).length <= MAX_CHOICES, "too many channels"),
  spanS: z.number().min(1).max(1e8).nullable(),
  clock: z.enum(["timeOfDay", "elapsed"]).nullable(),
}) satisfies z.ZodType<TrendOptions>;
