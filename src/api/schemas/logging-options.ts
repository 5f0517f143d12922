import { z } from "zod";
import { type LoggingOptions, loggingIntervalRangeS } from "../../core/logging/logging-options";

export const loggingOptionsSchema = z.strictObject({
  intervalS: z.number().min(loggingIntervalRangeS.min).max(loggingIntervalRangeS.max),
}) satisfies z.ZodType<LoggingOptions>;
