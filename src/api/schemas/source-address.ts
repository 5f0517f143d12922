import { z } from "zod";
import { storedUnits } from "../../core/units";
import type { SourceAddress } from "../source-state";

export const pathSchema = z
  .string()
  .min(1)
  .max(4096)
  .refine((path) => !path.includes("\0"), "must not contain a null character");

export const sourceAddressSchema = z.strictObject({
  spec: pathSchema,
  scale: z.number().positive().max(100).optional(),
  unit: z.enum(storedUnits).optional(),
  uncalibrated: z.boolean().optional(),
  layout: z.string().min(1).max(200).optional(),
}) satisfies z.ZodType<SourceAddress>;
