import type { Frame } from "../frame";
import type { SourceInfo } from "../source";
import type { LockInFigures, LockInRequest } from "./active/lock-in";
import type { PulseFigures, PulseRequest } from "./active/pulse-phase";
import type { TimeConstantFigures, TimeConstantRequest } from "./active/time-constants";
import type { MeasuredUnit } from "./analysis";
import type { NoiseFigures, NoiseRequest } from "./noise/noise-analysis";

export type AnalysisRequest = NoiseRequest | LockInRequest | PulseRequest | TimeConstantRequest;
export type AnalysisKind = AnalysisRequest["kind"];

export const analysisNames: Record<AnalysisKind, string> = {
  noise: "Noise and defects",
  lockin: "Lock-in",
  pulse: "Pulse phase",
  "time-constant": "Time constants",
};

/** What a request may ask for. */
export const analysisRanges = {
  hertz: { min: 0.0001, max: 100_000 },
  seconds: { min: 0.001, max: 1_000_000 },
} as const;

export interface FiguresByKind {
  noise: NoiseFigures;
  lockin: LockInFigures;
  pulse: PulseFigures;
  "time-constant": TimeConstantFigures;
}

/** Plain data, without pixels. */
export type AnalysisResult<Kind extends AnalysisKind = AnalysisKind> = {
  [Each in Kind]: {
    kind: Each;
    figures: FiguresByKind[Each];
    /** Of the figures. */
    unit: MeasuredUnit;
    source: Omit<SourceInfo, "telemetryFields">;
    /** The time of the first frame. */
    startMs: number;
    /** Those that were used, and the time from the first to the last. */
    frames: number;
    seconds: number;
    images: { id: string; label: string }[];
    warnings: string[];
  };
}[Kind];

export interface ResultWithImages {
  result: AnalysisResult;
  /** In the order of `result.images`. */
  frames: Frame[];
}
