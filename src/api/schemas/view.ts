import { z } from "zod";
import type { View } from "../../core/image/view";
import { valueUnits } from "../../core/value-unit";

export const viewSchema = z.strictObject({
  palette: z.string().max(64),
  range: z
    .strictObject({ low: z.number(), high: z.number(), unit: z.enum(valueUnits) })
    .refine(({ low, high }) => low < high, "low must be below high")
    .nullable(),
  showExtremes: z.boolean(),
  orientation: z.strictObject({ quarterTurns: z.literal([0, 1, 2, 3]), mirrored: z.boolean() }),
  smooth: z.boolean(),
}) satisfies z.ZodType<View>;
