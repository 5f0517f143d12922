import type { Frame } from "../frame";
import { type PixelRun, pixelRuns } from "../measure/pixel-runs";
import type { Region, Size } from "../measure/region";
import { isSigned } from "../radiometry/calibration";
import { COUNT_LEVELS, type Conversion } from "../radiometry/conversion";
import { autoRange } from "./auto-range";
import { detailHistogram } from "./detail-histogram";
import { equalise } from "./equalise";
import { Histogram } from "./histogram";
import { dampedCurve, linearCurve, type ToneCurve } from "./tone-curve";
import type { View } from "./view";

const DAMPING_PERIOD_MS = 1000 / 60;

/** Finds the tone curve of each frame of one source in turn. */
export class ToneMapper {
  #areaHistogram?: Histogram;
  #detailAt?: Uint32Array;
  #last?: { curve: ToneCurve; timeMs: number; settings: string };

  /** `whole` is the frame's histogram. */
  curveOf(frame: Frame, conversion: Conversion, whole: Histogram, view: View, regions: readonly Region[]): ToneCurve {
    const wanted = this.#undamped(frame, conversion, whole, view, regions);
    const { contrast, range } = view;
    const settings = JSON.stringify([contrast, range, conversion.unit, conversion.parameters]);
    const last = this.#last;
    // What the user changes shows at once, and so does an earlier place in a file.
    const follows = contrast.dampingPercent > 0 && last?.settings === settings && frame.timeMs >= last.timeMs;
    const kept = follows ? (contrast.dampingPercent / 100) ** ((frame.timeMs - last.timeMs) / DAMPING_PERIOD_MS) : 0;
    const curve = follows ? dampedCurve(last.curve, wanted, kept) : wanted;
    this.#last = { curve, timeMs: frame.timeMs, settings };
    return curve;
  }

  #undamped(frame: Frame, conversion: Conversion, whole: Histogram, view: View, regions: readonly Region[]): ToneCurve {
    const { contrast } = view;
    const runs = areaRuns(contrast.area, frame, regions);
    if (runs) this.#areaHistogram ??= new Histogram();
    const ofArea = runs && this.#areaHistogram!.fill(frame.counts, runs);
    const histogram = ofArea && (!conversion.hasNoValueCount || ofArea.dropWithoutValue()) ? ofArea : whole;
    const signed = isSigned(frame.calibration);
    const range =
      view.range?.unit === conversion.unit ? view.range : autoRange(histogram, conversion, contrast, signed);
    if (contrast.mapping === "linear" || signed) return linearCurve(range);
    if (!contrast.informationWeighted) return equalise(histogram, conversion, range, contrast);
    this.#detailAt ??= new Uint32Array(COUNT_LEVELS);
    const detailAt = detailHistogram(frame, runs ?? [{ start: 0, end: frame.counts.length }], this.#detailAt);
    return equalise(histogram, conversion, range, contrast, detailAt);
  }
}

/** Undefined for the whole image, which also stands in for a region that is deleted or outside it. */
function areaRuns(area: string, size: Size, regions: readonly Region[]): PixelRun[] | undefined {
  if (area === "centre") {
    const [x, y] = [size.width >> 2, size.height >> 2];
    return pixelRuns({ kind: "box", x, y, width: size.width - 2 * x, height: size.height - 2 * y }, size);
  }
  const region = regions.find(({ id }) => area === `region.${id}`);
  const runs = region && pixelRuns(region.shape, size);
  return runs?.length ? runs : undefined;
}
