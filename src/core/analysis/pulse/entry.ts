import { fixed } from "../../value-format";
import { type AnalysisEntry, secondsField } from "../analysis";
import { rounded } from "../json-figures";
import { figureRow, plainFigure } from "../result-table";
import { hertz, type NamedPoint, type SpotWave, spotJson, spotTable } from "../waves";

export interface PulseRequest {
  kind: "pulse";
  /** Of cooling. Otherwise to the end of a file. */
  seconds?: number;
  /** How many, from the lowest. */
  frequencies: number;
  spots: NamedPoint[];
}

/** Of the Fourier transform of the cooling, with t = 0 at the warmest frame. A thick, sound body has about -45°. */
export interface PulseFigures {
  /** The time of the warmest frame since the first. Null where no flash was seen. */
  flashS: number | null;
  windowS: number;
  frequencies: { frequencyHz: number; spots: SpotWave[] }[];
}

export const defaultPulse = { seconds: 5, frequencies: 3 } as const;
export const MAX_PULSE_FREQUENCIES = 8;

export const pulse: AnalysisEntry<PulseRequest, PulseFigures> = {
  label: "Pulse phase",
  summary: "phase and amplitude of the cooling after a flash",
  fields: {
    seconds: secondsField(`of cooling (default: the rest of a file, or else ${defaultPulse.seconds})`),
    frequencies: {
      type: "integer",
      min: 1,
      max: MAX_PULSE_FREQUENCIES,
      default: defaultPulse.frequencies,
      flag: "--frequencies <count>",
      help: "how many",
    },
    spots: { type: "spots" },
  },
  timed: true,
  hasImages: true,
  bytesPerPixel: ({ frequencies }) => 40 + 45 * frequencies,
  load: async () => (await import("./pulse-phase")).PulsePhase,

  tables: ({ figures: { flashS, windowS, frequencies }, unit, originS }) => {
    const flash =
      flashS === null ? { text: "not seen", value: null, unit: "s" } : plainFigure(originS + flashS, 2, "s");
    const rows = [figureRow("Flash at", flash), figureRow("Cooling analysed", plainFigure(windowS, 2, "s"))];
    const ofSpots = frequencies.map(({ frequencyHz, spots }) => spotTable(`At ${hertz(frequencyHz)}`, spots, unit));
    return [{ title: "Pulse", rows }, ...ofSpots.filter((table) => table.rows.length > 0)];
  },
  headline: ({ figures }) => `${fixed(figures.windowS, 1)} s`,
  json: ({ figures: { flashS, windowS, frequencies }, unit }) => ({
    flashS: flashS && rounded(flashS),
    windowS: rounded(windowS),
    frequencies: frequencies.map(({ frequencyHz, spots }) => ({
      frequencyHz: rounded(frequencyHz),
      spots: spots.map((spot) => spotJson(spot, unit)),
    })),
  }),
};
