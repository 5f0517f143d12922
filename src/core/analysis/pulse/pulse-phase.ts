import { InputError } from "../../errors";
import {
  type Analysis,
  type AnalysisContext,
  type AnalysisProgress,
  differenceUnit,
  type Outcome,
  type Sample,
  timedProgress,
  type ValueImage,
} from "../analysis";
import { checkSpots, hertz, polarImages, spotWaves } from "../waves";
import { CoolingTransform } from "./cooling-transform";
import { defaultPulse, type PulseFigures, type PulseRequest } from "./entry";
import { FlashWatch } from "./flash-watch";

/** A gap in the cooling is bridged by a straight line. Beyond this share of it, the result would be made up. */
const MAX_UNSEEN_SHARE = 0.2;

/** Pulse-phase thermography. It waits for a flash, and transforms the cooling that follows. */
export class PulsePhase implements Analysis<PulseFigures> {
  readonly #request: PulseRequest;
  readonly #endS?: number;
  readonly #isLive: boolean;
  readonly #watch = new FlashWatch();
  readonly #warnings = new Set<string>();
  #transform?: CoolingTransform;
  #flashes = 0;
  /** Of the cooling. */
  #unseenS = 0;
  /** A gap has ended the cooling early. */
  #cutShort = false;
  #first?: Pick<Sample, "frame" | "unit">;

  constructor(request: PulseRequest, { endS, isLive }: AnalysisContext) {
    this.#request = request;
    this.#endS = endS;
    this.#isLive = isLive;
  }

  add(sample: Sample): void {
    const { frame, unit, values, timeS, gapS, afterBreak } = sample;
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
      [this.#unseenS, this.#cutShort] = [0, false];
      this.#warnings.clear();
      if (gapS > 0) this.#warnings.add("The flash came during a gap in the frames, so the cooling's start is missing.");
      if (seconds && windowS < 0.99 * seconds)
        this.#warnings.add(`Only ${windowS.toFixed(2)} s of cooling were recorded.`);
    } else if (transform && !transform.full && !this.#cutShort) {
      this.#unseenS += gapS;
      const { startS, windowS } = transform;
      this.#cutShort = gapS > 0 && (this.#unseenS > MAX_UNSEEN_SHARE * windowS || timeS - startS >= windowS);
      if (this.#cutShort) return;
      const sinceS = (timeS - startS).toFixed(1);
      if (event === "flash") this.#warnings.add(`Another flash came after ${sinceS} s. Analyse a shorter time.`);
      if (afterBreak) this.#warnings.add(`A correction or a gain switch after ${sinceS} s has disturbed the cooling.`);
      else if (gapS > 0) this.#warnings.add(`A gap before ${sinceS} s of cooling is bridged, which shifts the phases.`);
      transform.add(values, timeS);
    }
  }

  get progress(): AnalysisProgress {
    const transform = this.#transform;
    if (!transform || this.#flashes === 0) return { text: "Waiting for the flash" };
    const { windowS, coveredS, full } = transform;
    return timedProgress(full || this.#cutShort ? windowS : Math.min(coveredS, 0.999 * windowS), windowS);
  }

  outcome(): Outcome<PulseFigures> {
    const transform = this.#transform;
    if (!transform || !this.#first) throw new InputError("No flash was seen. Start the analysis, then fire the flash.");
    const { frequencies, spots } = this.#request;
    const { windowS, coveredS, frames, startS } = transform;
    if (this.#cutShort && coveredS < 0.95 * windowS) {
      throw new InputError(
        `Too much of the cooling was not seen after ${coveredS.toFixed(1)} s. Analyse no more than that, or flash again.`,
      );
    }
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
