import type { ValueUnit } from "../value-unit";
import type { IsothermBand } from "./isotherm-band";
import { PALETTE_STEPS } from "./palettes";
import { shadeAt, type ToneCurve } from "./tone-curve";
import type { ValueRange } from "./view";

interface ScaleParts {
  unit: ValueUnit;
  /** Zero belongs in the middle. */
  signed: boolean;
  curve: ToneCurve;
  gamma: number;
  /** As `paletteColours` gives them. */
  colours: Uint32Array;
  /** Later ones lie over earlier ones. */
  bands: IsothermBand[];
  /** Detail enhancement moves the colours at edges away from the scale. */
  enhanced: boolean;
}

/** The colour of every value on one frame. Pixels and colour bars both take theirs from here, so they cannot differ. */
export class ColourScale implements ValueRange {
  readonly low: number;
  readonly high: number;
  readonly parts: ScaleParts;

  constructor(parts: ScaleParts) {
    this.parts = parts;
    this.low = parts.curve.low;
    this.high = parts.curve.high;
  }

  /** Its index in the palette's colours. */
  stepAt(value: number): number {
    const { curve, gamma } = this.parts;
    const shade = shadeAt(curve, value);
    return Math.min(((gamma === 1 ? shade : shade ** (1 / gamma)) * PALETTE_STEPS) | 0, PALETTE_STEPS - 1);
  }

  bandAt(value: number): IsothermBand | undefined {
    const { bands } = this.parts;
    for (let index = bands.length - 1; index >= 0; index--) {
      if (value >= bands[index]!.low && value < bands[index]!.high) return bands[index];
    }
    return undefined;
  }

  /** Packed as R, G, B, A. */
  colourAt(value: number): number {
    const standard = this.parts.colours[this.stepAt(value)]!;
    return this.bandAt(value)?.recolour?.(value, standard) ?? standard;
  }

  /** A colour bar from the top down: the colours at the middles of so many equal rows. */
  bar(rows: number): Uint32Array {
    const { low, high } = this;
    return Uint32Array.from({ length: rows }, (_, row) => this.colourAt(high - ((row + 0.5) / rows) * (high - low)));
  }
}
