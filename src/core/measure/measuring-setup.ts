import { type Filters, smoothingNames } from "../filters/filters";
import { type Calibration, isRadiometric } from "../radiometry/calibration";
import { type Parameters, withOverrides } from "../radiometry/parameters";
import type { TemperatureUnit } from "../units";
import { valueFormat } from "../value-format";
import type { Workspace } from "../workspace";
import { channelsOf, differenceChannelId, regionName } from "./channels";
import { type Difference, type Region, type Shape, shapeNames } from "./region";

export const SIMULATED_TEXT = "Simulated, not measured";
/** For a Notes column. It has no comma, so that a script which splits rows at commas finds no further column. */
export const SIMULATED_NOTE = "Simulated data";

/** All that decides readings besides the scene, for whatever must say how it was measured. Plain data. */
export interface MeasuringSetup {
  /** Those in force. Absent for values that are no temperatures. */
  parameters?: Parameters;
  /** Of the host calibration, where one is applied. */
  calibrationRevision?: number;
  filters: Filters;
  regions: Region[];
  differences: Difference[];
}

export interface TimedSetup {
  /** Of the first frame that was measured with it. */
  timeMs: number;
  setup: MeasuringSetup;
}

/** `calibration` is that of a frame before its filters. */
export function measuringSetup(
  calibration: Calibration,
  { parameters, filters, regions, differences }: Workspace,
  calibrationRevision?: number,
): MeasuringSetup {
  const inForce = isRadiometric(calibration) ? withOverrides(calibration.parameters, parameters) : undefined;
  return { parameters: inForce, calibrationRevision, filters, regions, differences };
}

/** With only the regions and differences that these channels are read from. */
export function setupForChannels(setup: MeasuringSetup, channelIds: string[]): MeasuringSetup {
  const differences = setup.differences.filter(({ id }) => channelIds.includes(differenceChannelId(id)));
  const read = [...channelIds, ...differences.flatMap(({ of, minus }) => [of, minus])];
  const regions = setup.regions.filter(({ id }) => read.some((channel) => channel.startsWith(`region.${id}.`)));
  return { ...setup, regions, differences };
}

/** A label and a value each: ["Emissivity", "0.950"]. Parameters that have no effect are left out. */
export function setupFacts(setup: MeasuringSetup, unit: TemperatureUnit): [label: string, value: string][] {
  return [...statementsOf(setup, unit).values()].map(({ label, value }) => [label, value]);
}

/** The same on one line. */
export function describeSetup(setup: MeasuringSetup, unit: TemperatureUnit): string {
  return setupFacts(setup, unit)
    .map(([label, value]) => `${label}: ${value}`)
    .join(" | ");
}

/** A sentence for each change that can move a reading, and for each new name. */
export function describeSetupChanges(before: MeasuringSetup, after: MeasuringSetup, unit: TemperatureUnit): string[] {
  const [earlier, later] = [statementsOf(before, unit), statementsOf(after, unit)];
  return [...new Set([...earlier.keys(), ...later.keys()])].flatMap((key) => {
    const [was, is] = [earlier.get(key), later.get(key)];
    if (!is) return `${was!.label} ${was!.whenGone}`;
    if (!was) return `${is.label} is now ${is.value}`;
    const changed = was.value === is.value ? "changed" : `changed from ${was.value} to ${is.value}`;
    return [
      ...(was.label === is.label ? [] : [`${was.label} was renamed ${is.label}`]),
      ...(was.value === is.value && was.detail === is.detail ? [] : [`${is.label} ${changed}`]),
    ];
  });
}

interface Statement {
  label: string;
  value: string;
  whenGone: string;
  /** What can change although the value reads the same. */
  detail?: string;
}

/** By a key that outlasts a change of name. */
function statementsOf(setup: MeasuringSetup, unit: TemperatureUnit): Map<string, Statement> {
  const { parameters, calibrationRevision, filters, regions, differences } = setup;
  const temperature = valueFormat("K", unit).text;
  const statements = new Map<string, Statement>();
  const state = (label: string, value: string | false, detail?: string): void => {
    if (value) statements.set(label, { label, value, detail, whenGone: "no longer applies" });
  };
  if (parameters) for (const [label, value] of parameterTexts(parameters, temperature)) state(label, value);
  state("Host calibration", calibrationRevision !== undefined && "applied", String(calibrationRevision));
  state("Filtering", filtersText(filters), JSON.stringify(filters.reference));
  for (const region of regions) {
    const { id, shape, emissivity, reflectedK } = region;
    const parts = [
      shapeText(shape),
      emissivity !== undefined && `own emissivity ${emissivity.toFixed(3)}`,
      reflectedK !== undefined && `own reflected temperature ${temperature(reflectedK)}`,
    ];
    const value = parts.filter(Boolean).join(" and ");
    const detail = "points" in shape ? JSON.stringify(shape.points) : undefined;
    statements.set(`region.${id}`, { label: regionName(region), value, detail, whenGone: "was deleted" });
  }
  const labels = new Map(channelsOf(setup).map(({ id, label }) => [id, label]));
  for (const { id, name, of, minus } of differences) {
    const value = [of, minus].map((channel) => labels.get(channel) ?? "(deleted)").join(" less ");
    statements.set(differenceChannelId(id), { label: name.trim() || "Difference", value, whenGone: "was deleted" });
  }
  return statements;
}

function parameterTexts(parameters: Parameters, temperature: (kelvin: number) => string): [string, string | false][] {
  const { emissivity, reflectedK, distanceM, humidity, airK, transmission } = parameters;
  const { windowTransmission, windowK, windowReflection, windowReflectedK } = parameters;
  const hasWindow = windowTransmission < 1;
  const mirrors = hasWindow && windowReflection > 0;
  const hasPath = transmission === null && distanceM > 0;
  return [
    ["Emissivity", emissivity.toFixed(3)],
    ["Reflected temperature", temperature(reflectedK)],
    ["Distance", transmission === null && `${distanceM.toFixed(2)} m`],
    ["Relative humidity", hasPath && `${(100 * humidity).toFixed(0)} %`],
    ["Air temperature", (hasPath || (transmission ?? 1) < 1) && temperature(airK)],
    ["Air transmission", transmission?.toFixed(4) ?? false],
    ["Window transmission", hasWindow && windowTransmission.toFixed(3)],
    ["Window temperature", hasWindow && temperature(windowK)],
    ["Window reflection", mirrors && windowReflection.toFixed(3)],
    ["Mirrored temperature", mirrors && temperature(windowReflectedK)],
  ];
}

function filtersText({ average, frames, columns, rows, smoothing, hold, reference }: Filters): string {
  const parts = [
    average !== "off" && `${average} average of ${frames} frames`,
    columns && "column offsets removed",
    rows && "row offsets removed",
    smoothing !== "off" && `${smoothingNames[smoothing]} smoothing`,
    hold !== "off" && `${hold} hold`,
    reference && "reference subtracted",
  ];
  return parts.filter(Boolean).join(" and ");
}

/** Without a comma, since it goes into Notes columns too. */
function shapeText(shape: Shape): string {
  const at = ({ x, y }: { x: number; y: number }): string => `(x ${x} y ${y})`;
  if (shape.kind === "spot") return `${shape.size === 3 ? "3×3 pixels" : "pixel"} ${at(shape)}`;
  const kind = shapeNames[shape.kind].toLowerCase();
  if (!("points" in shape)) return `${kind} ${shape.width}×${shape.height} at ${at(shape)}`;
  const { points } = shape;
  return `${kind} ${points.length === 2 ? points.map(at).join("–") : `of ${points.length} points from ${at(points[0]!)}`}`;
}
