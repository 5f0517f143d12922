import { z } from "zod";
import type { ResultWithImages } from "../../core/analysis/analysis-result";
import type { Frame } from "../../core/frame";
import type { KeptResult } from "../analysis-state";
import { analysisRequestSchema, hertzSchema } from "../schemas/analysis-request";
import { source, takes } from "./command";

const result = z.string().max(64);
const image = z.string().max(64);

export const analysisCommands = {
  /**
   * Resolves once it has finished, and carries on if the client leaves. A file is analysed from its in point to its
   * out point. `rateHz` replaces the frames' own times.
   */
  "analysis.run": takes({ source, request: analysisRequestSchema, rateHz: hertzSchema.optional() }).gives<KeptResult>(),
  "analysis.image": takes({ result, image }).gives<Frame>(),
  /** As a TIFF in the captures folder, which opens like any other source. It is written only once. */
  "analysis.saveImage": takes({ result, image }).gives<{ path: string }>(),
  "analysis.remove": takes({ result }).gives(),
};

export const runningAnalysisCommands = {
  /** Ends it now: with the result of the frames so far if `keep`, and otherwise as cancelled. */
  "analysis.stop": takes({ source, keep: z.boolean() }).gives(),
  /** The result of the frames so far. Null while they are not enough, or if nothing is running. */
  "analysis.preview": takes({ source }).gives<ResultWithImages | null>(),
};
