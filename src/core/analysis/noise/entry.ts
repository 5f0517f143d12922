import type { AnalysisEntry } from "../analysis";
import { smallDifference } from "../result-table";
import type { DefectFigures } from "./defect-figures";
import type { Judgement } from "./limit-checks";
import { type Grade, grades } from "./manual-limits";
import type { NoiseComponents } from "./noise-components";
import { defectList, noiseJson, noiseTables, noiseVerdict } from "./noise-report";

export interface NoiseRequest {
  kind: "noise";
  /** Otherwise until the frames end. */
  frames?: number;
  grade?: Grade;
}

/** In the unit of the frames. The NETD is `components.tvh`. */
export interface NoiseFigures {
  mean: number;
  components: NoiseComponents;
  uniformity: { spatialNoise: number; peakToValley: number; centreToCorners: number };
  /** Null where these frames cannot tell. A warning says why. */
  defects: DefectFigures | null;
  judgement: Judgement;
  /** Why these frames cannot show that a camera is good, whatever the figures are. */
  unfit?: string;
}

export const DEFAULT_NOISE_FRAMES = 128;
export const MIN_NOISE_FRAMES = 2;

export const noise: AnalysisEntry<NoiseRequest, NoiseFigures> = {
  label: "Noise and defects",
  summary: "NETD, 3-D noise, defects and uniformity, from a uniform scene",
  fields: {
    frames: { type: "integer", min: MIN_NOISE_FRAMES, optional: true },
    grade: {
      type: "choice",
      choices: grades,
      optional: true,
      flag: "--grade <grade>",
      help: "of a Boson, where its part number does not tell",
    },
  },
  ofCamera: true,
  timed: false,
  hasImages: true,
  bytesPerPixel: () => 120,
  withEnd: (request) => ({ ...request, frames: request.frames ?? DEFAULT_NOISE_FRAMES }),
  load: async () => (await import("./noise-analysis")).NoiseAnalysis,

  tables: noiseTables,
  lists: defectList,
  headline: ({ figures, unit }) => smallDifference(figures.components.tvh, unit).text,
  json: noiseJson,
  verdict: noiseVerdict,
};
