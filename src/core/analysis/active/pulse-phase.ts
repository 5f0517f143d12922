import { InputError } from "../../errors";
import {
  type Analysis,
  type AnalysisProgress,
  differenceUnit,
  type Outcome,
  type Sample,
  timedProgress,
  type ValueImage,
} from "../analysis";
import { CoolingTransform } from "./cooling-transform";
import { FlashWatch } from "./flash-watch";
import { checkSpots, hertz, type NamedPoint, polarImages, type SpotWave, spotWaves } from "./waves";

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

/** Pulse-phase thermography. It waits for a flash, and transforms the cooling that follows. */
export class PulsePhase implements Analysis<PulseFigures> {
  readonly #request: PulseRequest;
  readonly #endS?: number;
  readonly #isLive: boolean;
  readonly #watch = new FlashWatch();
  readonly #warnings = new Set<string>();
  #transform?: CoolingTransform;
  #flashes = 0;
  #first?: Pick<Sample, "frame" | "unit">;

  /** `endS` is when the last frame of a file is over. */
  constructor(request: PulseRequest, { endS, isLive }: { endS?: number; isLive: boolean }) {
    this.#request = request;
    this.#endS = endS;
    this.#isLive = isLive;
  }

  add(sample: Sample): void {
    const { frame, unit, values, timeS, afterBreak } = sample;
    if (!this.#first) checkSpots(this.#request.spots, frame);
    this.#first ??= { frame, unit };
    const event = this.#watch.see(sample);
    if (event === "flash") this.#flashes++;
    const transform = this.#transform;
    // A recording may have been started by the flash itself, so until one is seen its first frame stands in.
    if ((event && this.#flashes === 1) || (!transform && !this.#isLive)) {
      const { seconds, frequencies } = this.#request;
      const leftS = this.#endS === undefined ? undefined : this.#endS - timeS;
      const windowS = Math.min(seconds ?? leftS ?? defaultPulse.seconds, leftS ?? Number.POSITIVE_INFINITY);
      this.#transform = new CoolingTransform(values, timeS, windowS, frequencies);
      this.#warnings.clear();
      if (seconds && windowS < 0.99 * seconds)
        this.#warnings.add(`Only ${windowS.toFixed(2)} s of cooling were recorded.`);
    } else if (transform && !transform.full) {
      const sinceS = (timeS - transform.startS).toFixed(1);
      if (event === "flash") this.#warnings.add(`Another flash came after ${sinceS} s. Analyse a shorter time.`);
      if (afterBreak) this.#warnings.add(`A correction or a gain switch after ${sinceS} s has disturbed the cooling.`);
      transform.add(values, timeS);
    }
  }

  get progress(): AnalysisProgress {
    const transform = this.#transform;
    if (!transform || this.#flashes === 0) return { text: "Waiting for the flash" };
    const { windowS, coveredS, full } = transform;
    return timedProgress(full ? windowS : Math.min(coveredS, 0.999 * windowS), windowS);
  }

  outcome(): Outcome<PulseFigures> {
    const transform = this.#transform;
    if (!transform || !this.#first) throw new InputError("No flash was seen. Start the analysis, then fire the flash.");
    const { frequencies, spots } = this.#request;
    const { windowS, coveredS, frames, startS } = transform;
    if (frames <= 2 * frequencies) {
      throw new InputError(
        `The cooling has ${frames} of the ${2 * frequencies + 1} frames needed. Record for longer, or ask for fewer frequencies.`,
      );
    }
    if (coveredS < 0.95 * windowS) {
      throw new InputError(`The frames ended after ${coveredS.toFixed(1)} s of cooling. Analyse no more than that.`);
    }
    const { frame, unit } = this.#first;
    const bins = transform.coefficients().map((waves, bin) => ({ waves, frequencyHz: (bin + 1) / windowS }));
    const images = bins.flatMap(({ waves, frequencyHz }, bin): ValueImage[] => {
      const { amplitude, phaseDeg } = polarImages(waves);
      const at = `at ${hertz(frequencyHz)}`;
      return [
        { id: `phase-${bin + 1}`, label: `Phase ${at}`, unit: "deg", values: phaseDeg },
        { id: `amplitude-${bin + 1}`, label: `Amplitude ${at}`, unit: differenceUnit(unit), values: amplitude },
      ];
    });
    const unseen =
      this.#flashes === 0 ? ["No flash was seen, so the cooling is taken to start at the first frame."] : [];
    return {
      figures: {
        flashS: this.#flashes > 0 ? startS : null,
        windowS,
        frequencies: bins.map(({ waves, frequencyHz }) => ({
          frequencyHz,
          spots: spotWaves(waves, frame.width, spots),
        })),
      },
      images,
      warnings: [...unseen, ...this.#warnings],
    };
  }
}
