import type { Frame } from "../frame";
import { isSigned } from "../radiometry/calibration";
import { COUNT_LEVELS, type Conversion, conversionFor } from "../radiometry/conversion";
import type { Workspace } from "../workspace";
import { packed } from "./colour";
import { ColourScale } from "./colour-scale";
import { enhanceDetail, KEEPS_COLOUR } from "./enhance-detail";
import { Histogram } from "./histogram";
import { isothermBand } from "./isotherm-band";
import { paletteColours, paletteOf } from "./palettes";
import { ToneMapper } from "./tone-mapper";

/** Pixels that the camera could not measure, as R, G, B. */
export const outOfRangeColours = { under: [0, 190, 255], over: [0, 255, 90] } as const;

export type Looks = Pick<Workspace, "view" | "parameters" | "regions">;

/** Turns one source's frames into colours, for the screen and for exported pictures alike. */
export class Painter {
  readonly #histogram = new Histogram();
  readonly #toneMapper = new ToneMapper();
  readonly #colourOfCount = new Uint32Array(COUNT_LEVELS);
  readonly #stepOfCount = new Uint16Array(COUNT_LEVELS);

  /** `target` holds four bytes a pixel, as ImageData does. A camera's own colours are copied, and have no scale. */
  paint(frame: Frame, looks: Looks, target: Uint8ClampedArray | Uint8Array): ColourScale | undefined {
    const { counts, rgb } = frame;
    if (rgb) {
      copyPicture(rgb, target);
      return undefined;
    }
    const conversion = conversionFor(frame.calibration, looks.parameters);
    const scale = this.#scaleOf(frame, conversion, looks);
    this.#fillTables(scale, conversion);
    const pixels = new Uint32Array(target.buffer, target.byteOffset, counts.length);
    lookUp(counts, this.#colourOfCount, pixels);
    const { enhanced, colours } = scale.parts;
    if (enhanced) enhanceDetail(frame, this.#stepOfCount, colours, looks.view.contrast.detail, pixels);
    return scale;
  }

  #scaleOf(frame: Frame, conversion: Conversion, { view, regions }: Looks): ColourScale {
    const { unit } = conversion;
    const histogram = this.#histogram.fill(frame.counts);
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

  /** Only for the counts that occur, which are a few thousand in most scenes. */
  #fillTables(scale: ColourScale, { table, minValidCount, maxValidCount }: Conversion): void {
    const { pixelsAt, lowest, highest } = this.#histogram;
    const [under, over] = [packed(...outOfRangeColours.under), packed(...outOfRangeColours.over)];
    for (let count = lowest; count <= highest; count++) {
      if (pixelsAt[count] === 0) continue;
      const value = table[count]!;
      const valid = count >= minValidCount && count <= maxValidCount;
      this.#colourOfCount[count] = valid ? scale.colourAt(value) : count < minValidCount ? under : over;
      if (!scale.parts.enhanced) continue;
      this.#stepOfCount[count] = scale.stepAt(value) + (valid && !scale.bandAt(value)?.recolour ? 0 : KEEPS_COLOUR);
    }
  }
}

function lookUp(counts: Uint16Array, colourOfCount: Uint32Array, pixels: Uint32Array): void {
  for (let index = 0; index < counts.length; index++) pixels[index] = colourOfCount[counts[index]!]!;
}

function copyPicture(rgb: Uint8Array, target: Uint8ClampedArray | Uint8Array): void {
  for (let from = 0, to = 0; from < rgb.length; from += 3, to += 4) {
    target[to] = rgb[from]!;
    target[to + 1] = rgb[from + 1]!;
    target[to + 2] = rgb[from + 2]!;
    target[to + 3] = 255;
  }
}
