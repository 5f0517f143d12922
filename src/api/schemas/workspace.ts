import { z } from "zod";
import { limits } from "../../core/limits";
import type { Workspace } from "../../core/workspace";
import { alarmsSchema } from "./alarms";
import { filtersSchema } from "./filters";
import { loggingOptionsSchema } from "./logging-options";
import { parameterOverridesSchema, tolerancesSchema } from "./parameters";
import { recordingOptionsSchema } from "./recording-options";
import { differencesSchema, fieldOfViewSchema, regionSchema } from "./region";
import { trendOptionsSchema } from "./trend-options";
import { viewSchema } from "./view";
import { windowLayoutSchema } from "./window-layout";

/** Its top level has no defaults, since a change names only the members that it replaces. */
export const workspaceSchema = z.strictObject({
  regions: z
    .array(regionSchema)
    .max(limits.regions)
    .refine((regions) => new Set(regions.map(({ id }) => id)).size === regions.length, "ids must differ"),
  differences: differencesSchema,
  horizontalFovDeg: fieldOfViewSchema.nullable(),
  tolerances: tolerancesSchema,
  parameters: parameterOverridesSchema,
  filters: filtersSchema,
  view: viewSchema,
  recording: recordingOptionsSchema,
  trend: trendOptionsSchema,
  alarms: alarmsSchema,
  alarmSound: z.boolean(),
  logging: loggingOptionsSchema,
  layout: windowLayoutSchema.nullable(),
}) satisfies z.ZodType<Workspace>;
