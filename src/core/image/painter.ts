import type { Frame } from "../frame";
import { SCRATCH, TABLE } from "../kernels/kernel-memory";
import { kernelsFor } from "../kernels/kernels-for";
import type { Tally } from "../measure/tally";
import { isSigned, NO_VALUE_COUNT } from "../radiometry/calibration";
import { COUNT_LEVELS, type Conversion, conversionFor } from "../radiometry/conversion";
import type { Workspace } from "../workspace";
import { packed } from "./colour";
import { ColourScale } from "./colour-scale";
import { enhanceDetail, KEEPS_COLOUR } from "./enhance-detail";
import { Histogram } from "./histogram";
import { isothermBand } from "./isotherm-band";
import { paletteColours, paletteOf } from "./palettes";
import { ToneMapper } from "./tone-mapper";

/** Few enough to stay in the processor's cache on their way in and out. */
const CHUNK_PIXELS = 16_384;
const PAINTED = SCRATCH + 2 * CHUNK_PIXELS;

/** Gives each pixel the colour of its count. `colours` begins at the count `lowest`. */
export function lookUp(counts: Uint16Array, colours: Int32Array, lowest: number, pixels: Int32Array): void {
  const kernels = kernelsFor(counts.length);
  if (!kernels) {
    for (let index = 0; index < counts.length; index++) pixels[index] = colours[counts[index]! - lowest]!;
    return;
  }
  const { u16, i32 } = kernels;
  i32.set(colours, TABLE / 4 + lowest);
  for (let start = 0; start < counts.length; start += CHUNK_PIXELS) {
    const chunk = counts.subarray(start, start + CHUNK_PIXELS);
    u16.set(chunk, SCRATCH / 2);
    kernels.lookUp(SCRATCH, SCRATCH + 16 * Math.ceil(chunk.length / 8), PAINTED);
    pixels.set(i32.subarray(PAINTED / 4, PAINTED / 4 + chunk.length), start);
  }
}

/** Pixels that the camera could not measure, as R, G, B. */
export const outOfRangeColours = { under: [0, 190, 255], over: [0, 255, 90] } as const;

/** Muted, so that a masked part of an image does not outshine the rest. */
export const noValueColour = [72, 84, 104] as const;

export type ViewOptions = Pick<Workspace, "view" | "parameters" | "regions">;

/** Turns one source's frames into colours, for the screen and for exported pictures alike. */
export class Painter {
  readonly #histogram = new Histogram();
  readonly #toneMapper = new ToneMapper();
  readonly #colourOfCount = new Int32Array(COUNT_LEVELS);
  readonly #stepOfCount = new Uint16Array(COUNT_LEVELS);

  /** `target` holds four bytes a pixel, as ImageData does. A camera's own colours are copied, and have no scale. */
  paint(
    frame: Frame,
    options: ViewOptions,
    target: Uint8ClampedArray | Uint8Array,
    tally?: Tally,
  ): ColourScale | undefined {
    const { counts, rgb } = frame;
    if (rgb) {
      copyPicture(rgb, target);
      return undefined;
    }
    const conversion = conversionFor(frame.calibration, options.parameters);
    if (tally) this.#histogram.take(tally, counts.length);
    else this.#histogram.fill(counts);
    const { lowest, highest } = this.#histogram;
    if (conversion.hasNoValueCount) this.#histogram.dropWithoutValue();
    const scale = this.#scaleOf(frame, conversion, options);
    this.#fillTables(scale, conversion);
    const pixels = new Int32Array(target.buffer, target.byteOffset, counts.length);
    lookUp(counts, this.#colourOfCount.subarray(lowest, highest + 1), lowest, pixels);
    const { enhanced, colours } = scale.parts;
    if (enhanced) enhanceDetail(frame, this.#stepOfCount, colours, options.view.contrast.detail, pixels);
    return scale;
  }

  #scaleOf(frame: Frame, conversion: Conversion, { view, regions }: ViewOptions): ColourScale {
    const { unit } = conversion;
    const histogram = this.#histogram;
    const curve = this.#toneMapper.curveOf(frame, conversion, histogram, view, regions);
    const signed = isSigned(frame.calibration);
    const colours = paletteColours(paletteOf(signed ? view.differencePalette : view.palette));
    return new ColourScale({
      unit,
      signed,
      curve,
      // Zero must keep the middle colour.
      gamma: signed ? 1 : view.contrast.gamma,
      colours: view.inverted ? colours.slice().reverse() : colours,
      bands: view.isotherms
        .filter((isotherm) => isotherm.shown && isotherm.unit === unit)
        .map((isotherm) => isothermBand(isotherm, histogram, conversion, curve)),
      enhanced: view.contrast.detail !== 1,
    });
  }

  /** Only from the frame's lowest count to its highest, which are a few thousand apart in most scenes. */
  #fillTables(scale: ColourScale, conversion: Conversion): void {
    const { table, minValidCount, maxValidCount } = conversion;
    const [from, to] = [this.#histogram.lowest, this.#histogram.highest + 1];
    const values = table.subarray(from, to);
    const steps = scale.stepsOf(values, this.#stepOfCount.subarray(from, to));
    scale.coloursOf(values, steps, this.#colourOfCount.subarray(from, to));
    this.#colourOfCount.fill(packed(...outOfRangeColours.over), maxValidCount + 1, to);
    this.#colourOfCount.fill(packed(...outOfRangeColours.under), from, minValidCount);
    if (conversion.hasNoValueCount) {
      this.#colourOfCount[NO_VALUE_COUNT] = packed(...noValueColour);
      this.#stepOfCount[NO_VALUE_COUNT] = KEEPS_COLOUR;
    }
    if (!scale.parts.enhanced) return;
    for (let count = from; count < to; count++) {
      const keeps = count < minValidCount || count > maxValidCount || scale.bandAt(table[count]!)?.recolour;
      if (keeps) this.#stepOfCount[count]! |= KEEPS_COLOUR;
    }
  }
}

function copyPicture(rgb: Uint8Array, target: Uint8ClampedArray | Uint8Array): void {
  for (let from = 0, to = 0; from < rgb.length; from += 3, to += 4) {
    target[to] = rgb[from]!;
    target[to + 1] = rgb[from + 1]!;
    target[to + 2] = rgb[from + 2]!;
    target[to + 3] = 255;
  }
}
