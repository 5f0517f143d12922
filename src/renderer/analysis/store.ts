import { create } from "zustand";
import type { KeptResult } from "../../api/analysis-state";
import { type AnalysisKind, analysisKinds } from "../../core/analysis/analyses";
import { engine } from "../engine/engine";

export type Task = AnalysisKind | "calibration";

interface AnalysisStore {
  task: Task;
  /** What has been typed in, as members of each request. The form has the defaults. */
  choices: Partial<Record<AnalysisKind, object>>;
  /** By source id, for files whose frames have no times of their own. */
  ratesHz: Record<string, number | undefined>;
  /** Newest first. */
  results: KeptResult[];
  /** The id of an earlier result that is shown in place of the newest. */
  chosenResult?: string;
  /** The id of an image. A result that lacks it shows its first. */
  chosenImage?: string;
}

export const useAnalysis = create<AnalysisStore>(() => ({
  task: analysisKinds[0]!,
  choices: {},
  ratesHz: {},
  results: [],
}));

let isFirstList = true;
engine.on("analyses", (results) => {
  // A new page starts at the task that was last carried out.
  const task = (isFirstList && results[0]?.kind) || useAnalysis.getState().task;
  isFirstList = false;
  useAnalysis.setState({ task, results, chosenResult: undefined });
});

export function choose(kind: AnalysisKind, changes: object): void {
  useAnalysis.setState(({ choices }) => ({ choices: { ...choices, [kind]: { ...choices[kind], ...changes } } }));
}
