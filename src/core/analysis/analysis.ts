import type { Frame } from "../frame";
import type { SourceInfo } from "../source";
import type { TemperatureUnit } from "../units";
import type { Quantity } from "../value-unit";
import type { Workspace } from "../workspace";
import type { NoiseLimitsLookup } from "./noise/manual-limits";
import type { ResultTable } from "./result-table";

/** What an analysis works on: temperatures, or the counts of a source that has none. */
export type MeasuredUnit = "K" | "counts";

/**
 * What is known of an analysis without loading its mathematics. The API's schema, the command line's options and
 * every form of its result follow from this. Each start of the command line loads it, so it imports little.
 */
export interface AnalysisEntry<Request extends { kind: string }, Figures> {
  label: string;
  /** For the command line's help. */
  summary: string;
  fields: Record<Exclude<keyof Request, "kind">, RequestField>;
  /** It describes the camera looking at a blackbody, so object parameters and corrections of single pixels are off. */
  ofCamera?: boolean;
  /** It needs the frames' times. It then takes a frame rate in their place, and only frames that are in order. */
  timed: boolean;
  hasImages: boolean;
  /** The most memory that it holds at once, its result included. */
  bytesPerPixel(request: Request): number;
  /** Gives an end to a request for a camera that nothing else would stop, or throws a UsageError. */
  withEnd?(request: Request): Request;
  load(): Promise<new (request: Request, context: AnalysisContext) => Analysis<Figures>>;

  /** The result in words, the same for the window, the command line and CSV. */
  tables(result: Measured<Figures>, shownIn: TemperatureUnit): ResultTable[];
  /** Too long for a screen, so only CSV has them. */
  lists?(result: Measured<Figures>): ResultTable[];
  /** The one figure that tells results apart in a list. */
  headline(result: Measured<Figures>): string;
  /** Its own members of `analyze --json`. */
  json(result: Measured<Figures>): object;
  /** Of the figures alone. With it the command has `--check`. */
  verdict?(result: Measured<Figures>): Verdict;
}

/** One member of a request. Without a `flag` the command line leaves it out. */
export type RequestField = { flag?: string; help?: string; optional?: boolean } & (
  | { type: "number" | "integer"; min: number; max?: number; default?: number }
  | { type: "choice"; choices: readonly [string, ...string[]] }
  /** Pixels to report: the workspace's spots, or `--spot`. */
  | { type: "spots" }
  /** The id of a reading to follow: one of the workspace's, or `--spot` or `--box`. */
  | { type: "channel" }
);

/** What a request may ask for. */
export const analysisRanges = {
  hertz: { min: 0.0001, max: 100_000 },
  seconds: { min: 0.001, max: 1_000_000 },
} as const;

export function secondsField(help: string): RequestField {
  return { type: "number", ...analysisRanges.seconds, optional: true, flag: "--seconds <s>", help };
}

export interface Measured<Figures> {
  figures: Figures;
  /** Of the figures. */
  unit: MeasuredUnit;
  /** When the first frame was taken, on its file's timeline. Figures count from that frame, and tables add this. */
  originS: number;
}

/** `passed` is null where it could not be judged. */
export type Verdict = { passed: true } | { passed: false | null; reason: string };

export interface AnalysisContext {
  info: SourceInfo;
  workspace: Workspace;
  /** A camera, real or simulated. */
  isLive: boolean;
  /** A camera or a pipe, whose frames may never end. */
  isStream?: boolean;
  /** Of a file: when its last frame is over, counted from the first that is analysed. */
  endS?: number;
  /** Of a file: where on its timeline the first frame that is analysed lies. */
  originS?: number;
  /** Of the host calibration, where one is applied. */
  calibrationRevision?: number;
  /** From the camera families, which `core` cannot import. */
  noiseLimits?: NoiseLimitsLookup;
}

export interface Sample {
  frame: Frame;
  unit: MeasuredUnit;
  /** The value of each pixel. The next sample reuses the array. */
  values: Float32Array;
  /** Since the first frame, from the frames' own times. For phases and curves. */
  timeS: number;
  /** The part of `timeS` that was observed. For durations and progress. */
  observedS: number;
  /** How long nothing was observed just before it. Mostly 0. */
  gapS: number;
  /** A flat-field correction or a gain switch came before it, so each pixel's offset may have stepped. */
  afterBreak: boolean;
}

export interface AnalysisProgress {
  /** Left out where the end is not known. The analysis has all it needs at 1. */
  fraction?: number;
  text: string;
}

export interface ValueImage extends Quantity {
  /** Fit for a file's name: "phase-1". */
  id: string;
  values: Float32Array;
}

export interface Outcome<Figures> {
  figures: Figures;
  images: ValueImage[];
  /** Of the reading that was followed, if one was. */
  channelId?: string;
  warnings: string[];
}

/** Takes frames one by one, in memory that does not grow with their number. */
export interface Analysis<Figures> {
  add(sample: Sample): void;
  readonly progress: AnalysisProgress;
  /** Of the frames so far. More may follow. Throws an InputError where they are not enough. */
  outcome(): Outcome<Figures>;
}

export function differenceUnit(unit: MeasuredUnit): "deltaK" | "deltaCounts" {
  return unit === "K" ? "deltaK" : "deltaCounts";
}

/** For an analysis that runs for a given time, or until it is stopped. */
export function timedProgress(observedS: number, seconds: number | undefined): AnalysisProgress {
  const observed = observedS.toFixed(0);
  if (seconds === undefined) return { text: `${observed} s` };
  return { fraction: Math.min(observedS / seconds, 1), text: `${observed} of ${Number(seconds.toFixed(1))} s` };
}
