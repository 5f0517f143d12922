export const alarmConditions = ["above", "below", "rising", "falling"] as const;
export type AlarmCondition = (typeof alarmConditions)[number];

/** A rule over one channel. */
export interface Alarm {
  id: string;
  /** Empty names it after its channel. */
  name: string;
  enabled: boolean;
  channel: string;
  condition: AlarmCondition;
  /** A `ValueUnit`, or the own unit of an auxiliary channel. Readings in any other cannot be judged. */
  unit: string;
  /** In `unit`. For a rate, so much a second, and positive in either direction. */
  threshold: number;
  /** How far back from the threshold the reading must come to clear it. */
  hysteresis: number;
  /** How long the reading must stay beyond the threshold to raise it. */
  holdS: number;
  /** The time over which a rate is fitted. */
  windowS: number;
  /** Saves the frame that raises it. */
  snapshot: boolean;
}

/** No alarm of the user's can have this id. */
export const LOST_STREAM_ID = "!lost-stream";
export const LOST_STREAM_NAME = "Stream lost";
export const MAX_ALARMS = 64;

export const alarmDefaults = {
  name: "",
  enabled: true,
  unit: "K",
  hysteresis: 0,
  holdS: 0,
  windowS: 2,
  snapshot: false,
} as const satisfies Partial<Alarm>;

export const alarmRanges = {
  threshold: { min: -1e12, max: 1e12 },
  hysteresis: { min: 0, max: 1e12 },
  holdS: { min: 0, max: 86_400 },
  windowS: { min: 0.1, max: 3600 },
} as const;

export function isRate({ condition }: Pick<Alarm, "condition">): boolean {
  return condition === "rising" || condition === "falling";
}
