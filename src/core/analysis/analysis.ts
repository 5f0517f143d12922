import type { Frame } from "../frame";
import type { Quantity } from "../value-unit";

/** What an analysis works on: temperatures, or the counts of a source that has none. */
export type MeasuredUnit = "K" | "counts";

export interface Sample {
  frame: Frame;
  unit: MeasuredUnit;
  /** The value of each pixel. The next sample reuses the array. */
  values: Float32Array;
  /** Since the first frame, from the frames' own times. */
  timeS: number;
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
export function timedProgress(elapsedS: number, seconds: number | undefined): AnalysisProgress {
  const elapsed = elapsedS.toFixed(0);
  if (seconds === undefined) return { text: `${elapsed} s` };
  return { fraction: Math.min(elapsedS / seconds, 1), text: `${elapsed} of ${Number(seconds.toFixed(1))} s` };
}
