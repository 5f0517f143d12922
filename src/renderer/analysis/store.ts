import { create } from "zustand";
import type { KeptResult } from "../../api/analysis-state";
import { defaultPulse } from "../../core/analysis/active/pulse-phase";
import type { AnalysisKind } from "../../core/analysis/analysis-result";
import type { Grade } from "../../core/analysis/noise/boson-limits";
import { frameChannelId } from "../../core/measure/channels";
import { engine } from "../engine/engine";

export type Task = AnalysisKind | "calibration";

/** What has been typed in. A member that is undefined takes the default for the kind of source. */
export interface Choices {
  noiseFrames?: number;
  grade?: Grade;
  frequencyHz: number;
  lockInS?: number;
  coolingS?: number;
  frequencies: number;
  channel: string;
  followS?: number;
}

interface AnalysisStore {
  task: Task;
  choices: Choices;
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
  task: "noise",
  choices: { frequencyHz: 0.5, frequencies: defaultPulse.frequencies, channel: frameChannelId("max") },
  ratesHz: {},
  results: [],
}));

engine.on("analyses", (results) => useAnalysis.setState({ results, chosenResult: undefined }));

export function choose(changes: Partial<Choices>): void {
  useAnalysis.setState(({ choices }) => ({ choices: { ...choices, ...changes } }));
}
