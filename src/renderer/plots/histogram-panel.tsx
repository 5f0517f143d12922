import { ChartColumn } from "lucide-react";
import { type ReactElement, useMemo, useState } from "react";
import type { CsvCell } from "../../core/csv-row";
import { withUnit } from "../../core/measure/channel-format";
import { regionName } from "../../core/measure/channels";
import { hasAnyValue } from "../../core/measure/figures";
import type { Span } from "../../core/plots/figure";
import type { Histogram } from "../../core/plots/histogram";
import type { ValueFormat } from "../../core/value-format";
import { useValueFormat } from "../frames/use-frame";
import { selectRegion, useSelectedRegionId } from "../regions/selection";
import { PanelTools } from "../shell/panel-tools";
import { Button } from "../ui/button";
import { Empty } from "../ui/messages";
import { Select } from "../ui/select";
import { useWorkspace } from "../workspace/store";
import { histogramFigure } from "./histogram-figure";
import { Plot } from "./plot";
import { PlotExportMenu } from "./plot-export-menu";
import { PlotLegend } from "./plot-legend";
import { frameTableCsv } from "./save-csv";
import { useReadableFrame } from "./use-readable-frame";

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

  const { figure, bins } =
    useMemo(() => event && histogramFigure(event, region, format, logarithmic), [event, region, format, logarithmic]) ??
    {};

  const figures = region ? event?.readings.regions[region.id] : event?.readings.frame;
  const facts = figures &&
    hasAnyValue(figures) && [
      ["Max", format.text(figures.max)],
      ["Mean", format.text(figures.mean)],
      ["Min", format.text(figures.min)],
      ["Deviation", `${format.difference(figures.std)} ${format.symbol}`],
      ["Pixels", figures.pixels],
      ...(figures.underRange > 0 ? [["Under range", figures.underRange]] : []),
      ...(figures.overRange > 0 ? [["Over range", figures.overRange]] : []),
      ...(figures.withoutValue > 0 ? [["Without a value", figures.withoutValue]] : []),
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
          csv={() => frameTableCsv(histogramRows(bins!, format), event!, region ? [region] : [])}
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

function histogramRows(
  { edges, pixels, underRange, overRange }: Histogram,
  { symbol, toUser, decimals }: ValueFormat,
): CsvCell[][] {
  const edge = (at: number): CsvCell => ({ value: toUser(edges[at]!), decimals: decimals + 2 });
  return [
    [withUnit("From", symbol), withUnit("To", symbol), "Pixels"],
    ...(underRange > 0 ? [["Under range", "", underRange]] : []),
    ...pixels.map((count, at) => [edge(at), edge(at + 1), count]),
    ...(overRange > 0 ? [["Over range", "", overRange]] : []),
  ];
}
