import type { Frame } from "../frame";
import type { Workspace } from "../workspace";
import type { Average } from "./average";
import { type Filters, isFiltering, smoothingNames } from "./filters";
import { Hold } from "./hold";
import { fillLevels, levelScaleOf, validLevelsOf } from "./level-scale";
import { MotionAverage } from "./motion-average";
import { MovingAverage } from "./moving-average";
import { Reference } from "./reference";
import { refinedImage } from "./refined-image";
import { spatialFilters } from "./spatial-filters";

/** What the filters carry from frame to frame, for as long as frames can be mixed. */
interface Run {
  /** The frames' size and what their levels mean. */
  kind: string;
  levels: Float32Array;
  spare: Float32Array;
  last?: Pick<Frame, "sequence" | "timeMs">;
  average?: Average;
  averageSettings?: string;
  averageStart?: number;
  hold?: Hold;
  holdSettings?: string;
}

const frameCount = (frames: number): string => (frames === 1 ? "1 frame" : `${frames} frames`);

/** Runs a workspace's filters on the frames of one source. */
export class FilterChain {
  #run?: Run;
  #reference?: Reference;
  #referenceSettings = "null";

  /** How many frames before the last one the average began. */
  get framesAveragedBefore(): number {
    const { last, averageStart } = this.#run ?? {};
    return last && averageStart !== undefined ? last.sequence - averageStart : 0;
  }

  /** Forgets the earlier frames, as after a seek. The reference stays. */
  restart(): void {
    this.#run = undefined;
  }

  restartHold(): void {
    if (this.#run) this.#run.holdSettings = undefined;
  }

  /** The next frame becomes the reference, and a hold begins with it. */
  dropReference(): void {
    this.#reference = undefined;
    this.restartHold();
  }

  /** Gives `raw` itself while no filter is on. A frame that is given again counts once. */
  apply(raw: Frame, { filters, parameters }: Pick<Workspace, "filters" | "parameters">): Frame {
    const referenceSettings = JSON.stringify(filters.reference);
    if (referenceSettings !== this.#referenceSettings) this.dropReference();
    this.#referenceSettings = referenceSettings;
    // A camera's own colours are no measurements.
    if (!isFiltering(filters) || raw.rgb) {
      this.restart();
      return raw;
    }
    const scale = levelScaleOf(raw.calibration);
    const run = this.#runFor(raw, scale.meaning, filters);
    const { average, hold, last } = run;
    const again = raw.sequence === last?.sequence && raw.timeMs === last.timeMs;
    run.last = { sequence: raw.sequence, timeMs: raw.timeMs };
    // The shutter, or a frozen image, must not get into what later frames are made from.
    const usable = !raw.status.ffcRunning;

    if (usable) average?.add(raw, scale, again);
    if (average?.frames) average.write(run.levels);
    else fillLevels(raw.counts, scale, run.levels);
    if (usable && filters.reference) this.#reference ??= new Reference(raw, run.levels);
    const levels = spatialFilters(run.levels, run.spare, raw, filters);
    const valid = validLevelsOf(raw.calibration);
    if (usable) hold?.add(levels, valid, again);
    const [result, resultValid] = hold?.frames ? [hold.levels, hold.valid] : [levels, valid];
    const frame = { ...raw, ...refinedImage(result, raw.calibration, resultValid) };

    const difference = this.#reference?.subtractFrom(frame, filters, parameters);
    const filtered = [
      ...(raw.filtered ?? []),
      average &&
        `${filters.average === "moving" ? "Average" : "Motion-aware average"} of ${frameCount(average.frames)}`,
      filters.columns && "Column noise reduced",
      filters.rows && "Row noise reduced",
      filters.smoothing !== "off" && smoothingNames[filters.smoothing],
      hold && `${filters.hold === "max" ? "Highest" : "Lowest"} of ${frameCount(hold.frames)}`,
      filters.reference && (difference ? "Reference subtracted" : "Not subtracted: no reference fits this frame"),
    ];
    return { ...frame, ...difference, filtered: filtered.filter((step) => typeof step === "string") };
  }

  #runFor(raw: Frame, meaning: string, filters: Filters): Run {
    const pixels = raw.counts.length;
    const kind = `${raw.width}x${raw.height} ${meaning}`;
    const last = this.#run?.last;
    const isRewound = last && raw.sequence < last.sequence && raw.timeMs <= last.timeMs;
    if (this.#run?.kind !== kind || isRewound) {
      this.#run = { kind, levels: new Float32Array(pixels), spare: new Float32Array(pixels) };
    }
    const run = this.#run;
    const averageSettings = filters.average === "off" ? "off" : `${filters.average} ${filters.frames}`;
    if (averageSettings !== run.averageSettings) {
      const Kind = filters.average === "moving" ? MovingAverage : MotionAverage;
      run.average = filters.average === "off" ? undefined : new Kind(pixels, filters.frames);
      run.averageStart = raw.sequence;
    }
    const holdSettings = [averageSettings, filters.columns, filters.rows, filters.smoothing, filters.hold].join();
    if (holdSettings !== run.holdSettings)
      run.hold = filters.hold === "off" ? undefined : new Hold(pixels, filters.hold);
    return Object.assign(run, { averageSettings, holdSettings });
  }
}
