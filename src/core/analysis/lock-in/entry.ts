import { type AnalysisEntry, analysisRanges, secondsField } from "../analysis";
import { rounded, withUnits } from "../json-figures";
import { figureRow, plainFigure, smallDifference } from "../result-table";
import { hertz, type NamedPoint, type SpotWave, spotJson, spotTable } from "../waves";

export interface LockInRequest {
  kind: "lockin";
  frequencyHz: number;
  /** Of observed time. Otherwise until the frames end, or it is stopped. */
  seconds?: number;
  spots: NamedPoint[];
}

/** Of a signal amplitude * sin(2π f t + phase), with t = 0 at the first frame. */
export interface LockInFigures {
  frequencyHz: number;
  /** Those that were observed. */
  periods: number;
  /** The standard uncertainty of one pixel's amplitude, from what the fit leaves unexplained. */
  noiseFloor: number;
  /** The pixel with the largest amplitude. Noise alone makes one the largest, too. */
  strongest: SpotWave & { aboveNoise: boolean };
  spots: SpotWave[];
}

/** A camera is followed for the longer of the two. */
const DEFAULT_LENGTH = { periods: 10, seconds: 10 };

export const lockIn: AnalysisEntry<LockInRequest, LockInFigures> = {
  label: "Lock-in",
  summary: "amplitude and phase at one frequency",
  fields: {
    frequencyHz: { type: "number", ...analysisRanges.hertz, flag: "--frequency <hz>", help: "of the excitation" },
    seconds: secondsField(
      `how long (default: all of a file, ${DEFAULT_LENGTH.periods} periods or ${DEFAULT_LENGTH.seconds} s of a camera)`,
    ),
    spots: { type: "spots" },
  },
  timed: true,
  hasImages: true,
  bytesPerPixel: () => 170,
  withEnd: (request) => ({
    ...request,
    seconds: request.seconds ?? Math.max(DEFAULT_LENGTH.periods / request.frequencyHz, DEFAULT_LENGTH.seconds),
  }),
  load: async () => (await import("./lock-in")).LockIn,

  tables: ({ figures: { frequencyHz, periods, noiseFloor, strongest, spots }, unit }) => {
    const name = strongest.aboveNoise ? "Max" : "Max (noise)";
    const rows = [
      figureRow("Periods", plainFigure(periods, 1)),
      figureRow("Noise floor", smallDifference(noiseFloor, unit)),
    ];
    return [
      { title: `At ${hertz(frequencyHz)}`, rows },
      spotTable("Response", [...spots, { ...strongest, name }], unit),
    ];
  },
  headline: ({ figures }) => hertz(figures.frequencyHz),
  json: ({ figures: { frequencyHz, periods, noiseFloor, strongest, spots }, unit }) => ({
    frequencyHz,
    periods: rounded(periods),
    ...withUnits({ noiseFloor }, "K", unit),
    strongest: { ...spotJson(strongest, unit), aboveNoise: strongest.aboveNoise },
    spots: spots.map((spot) => spotJson(spot, unit)),
  }),
};
