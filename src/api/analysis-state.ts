import type { AnalysisProgress } from "../core/analysis/analysis";
import type { AnalysisKind, AnalysisResult } from "../core/analysis/analysis-result";

/** The analysis that is running on a source. */
export interface AnalysisState extends AnalysisProgress {
  kind: AnalysisKind;
}

/** A finished analysis. The engine keeps it after its source has closed, and over a restart. */
export type KeptResult = AnalysisResult & {
  id: string;
  finishedMs: number;
};
