import type { TemperatureUnit } from "../units";
import { fixed, valueFormat } from "../value-format";
import { hertz, type SpotWave } from "./active/waves";
import { differenceUnit, type MeasuredUnit } from "./analysis";
import type { AnalysisResult } from "./analysis-result";
import { noiseTables } from "./noise/noise-tables";
import { type ResultRow, type ResultTable, smallDifference } from "./result-table";

/** A result in words and figures, the same for the window, the command line and reports. */
export function resultTables(result: AnalysisResult, temperatureUnit: TemperatureUnit): ResultTable[] {
  if (result.kind === "noise") return noiseTables(result, temperatureUnit);
  if (result.kind === "lockin") return lockInTables(result);
  return result.kind === "pulse" ? pulseTables(result) : transientTables(result, temperatureUnit);
}

/** The one figure that tells results apart in a list. */
export function resultHeadline(result: AnalysisResult): string {
  if (result.kind === "noise") return smallDifference(result.figures.components.tvh, result.unit);
  if (result.kind === "lockin") return hertz(result.figures.frequencyHz);
  if (result.kind === "pulse") return `${fixed(result.figures.windowS, 1)} s`;
  const [first] = result.figures.transients;
  return first ? `${seconds(first.timeConstantS)} s` : "no fit";
}

const seconds = (timeS: number): string => fixed(timeS, timeS < 1 ? 3 : timeS < 100 ? 2 : 0);

function spotRow({ name, x, y, amplitude, phaseDeg }: SpotWave, unit: MeasuredUnit): ResultRow {
  return { cells: [name ?? `${x}, ${y}`, smallDifference(amplitude, unit), `${fixed(phaseDeg, 1)}°`] };
}

const SPOT_COLUMNS = ["Pixel", "Amplitude", "Phase"];

function lockInTables({ figures, unit }: AnalysisResult<"lockin">): ResultTable[] {
  const { frequencyHz, periods, noiseFloor, strongest, spots } = figures;
  const named = { ...strongest, name: `Max at ${strongest.x}, ${strongest.y}` };
  return [
    {
      title: `At ${hertz(frequencyHz)}`,
      rows: [{ cells: ["Periods", fixed(periods, 1)] }, { cells: ["Noise floor", smallDifference(noiseFloor, unit)] }],
    },
    { title: "Response", columns: SPOT_COLUMNS, rows: [...spots, named].map((spot) => spotRow(spot, unit)) },
  ];
}

function pulseTables({ figures: { flashS, windowS, frequencies }, unit }: AnalysisResult<"pulse">): ResultTable[] {
  const rows = [
    { cells: ["Flash at", flashS === null ? "not seen" : `${fixed(flashS, 2)} s`] },
    { cells: ["Cooling analysed", `${fixed(windowS, 2)} s`] },
  ];
  const ofSpots = frequencies.map(({ frequencyHz, spots }) => ({
    title: `At ${hertz(frequencyHz)}`,
    columns: SPOT_COLUMNS,
    rows: spots.map((spot) => spotRow(spot, unit)),
  }));
  return [{ title: "Pulse", rows }, ...ofSpots.filter((table) => table.rows.length > 0)];
}

function transientTables({ figures, unit }: AnalysisResult<"time-constant">, shownIn: TemperatureUnit): ResultTable[] {
  const format = valueFormat(figures.channel.kind === "difference" ? differenceUnit(unit) : unit, shownIn);
  return figures.transients.map(({ direction, startS, endS, timeConstantS, uncertaintyS, final, residual }) => ({
    title: `${direction === "heating" ? "Heating" : "Cooling"}, ${fixed(startS, 1)} to ${fixed(endS, 1)} s`,
    rows: [
      { cells: ["Time constant", `${seconds(timeConstantS)} ± ${seconds(uncertaintyS)} s`] },
      { cells: ["Settles at", format.text(final)] },
      { cells: ["Residual", smallDifference(residual, unit)] },
    ],
  }));
}
