import type { AnalysisEntry } from "./analysis";
import { lockIn } from "./lock-in/entry";
import { noise } from "./noise/entry";
import { pulse } from "./pulse/entry";
import { timeConstant } from "./time-constant/entry";

/** By the word after `graybody analyze`, in the order of the help and the menu. */
export const analyses = {
  noise,
  lockin: lockIn,
  pulse,
  "time-constant": timeConstant,
};

export type AnalysisKind = keyof typeof analyses;
export const analysisKinds = Object.keys(analyses) as AnalysisKind[];

type TypesOf<Entry> = Entry extends AnalysisEntry<infer Request, infer Figures> ? [Request, Figures] : never;
export type AnalysisRequest<Kind extends AnalysisKind = AnalysisKind> = TypesOf<(typeof analyses)[Kind]>[0];
export type AnalysisFigures<Kind extends AnalysisKind> = TypesOf<(typeof analyses)[Kind]>[1];

/** For code that treats all analyses alike. It must give an entry only requests and results of the same kind. */
export function analysisOf(kind: AnalysisKind): AnalysisEntry<AnalysisRequest, unknown> {
  return analyses[kind] as AnalysisEntry<AnalysisRequest, unknown>;
}
