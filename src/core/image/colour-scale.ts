import type { ValueUnit } from "../value-unit";
import type { IsothermBand } from "./isotherm-band";
import { PALETTE_STEPS } from "./palettes";
import type { ToneCurve } from "./tone-curve";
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

  /** Each value's index in the palette's colours. It does `shadeAt` in one loop, as a frame has thousands of values. */
  stepsOf(values: Float32Array, steps: Uint16Array = new Uint16Array(values.length)): Uint16Array {
    const { low, high, shades } = this.parts.curve;
    const power = 1 / this.parts.gamma;
    const bins = shades.length - 1;
    const binsPerUnit = bins / (high - low);
    for (let index = 0; index < values.length; index++) {
      const place = (values[index]! - low) * binsPerUnit;
      if (place > 0 && place < bins) {
        const below = place | 0;
        const shade = shades[below]! + (shades[below + 1]! - shades[below]!) * (place - below);
        steps[index] = Math.min(((power === 1 ? shade : shade ** power) * PALETTE_STEPS) | 0, PALETTE_STEPS - 1);
      } else steps[index] = place > 0 ? PALETTE_STEPS - 1 : 0;
    }
    return steps;
  }

  /** Each value's colour, packed as R, G, B, A. `steps` are the values' own. */
  coloursOf(values: Float32Array, steps: Uint16Array, colours: Int32Array): void {
    const palette = this.parts.colours;
    for (let index = 0; index < values.length; index++) colours[index] = palette[steps[index]!]!;
    if (this.parts.bands.length === 0) return;
    for (let index = 0; index < values.length; index++) {
      const recolour = this.bandAt(values[index]!)?.recolour;
      if (recolour) colours[index] = recolour(values[index]!, colours[index]!);
    }
  }

  bandAt(value: number): IsothermBand | undefined {
    const { bands } = this.parts;
    for (let index = bands.length - 1; index >= 0; index--) {
      if (value >= bands[index]!.low && value < bands[index]!.high) return bands[index];
    }
    return undefined;
  }

  /** A colour bar from the top down: the colours at the middles of so many equal rows. */
  bar(rows: number): Uint32Array {
    const { low, high } = this;
    const values = Float32Array.from({ length: rows }, (_, row) => high - ((row + 0.5) / rows) * (high - low));
    const colours = new Int32Array(rows);
    this.coloursOf(values, this.stepsOf(values), colours);
    return new Uint32Array(colours.buffer);
  }
}
