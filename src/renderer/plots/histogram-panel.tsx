import { ChartColumn } from "lucide-react";
import { type ReactElement, useMemo, useState } from "react";
import type { FrameEvent } from "../../api/events";
import { type CsvCell, csvRow } from "../../core/csv-row";
import { withUnit } from "../../core/measure/channel-format";
import { regionName } from "../../core/measure/channels";
import { pixelRuns } from "../../core/measure/pixel-runs";
import { regionParameters } from "../../core/measure/readings";
import type { Region } from "../../core/measure/region";
import { regionColour } from "../../core/measure/region-colours";
import type { Figure, Span } from "../../core/plots/figure";
import { type Histogram, histogram } from "../../core/plots/histogram";
import { quantityName } from "../../core/plots/quantity-name";
import { conversionFor } from "../../core/radiometry/conversion";
import type { ValueFormat } from "../../core/value-format";
import { useValueFormat } from "../frames/use-frame";
import { selectRegion, useSelectedRegionId } from "../regions/selection";
import { PanelTools } from "../shell/panel-tools";
import { Button } from "../ui/button";
import { Empty } from "../ui/messages";
import { Select } from "../ui/select";
import { useWorkspace } from "../workspace/store";
import { Plot } from "./plot";
import { PlotExportMenu } from "./plot-export-menu";
import { PlotLegend } from "./plot-legend";
import { useReadableFrame } from "./use-readable-frame";

const MOST_BINS = 200;
/** No region's id can be this. */
const WHOLE_IMAGE = "*";

/** Of the selected region, or else of the whole image. */
export function HistogramPanel({ source }: { source: string }): ReactElement {
  const areas = useWorkspace(source, ({ regions }) => regions.filter(({ shape }) => shape.kind !== "spot"));
  const selected = useSelectedRegionId(source);
  const region = areas.find(({ id }) => id === selected);
  const event = useReadableFrame(source);
  const format = useValueFormat(source);
  const [logarithmic, setLogarithmic] = useState(false);
  const [zoom, setZoom] = useState<Span>();

  const bins = useMemo(() => event && histogramOf(event, region), [event, region]);
  const figure = useMemo((): Figure | undefined => {
    if (!event || !bins || bins.pixels.length === 0) return undefined;
    const edges = bins.edges.map(format.toUser);
    const middles = bins.pixels.map((_, at) => (edges[at]! + edges[at + 1]!) / 2);
    // An empty bin at either end gives the outer bars their whole width.
    const x = [2 * edges[0]! - middles[0]!, ...middles, 2 * edges.at(-1)! - middles.at(-1)!];
    const name = region ? regionName(region) : "Whole image";
    const most = Math.max(...bins.pixels);
    return {
      title: `Histogram: ${name}`,
      x: { label: quantityName(event.readings.unit), unit: format.symbol, decimals: format.decimals },
      y: [{ label: "Pixels", unit: "", decimals: 0, ...(logarithmic && { scale: "log", span: [0.7, most * 1.5] }) }],
      series: [{ name, colour: region && regionColour(region), style: "bars", x, y: [0, ...bins.pixels, 0] }],
    };
  }, [event, bins, region, format, logarithmic]);

  const figures = region ? event?.readings.regions[region.id] : event?.readings.frame;
  const facts = figures && [
    ["Max", format.text(figures.max)],
    ["Mean", format.text(figures.mean)],
    ["Min", format.text(figures.min)],
    ["Deviation", `${format.difference(figures.std)} ${format.symbol}`],
    ["Pixels", figures.pixels],
    ...(figures.underRange > 0 ? [["Under range", figures.underRange]] : []),
    ...(figures.overRange > 0 ? [["Over range", figures.overRange]] : []),
  ];

  return (
    <>
      <PanelTools>
        <Select
          label="Pixels of the histogram"
          value={region?.id ?? WHOLE_IMAGE}
          options={[
            { value: WHOLE_IMAGE, label: "Whole image" },
            ...areas.map((each) => ({ value: each.id, label: regionName(each) })),
          ]}
          onChange={(id) => selectRegion(source, id === WHOLE_IMAGE ? undefined : id)}
        />
        <Button
          look="quiet"
          aria-pressed={logarithmic}
          aria-label="Log scale"
          onClick={() => setLogarithmic(!logarithmic)}
        >
          Log
        </Button>
        <PlotExportMenu
          source={source}
          what="histogram"
          figure={figure && { ...figure, x: { ...figure.x, span: zoom } }}
          csv={() => histogramCsv(bins!, format)}
        />
      </PanelTools>
      {figure && facts ? (
        <div className="plot-row">
          <Plot key={format.symbol} figure={figure} onZoom={setZoom} />
          <PlotLegend
            label="Figures"
            entries={facts.map(([name, value]) => ({ key: String(name), name: String(name), value }))}
          />
        </div>
      ) : (
        <Empty icon={ChartColumn} title="No pixels to count">
          {event ? "They all lie outside the image or the camera's range." : "There is no frame yet."}
        </Empty>
      )}
    </>
  );
}

function histogramOf({ frame, parameters }: FrameEvent, region: Region | undefined): Histogram {
  const conversion = conversionFor(frame.calibration, region ? regionParameters(region, parameters) : parameters);
  const runs = region ? pixelRuns(region.shape, frame) : [{ start: 0, end: frame.width * frame.height }];
  return histogram(frame, conversion, runs, MOST_BINS);
}

function histogramCsv(
  { edges, pixels, underRange, overRange }: Histogram,
  { symbol, toUser, decimals }: ValueFormat,
): string {
  const edge = (at: number): CsvCell => ({ value: toUser(edges[at]!), decimals: decimals + 2 });
  return [
    [withUnit("From", symbol), withUnit("To", symbol), "Pixels"],
    ...(underRange > 0 ? [["Under range", "", underRange]] : []),
    ...pixels.map((count, at) => [edge(at), edge(at + 1), count]),
    ...(overRange > 0 ? [["Over range", "", overRange]] : []),
  ]
    .map(csvRow)
    .join("");
}
