import { ClipboardCopy, Download } from "lucide-react";
import type { SourceState } from "../../api/source-state";
import { type CsvCell, csvRow, tsvRow } from "../../core/csv-row";
import { localTime } from "../../core/local-time";
import { type ChannelFormat, channelFormat, formatOfChannel, withUnit } from "../../core/measure/channel-format";
import { type Channel, channelsOf, regionName, statistics } from "../../core/measure/channels";
import { hasAnyValue } from "../../core/measure/figures";
import { regionParameters } from "../../core/measure/readings";
import type { Region } from "../../core/measure/region";
import { reasonFor, reasonLabels } from "../../core/measure/validity";
import { conversionFor } from "../../core/radiometry/conversion";
import { type Parameters, withOverrides } from "../../core/radiometry/parameters";
import { valueFormat } from "../../core/value-format";
import { type Action, sourceAction } from "../actions/action";
import { attempt } from "../engine/attempt";
import { readableFrame } from "../frames/frame-feed";
import { saveCsv } from "../plots/save-csv";
import { usePreferences } from "../preferences/store";
import { toast } from "../ui/toasts";
import { workspaceOf } from "../workspace/store";
import { sortRegions, useSortings } from "./sort-regions";
import { type ChannelReadout, readoutOf } from "./use-readout";

/** By heading. */
type Row = Record<string, CsvCell>;

const boundWords: Record<string, string> = { "≥": "a lower bound", "≤": "an upper bound", "≈": "out of range" };

function numberCell({ toUser, decimals }: ChannelFormat, value: number | null | undefined): CsvCell {
  return { value: typeof value === "number" ? toUser(value) : null, decimals: decimals + 1 };
}

/**
 * The Measure table of the frame shown, in its order on the screen. Each row carries its parameters, source and time,
 * so that it still says what it is among rows from elsewhere.
 */
