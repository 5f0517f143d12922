import type { Frame } from "../frame";
import { conversionFor, hasValue } from "../radiometry/conversion";
import { derivedImage } from "../radiometry/derived-image";
import type { ParameterOverrides } from "../radiometry/parameters";
import type { ValueUnit } from "../value-unit";
import type { Filters } from "./filters";
import { validLevelsOf } from "./level-scale";
import { refinedImage } from "./refined-image";
import { spatialFilters } from "./spatial-filters";

type Image = Pick<Frame, "counts" | "calibration">;

/** All that a reference needs of the frame that it was taken from. */
export type ReferenceFrame = Pick<Frame, "width" | "height" | "counts" | "calibration" | "timeMs">;

/** A frame to subtract. It is kept as averaged, and gets the same spatial filters and parameters as later frames. */
export class Reference {
  readonly frame: ReferenceFrame;
  readonly averaged: Float32Array;
  readonly #differences: Float32Array;
  readonly #label: string;
  #filtered?: Image & { settings: string };

  /** `name` says which frame it is: "frame 12". */
  constructor({ width, height, counts, calibration, timeMs }: ReferenceFrame, averaged: Float32Array, name: string) {
    this.frame = { width, height, counts, calibration, timeMs };
    this.#label = `Difference from ${name}`;
    this.averaged = averaged.slice();
    this.#differences = new Float32Array(averaged.length);
  }

  /** Undefined where the frame differs from the reference in its size or unit. */
  subtractFrom(frame: Frame, filters: Filters, parameters: ParameterOverrides): Image | undefined {
    if (frame.width !== this.frame.width || frame.height !== this.frame.height) return undefined;
    const reference = this.#imageFor(filters);
    const now = conversionFor(frame.calibration, parameters);
    const then = conversionFor(reference.calibration, parameters);
    if (now.unit !== then.unit) return undefined;
    const differences = this.#differences;
    const { counts } = frame;
    const oldCounts = reference.counts;
    const { table, minValidCount: min, maxValidCount: max } = now;
    const { table: oldTable, minValidCount: oldMin, maxValidCount: oldMax } = then;
    const hasGaps = now.hasNoValueCount || then.hasNoValueCount;
    for (let index = 0; index < counts.length; index++) {
      const count = counts[index]!;
      const old = oldCounts[index]!;
      if (hasGaps && !(hasValue(count, now) && hasValue(old, then))) differences[index] = Number.NaN;
      else if (count > max || old < oldMin) differences[index] = Number.POSITIVE_INFINITY;
      else if (count < min || old > oldMax) differences[index] = Number.NEGATIVE_INFINITY;
      else differences[index] = table[count]! - oldTable[old]!;
    }
    const units: Partial<Record<ValueUnit, "deltaK" | "deltaCounts">> = { K: "deltaK", counts: "deltaCounts" };
    const unit = frame.calibration.kind === "derived" ? frame.calibration.unit : units[now.unit]!;
    const image = derivedImage(differences, { unit, label: this.#label, signed: true }, "out-of-range");
    const assumed = frame.calibration.kind !== "none" && frame.calibration.assumed;
    return assumed ? { ...image, calibration: { ...image.calibration, assumed } } : image;
  }

  #imageFor(filters: Filters): Image {
    const settings = [filters.columns, filters.rows, filters.smoothing].join();
    if (this.#filtered?.settings === settings) return this.#filtered;
    const { calibration } = this.frame;
    const levels = spatialFilters(this.averaged.slice(), this.#differences, this.frame, filters);
    this.#filtered = { ...refinedImage(levels, calibration, validLevelsOf(calibration)), settings };
    return this.#filtered;
  }
}
