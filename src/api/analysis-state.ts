import type { AnalysisProgress } from "../core/analysis/analysis";
import type { AnalysisKind, AnalysisResult } from "../core/analysis/analysis-result";

/** The analysis that is running on a source. */
export interface AnalysisState extends AnalysisProgress {
  kind: AnalysisKind;
}

/** A finished analysis. The engine keeps it after its source has closed, until Graybody quits. */
export type KeptResult = AnalysisResult & {
  id: string;
  sourceId: string;
  simulated: boolean;
  finishedMs: number;
};