function readingsRows({ id: source, info }: SourceState): CsvCell[][] {
  const event = readableFrame(source)!;
  const { frame, readings, validity } = event;
  const workspace = workspaceOf(source);
  const { unit } = usePreferences.getState();
  const readout = readoutOf(event, workspace, info.accuracy);
  const channels = channelsOf(workspace);
  const format = valueFormat(readings.unit, unit);
  const spread = channelFormat(format, "difference");
  const degrees = valueFormat("K", unit);

  const faultsOf = (own: Channel[]): string[] =>
    own.flatMap(({ id, statistic }) => {
      const bound = boundWords[readout.channels[id]!.sign.trim()];
      const reason = reasonFor(id, validity, bound ? ["gap", "out-of-range"] : ["gap"]);
      return [
        ...(reason && !(bound && reason === "out-of-range") ? [reasonLabels[reason]] : []),
        ...(bound ? [`The ${statistic} is ${bound}`] : []),
      ];
    });
  const { calibration, filtered = [], caution } = frame;
  const ofPixels = [...filtered, caution, calibration.kind !== "none" && calibration.assumed];
  const notes = (texts: string[], fromPixels = true): string =>
    [...new Set([...texts, ...(fromPixels ? ofPixels : [])])].filter(Boolean).join(" | ");
  const parameterCells = (parameters: Parameters): Row => ({
    Emissivity: { value: parameters.emissivity, decimals: 3 },
    [withUnit("Reflected", degrees.symbol)]: numberCell(degrees, parameters.reflectedK),
    "Distance (m)": { value: parameters.distanceM, decimals: 2 },
    [withUnit("Air", degrees.symbol)]: numberCell(degrees, parameters.airK),
    "Humidity (%)": { value: parameters.humidity * 100, decimals: 0 },
    ...(parameters.transmission !== null && { "Air transmission": { value: parameters.transmission, decimals: 3 } }),
    ...(parameters.windowTransmission < 1 && {
      "Window transmission": { value: parameters.windowTransmission, decimals: 3 },
      [withUnit("Window", degrees.symbol)]: numberCell(degrees, parameters.windowK),
    }),
  });
  const inForce = conversionFor(calibration, event.parameters).parameters;

  const areaRow = (region?: Region): Row => {
    const own = channels.filter(({ kind, region: id }) => kind === "absolute" && id === region?.id);
    const figures = region ? readings.regions[region.id] : readings.frame;
    const of = (statistic: string): ChannelReadout | undefined =>
      readout.channels[own.find((channel) => channel.statistic === statistic)?.id ?? ""];
    const hasSpread = figures && hasAnyValue(figures) && region?.shape.kind !== "spot";
    return {
      Name: region ? regionName(region) : "Image",
      ...Object.fromEntries(
        statistics.map((statistic) => [
          withUnit(statistic[0]!.toUpperCase() + statistic.slice(1), format.symbol),
          numberCell(format, of(statistic)?.value),
        ]),
      ),
      [withUnit("Standard deviation", spread.symbol)]: numberCell(spread, hasSpread ? figures.std : null),
      [withUnit("Uncertainty of the mean", spread.symbol)]: numberCell(spread, of("mean")?.uncertainty?.totalK),
      Pixels: figures?.pixels ?? "",
      ...(inForce && parameterCells(region ? withOverrides(inForce, regionParameters(region, {})) : inForce)),
      Notes: notes([
        ...faultsOf(own),
        ...((region && readout.warnings[region.id]) ?? []),
        ...(of("mean")?.uncertainty?.cameraK === null ? ["The uncertainty is without the camera's own error"] : []),
      ]),
    };
  };
  const valueRow = (channel: Channel): Row => {
    const own = formatOfChannel(channel, readings.unit, unit);
    const heading = withUnit(channel.auxiliary ? "Value" : "Difference", own.symbol);
    return {
      Name: channel.label,
      [heading]: numberCell(own, readout.channels[channel.id]!.value),
      Notes: notes(faultsOf([channel]), !channel.auxiliary),
    };
  };

  const shared: Row = {
    Source: info.simulated ? `${info.name} (simulated)` : info.name,
    Time: frame.timeMs ? localTime(frame.timeMs) : "",
    Frame: event.index ?? frame.sequence,
  };
  const rows = [
    areaRow(),
    ...sortRegions(workspace.regions, useSortings.getState()[source], readout).map(areaRow),
    ...channels.filter(({ kind }) => kind !== "absolute").map(valueRow),
  ];
  const figures = new Set(rows.flatMap(Object.keys).filter((heading) => heading !== "Notes"));
  const headings = [...figures, ...Object.keys(shared), "Notes"];
  return [headings, ...rows.map((row) => headings.map((heading) => row[heading] ?? shared[heading] ?? ""))];
}

/** Through the copy event, since navigator.clipboard is missing from a page that is served without TLS. */
function copyText(text: string): boolean {
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
  };
  document.addEventListener("copy", fill);
  const copied = document.execCommand("copy");
  document.removeEventListener("copy", fill);
  return copied;
}

const hasFrame = ({ id }: SourceState): boolean => readableFrame(id) !== undefined;

export const copyReadings: Action = sourceAction({
  id: "measure.copy",
  label: "Copy the readings",
  group: "Regions",
  icon: ClipboardCopy,
  when: hasFrame,
  run: (source) =>
    toast(
      copyText(readingsRows(source).map(tsvRow).join(""))
        ? { level: "info", message: "Copied the readings, to paste into a spreadsheet." }
        : { level: "error", message: "The browser refused the clipboard. Save the readings as CSV instead." },
    ),
});

export const saveReadings: Action = sourceAction({
  id: "measure.save",
  label: "Save the readings as CSV",
  group: "Regions",
  icon: Download,
  when: hasFrame,
  run: (source) => attempt(saveCsv(source.id, "readings", readingsRows(source).map(csvRow).join(""))),
});
