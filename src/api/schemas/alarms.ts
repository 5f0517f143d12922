import { z } from "zod";
import { type Alarm, alarmConditions, alarmDefaults, alarmRanges, isRate, MAX_ALARMS } from "../../core/alarms/alarm";
import { limits } from "../../core/limits";
import { isAuxiliaryId, MAX_UNIT_LENGTH } from "../../core/measure/auxiliary";
import { isValueUnit, valueUnits } from "../../core/value-unit";
import { channelIdSchema, idSchema } from "./region";

const within = (member: keyof typeof alarmRanges): z.ZodNumber =>
  z.number().min(alarmRanges[member].min).max(alarmRanges[member].max);

const alarmSchema = z
  .strictObject({
    id: idSchema,
    name: z.string().max(limits.nameLength).default(alarmDefaults.name),
    enabled: z.boolean().default(alarmDefaults.enabled),
    channel: channelIdSchema,
    condition: z.enum(alarmConditions),
    unit: z.string().max(MAX_UNIT_LENGTH).default(alarmDefaults.unit),
    threshold: within("threshold"),
    hysteresis: within("hysteresis").default(alarmDefaults.hysteresis),
    holdS: within("holdS").default(alarmDefaults.holdS),
    windowS: within("windowS").default(alarmDefaults.windowS),
    snapshot: z.boolean().default(alarmDefaults.snapshot),
  })
  .refine(({ channel, unit }) => isAuxiliaryId(channel) || isValueUnit(unit), {
    path: ["unit"],
    message: `must be one of ${valueUnits.join(", ")}`,
  })
  .refine((alarm) => !isRate(alarm) || alarm.threshold >= 0, {
    path: ["threshold"],
    message: "a rate is positive in either direction",
  });

export const alarmsSchema = z
  .array(alarmSchema)
  .max(MAX_ALARMS)
  .refine((all) => new Set(all.map(({ id }) => id)).size === all.length, "ids must differ") satisfies z.ZodType<
  Alarm[]
>;
