import { ChartSpline } from "lucide-react";
import { type ReactElement, useEffect, useMemo, useState } from "react";
import type { CsvCell } from "../../core/csv-row";
import { withUnit } from "../../core/measure/channel-format";
import { regionName } from "../../core/measure/channels";
import { regionColour } from "../../core/measure/region-colours";
import type { Span } from "../../core/plots/figure";
import type { ProfilePoint } from "../../core/plots/line-profile";
import type { ValueFormat } from "../../core/value-format";
import { useValueFormat } from "../frames/use-frame";
import { usePixelSizeMm } from "../radiometry/use-pixel-size";
import { useSelectedRegionId } from "../regions/selection";
import { PanelTools } from "../shell/panel-tools";
import { Empty } from "../ui/messages";
import { Segmented } from "../ui/segmented";
import { useWorkspace } from "../workspace/store";
import { Plot } from "./plot";
import { PlotExportMenu } from "./plot-export-menu";
import { PlotLegend } from "./plot-legend";
import type { PlotPoint } from "./plot-surface";
import { type Profile, profileFigure } from "./profile-figure";
import { useProfileMarks } from "./profile-mark";
import { frameTableCsv } from "./save-csv";
import { useReadableFrame } from "./use-readable-frame";

const lengthUnits = [
  { value: "px", label: "px" },
  { value: "mm", label: "mm" },
] as const;
const bounds = { under: "≤ ", over: "≥ ", none: "" };

/** The values along every line that is shown. The selected one comes first, and the keyboard follows it. */
export function ProfilePanel({ source }: { source: string }): ReactElement {
  const regions = useWorkspace(source, (workspace) => workspace.regions);
  const selected = useSelectedRegionId(source);
  const event = useReadableFrame(source);
  const format = useValueFormat(source);
  const pixelMm = usePixelSizeMm(source);
  const [chosenUnit, setChosenUnit] = useState("px");
  const [hovered, setHovered] = useState<PlotPoint[]>([]);
  const [zoom, setZoom] = useState<Span>();
  const lengthUnit = pixelMm === null ? "px" : chosenUnit;

  const { figure, profiles } = useMemo(() => {
    const ordered = regions.toSorted((one, other) => Number(other.id === selected) - Number(one.id === selected));
    const plotted = event && profileFigure(event, ordered, format, lengthUnit === "mm" ? pixelMm : null);
    return plotted ?? { figure: undefined, profiles: [] };
  }, [regions, selected, event, format, lengthUnit, pixelMm]);

  useEffect(() => {
    const pixels = hovered.flatMap(({ series, index }) => {
      const point = profiles[series]?.points[index];
      return point ? { x: point.x, y: point.y, region: profiles[series]!.region.id } : [];
    });
    useProfileMarks.setState({ source, pixels });
    return () => useProfileMarks.setState({ pixels: [] });
  }, [source, hovered, profiles]);

  const entries = profiles.map(({ region, points }, series) => {
    const point = points[hovered.find((each) => each.series === series)?.index ?? -1];
    const name = point ? `x ${point.x}  y ${point.y}` : regionName(region);
    const value = point ? readingAt(point, format) : `${points.length} px`;
    return { key: region.id, name, colour: regionColour(region), value };
  });

  return (
    <>
      <PanelTools>
        {pixelMm !== null && (
          <Segmented label="Unit of distance" value={lengthUnit} options={lengthUnits} onChange={setChosenUnit} />
        )}
        <PlotExportMenu
          source={source}
          what="profile"
          figure={figure && { ...figure, x: { ...figure.x, span: zoom } }}
          csv={() =>
            frameTableCsv(
              profileRows(profiles, figure!.y[0]!.label, format, pixelMm),
              event!,
              profiles.map(({ region }) => region),
            )
          }
        />
      </PanelTools>
      {figure ? (
        <div className="plot-row">
          <Plot key={lengthUnit} figure={figure} onHover={setHovered} onZoom={setZoom} />
          <PlotLegend label="Lines" entries={entries} />
        </div>
      ) : (
        <Empty icon={ChartSpline} title="No line to follow">
          Draw a line or a polyline on the image to see the values along it.
        </Empty>
      )}
    </>
  );
}

function readingAt({ value, outOfRange }: ProfilePoint, format: ValueFormat): string {
  return Number.isNaN(value) ? "No value" : bounds[outOfRange ?? "none"] + format.text(value);
}

function profileRows(profiles: Profile[], quantity: string, format: ValueFormat, pixelMm: number | null): CsvCell[][] {
  const inMm = pixelMm === null ? [] : [pixelMm];
  const heading = [
    "Line",
    "Distance (px)",
    ...inMm.map(() => "Distance (mm)"),
    "x",
    "y",
    withUnit(quantity, format.symbol),
    "Out of range",
  ];
  const rows = profiles.flatMap(({ region, points }) =>
    points.map(({ distance, x, y, value, outOfRange = "" }) => {
      const distances = [1, ...inMm].map((perPixel) => ({ value: distance * perPixel, decimals: 3 }));
      return [
        regionName(region),
        ...distances,
        x,
        y,
        { value: format.toUser(value), decimals: format.decimals + 1 },
        outOfRange,
      ];
    }),
  );
  return [heading, ...rows];
}
