import { z } from "zod";
import { averagedFrames, averages, type Filters, holds, smoothings } from "../../core/filters/filters";
import { limits } from "../../core/limits";
import { type LoggingOptions, loggingIntervalRangeS } from "../../core/logging/logging-options";
import { type RecordingOptions, recordingRanges, recordingStarts } from "../../core/recording/recording-options";
import type { TrendOptions } from "../../core/trend/trend-options";
import type { WindowLayout } from "../../core/window-layout";
import type { Workspace } from "../../core/workspace";
import { alarmsSchema } from "./alarms";
import { parameterOverridesSchema, tolerancesSchema } from "./parameters";
import { auxiliariesSchema, channelIdSchema, differencesSchema, fieldOfViewSchema, regionSchema } from "./region";
import { viewSchema } from "./view";

const filtersSchema = z.strictObject({
  average: z.enum(averages),
  frames: z.int().min(averagedFrames.min).max(averagedFrames.max),
  columns: z.boolean(),
  rows: z.boolean(),
  smoothing: z.enum(smoothings),
  hold: z.enum(holds),
  holdFrom: z.int().min(0).optional(),
  reference: z.strictObject({ timeMs: z.number().optional(), index: z.int().min(0).optional() }).nullable(),
}) satisfies z.ZodType<Filters>;

const loggingOptionsSchema = z.strictObject({
  intervalS: z.number().min(loggingIntervalRangeS.min).max(loggingIntervalRangeS.max),
}) satisfies z.ZodType<LoggingOptions>;

const within = ({ min, max }: { min: number; max: number }): z.ZodNumber => z.number().min(min).max(max);

const recordingOptionsSchema = z.strictObject({
  start: z.enum(recordingStarts),
  delayS: within(recordingRanges.delayS),
  timeOfDay: z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$/, "must be a time such as 14:30"),
  alarmId: z.string().max(limits.nameLength).nullable(),
  preTriggerS: within(recordingRanges.preTriggerS),
  intervalS: within(recordingRanges.intervalS).nullable(),
  lengthS: within(recordingRanges.lengthS).nullable(),
  sizeMb: within(recordingRanges.sizeMb).nullable(),
  afterAlarmS: within(recordingRanges.afterAlarmS).nullable(),
}) satisfies z.ZodType<RecordingOptions>;

const MAX_CHOICES = 2000;

const trendOptionsSchema = z.strictObject({
  shown: z
    .record(channelIdSchema, z.boolean())
    .refine((shown) => Object.keys(shown).length <= MAX_CHOICES, "too many channels"),
  spanS: z.number().min(1).max(1e8).nullable(),
  clock: z.enum(["timeOfDay", "elapsed"]).nullable(),
}) satisfies z.ZodType<TrendOptions>;

const pane = z.strictObject({
  open: z.boolean(),
  pixels: z.number().min(0).max(10_000),
  tab: z.string().max(64).optional(),
});

const windowLayoutSchema = z.strictObject({
  sources: pane,
  side: pane,
  dock: pane,
}) satisfies z.ZodType<WindowLayout>;

/** Its top level has no defaults, since a change names only the members that it replaces. */
export const workspaceSchema = z.strictObject({
  regions: z
    .array(regionSchema)
    .max(limits.regions)
    .refine((regions) => new Set(regions.map(({ id }) => id)).size === regions.length, "ids must differ"),
  differences: differencesSchema,
  auxiliaries: auxiliariesSchema,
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
