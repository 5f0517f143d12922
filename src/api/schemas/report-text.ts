import { z } from "zod";
import { type ReportText, reportLimits } from "../../core/report-text";

/** It becomes a file's name. */
export const reportKeySchema = z.string().regex(/^[0-9a-f]{1,32}$/, "must be up to 32 hexadecimal digits");

export const reportTextSchema = z.strictObject({
  title: z.string().max(reportLimits.titleLength),
  author: z.string().max(reportLimits.titleLength),
  notes: z.string().max(reportLimits.notesLength),
  captions: z
    .record(reportKeySchema, z.string().max(reportLimits.captionLength))
    .refine((captions) => Object.keys(captions).length <= reportLimits.items, "too many captions"),
  parts: z.strictObject({ trend: z.boolean(), profile: z.boolean(), histogram: z.boolean(), alarms: z.boolean() }),
}) satisfies z.ZodType<ReportText>;
