export const recordingStarts = ["manual", "delay", "clock", "alarm"] as const;

/** How a source's recordings start, thin out and end. */
export interface RecordingOptions {
  start: (typeof recordingStarts)[number];
  delayS: number;
  /** Local, as "14:30". */
  timeOfDay: string;
  /** The alarm that starts and ends a recording. Null takes any. */
  alarmId: string | null;
  /** How much of the time before the start is kept. */
  preTriggerS: number;
  /** Between the frames of a time-lapse. Null keeps every frame. */
  intervalS: number | null;
  /** From the start, without the time before it. */
  lengthS: number | null;
  sizeMb: number | null;
  /** How long it goes on once the alarm has cleared. Null goes on regardless. */
  afterAlarmS: number | null;
}

export const defaultRecordingOptions: RecordingOptions = {
  start: "manual",
  delayS: 10,
  timeOfDay: "12:00",
  alarmId: null,
  preTriggerS: 0,
  intervalS: null,
  lengthS: null,
  sizeMb: null,
  afterAlarmS: null,
};

const MONTH_S = 31 * 24 * 3600;

export const recordingRanges = {
  delayS: { min: 0, max: MONTH_S },
  preTriggerS: { min: 0, max: 600 },
  intervalS: { min: 0.01, max: MONTH_S },
  lengthS: { min: 0.01, max: 12 * MONTH_S },
  sizeMb: { min: 1, max: 100_000_000 },
  afterAlarmS: { min: 0, max: MONTH_S },
} as const;
