import { z } from "zod";
import { limits } from "../../core/limits";
import { type RecordingOptions, recordingRanges, recordingStarts } from "../../core/recording/recording-options";

const within = ({ min, max }: { min: number; max: number }): z.ZodNumber => z.number().min(min).max(max);

export const recordingOptionsSchema = z.strictObject({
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
