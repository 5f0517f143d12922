import type { Frame } from "../frame";
import { DEFAULT_MAX_GAP_S } from "../limits";
import type { MeasuringSetup } from "../measure/measuring-setup";
import type { SourceInfo } from "../source";
import type { AnalysisKind } from "./analyses";
import { type AnalysisFigures, analysisOf } from "./analyses";
import type { Measured, Verdict } from "./analysis";

export type { AnalysisKind, AnalysisRequest } from "./analyses";

/** Plain data, without pixels. */
export type AnalysisResult<Kind extends AnalysisKind = AnalysisKind> = {
  [Each in Kind]: Measured<AnalysisFigures<Each>> & {
    kind: Each;
    source: Omit<SourceInfo, "telemetryFields">;
    setup: MeasuringSetup;
    /** The time of the first frame. */
    startMs: number;
    /** The frames have no times of their own, so `startMs` is not when they were taken. */
    undated?: boolean;
    /** Those that were used, and the time that they cover, without gaps. */
    frames: number;
    seconds: number;
    /** The longest time without a fresh frame. A flat-field correction or a camera's start is no gap. */
    longestGapS: number;
    /** Why the frames are not all that were asked for, if they are not. */
    incomplete?: string;
    images: { id: string; label: string }[];
    warnings: string[];
  };
}[Kind];

export interface ResultWithImages {
  result: AnalysisResult;
  /** In the order of `result.images`. */
  frames: Frame[];
}

/** A failure that was seen stands. A pass needs the whole span to have been seen. */
export function verdictOf(result: AnalysisResult, maxGapS: number = DEFAULT_MAX_GAP_S): Verdict {
  const { kind, incomplete, longestGapS } = result;
  const verdict = analysisOf(kind).verdict?.(result) ?? { passed: null, reason: "This analysis has no limits." };
  if (verdict.passed === false) return verdict;
  if (incomplete) return { passed: null, reason: incomplete };
  if (longestGapS <= maxGapS) return verdict;
  return { passed: null, reason: `No fresh frame came for ${longestGapS.toFixed(1)} s, and ${maxGapS} s are allowed.` };
}

/** Where a result came from, for CSV and JSON. Null where the source does not tell. */
export function originOf({
  source: { model, serialNumber, details },
  startMs,
  undated,
}: AnalysisResult): Record<"model" | "serialNumber" | "partNumber" | "firmware" | "date", string | null> {
  return {
    model: model ?? null,
    serialNumber: serialNumber ?? null,
    partNumber: details["Part number"] ?? null,
    firmware: details.Firmware ?? details.Software ?? null,
    date: undated ? null : new Date(startMs).toISOString(),
  };
}
