import type { FrameEvent } from "../../api/events";
import { regionName } from "../../core/measure/channels";
import { pixelRuns } from "../../core/measure/pixel-runs";
import { regionParameters } from "../../core/measure/readings";
import type { Region } from "../../core/measure/region";
import { regionColour } from "../../core/measure/region-colours";
import type { Figure } from "../../core/plots/figure";
import { type Histogram, histogram } from "../../core/plots/histogram";
import { quantityName } from "../../core/plots/quantity-name";
import { conversionFor } from "../../core/radiometry/conversion";
import type { ValueFormat } from "../../core/value-format";

const MAX_BINS = 200;

/** Of a region, or else of the whole image. Undefined where no pixel has a value. */
export function histogramFigure(
  { frame, parameters, readings }: FrameEvent,
  region: Region | undefined,
  format: ValueFormat,
  logarithmic = false,
): { figure: Figure; bins: Histogram } | undefined {
  const conversion = conversionFor(frame.calibration, region ? regionParameters(region, parameters) : parameters);
  const runs = region ? pixelRuns(region.shape, frame) : [{ start: 0, end: frame.width * frame.height }];
  const bins = histogram(frame, conversion, runs, MAX_BINS);
  if (bins.pixels.length === 0) return undefined;
  const edges = bins.edges.map(format.toUser);
  const middles = bins.pixels.map((_, at) => (edges[at]! + edges[at + 1]!) / 2);
  // An empty bin at either end gives the outer bars their whole width.
  const x = [2 * edges[0]! - middles[0]!, ...middles, 2 * edges.at(-1)! - middles.at(-1)!];
  const name = region ? regionName(region) : "Whole image";
  const most = Math.max(...bins.pixels);
  const figure: Figure = {
    title: `Histogram: ${name}`,
    x: { label: quantityName(readings.unit), unit: format.symbol, decimals: format.decimals },
    y: [{ label: "Pixels", unit: "", decimals: 0, ...(logarithmic && { scale: "log", span: [0.7, most * 1.5] }) }],
    series: [{ name, colour: region && regionColour(region), style: "bars", x, y: [0, ...bins.pixels, 0] }],
  };
  return { figure, bins };
}
