import { InputError } from "../../errors";
import { type Channel, channelsOf, channelValue } from "../../measure/channels";
import { takeReadings } from "../../measure/readings";
import type { Workspace } from "../../workspace";
import {
  type Analysis,
  type AnalysisContext,
  type AnalysisProgress,
  type Outcome,
  type Sample,
  timedProgress,
} from "../analysis";
import type { TimeConstantFigures, TimeConstantRequest } from "./entry";
import { type Curve, MIN_FIT_POINTS } from "./fit-exponential";
import { findTransients, noiseOf } from "./transients";

/** Beyond this, neighbouring points are averaged in pairs. */
const MAX_POINTS = 2048;
/** A fit is poor if it misses by more than both of these. */
const POOR_FIT = { ofNoise: 3, ofSwing: 0.01 };

/** Follows one reading, and fits an exponential to each of its rises and falls. */
export class TimeConstants implements Analysis<TimeConstantFigures> {
  readonly #seconds?: number;
  readonly #originS: number;
  readonly #workspace: Workspace;
  readonly #channel: Channel;
  #curve: Curve = { timesS: [], values: [] };
  /** For each point of the curve, the time up to it that was not observed. */
  #unseenS: number[] = [];
  #framesPerPoint = 1;
  #pending = { frames: 0, timeS: 0, value: 0 };
  #observedS = 0;

  constructor({ channel: id, seconds }: TimeConstantRequest, { workspace, originS = 0 }: AnalysisContext) {
    const channel = channelsOf(workspace).find((each) => each.id === id && !each.auxiliary);
    if (!channel) throw new InputError("That reading no longer exists. Choose another.");
    this.#channel = channel;
    this.#seconds = seconds;
    this.#originS = originS;
    this.#workspace = workspace;
  }

  add({ frame, timeS, observedS, gapS }: Sample): void {
    const value = channelValue(this.#channel.id, takeReadings(frame, this.#workspace));
    if (value === null) throw new InputError(`${this.#channel.label} lies outside the image. Move it inside.`);
    this.#observedS = observedS;
    // A mean of frames from both sides of a gap would be a point inside it.
    if (gapS > 0) this.#pending = { frames: 0, timeS: 0, value: 0 };
    const pending = this.#pending;
    pending.timeS += timeS / this.#framesPerPoint;
    pending.value += value / this.#framesPerPoint;
    if (++pending.frames < this.#framesPerPoint) return;
    this.#pending = { frames: 0, timeS: 0, value: 0 };
    const { timesS, values } = this.#curve;
    timesS.push(pending.timeS);
    this.#unseenS.push(timeS - observedS);
    if (values.push(pending.value) < MAX_POINTS) return;
    this.#curve = { timesS: halved(timesS), values: halved(values) };
    this.#unseenS = halved(this.#unseenS);
    this.#framesPerPoint *= 2;
  }

  get progress(): AnalysisProgress {
    return timedProgress(this.#observedS, this.#seconds);
  }

  outcome(): Outcome<TimeConstantFigures> {
    const curve = { timesS: [...this.#curve.timesS], values: [...this.#curve.values] };
    if (curve.values.length < MIN_FIT_POINTS) {
      throw new InputError(`A time constant needs at least ${MIN_FIT_POINTS} frames. Use a longer sequence.`);
    }
    const { id: channelId, label, kind, colour } = this.#channel;
    const { transients, unfitted } = findTransients(curve);
    const noise = noiseOf(curve.values);
    const observedAt = (timeS: number): number => timeS - this.#unseenS[curve.timesS.indexOf(timeS)]!;
    const warnings = transients.flatMap(({ direction, startS, endS, initial, final, timeConstantS, residual }) => {
      const which = `The ${direction} from ${(this.#originS + startS).toFixed(1)} s`;
      if (residual > Math.max(POOR_FIT.ofNoise * noise, POOR_FIT.ofSwing * Math.abs(final - initial))) {
        return `${which} is not one exponential, so its time constant is only a guide.`;
      }
      const followedS = observedAt(endS) - observedAt(startS);
      return followedS < timeConstantS ? `${which} was followed for less than its time constant.` : [];
    });
    if (unfitted > 0) warnings.push(`Changes that were too sudden or too straight to fit: ${unfitted}.`);
    else if (transients.length === 0) warnings.push(`${label} has neither risen nor fallen clear of its noise.`);
    return { figures: { channel: { label, kind, colour }, curve, transients }, images: [], warnings, channelId };
  }
}

function halved(values: number[]): number[] {
  return Array.from({ length: values.length / 2 }, (_, pair) => (values[2 * pair]! + values[2 * pair + 1]!) / 2);
}
