import type { TemperatureUnit } from "../../units";
import { fixed, valueFormat } from "../../value-format";
import type { Measured, Verdict } from "../analysis";
import { millikelvin, rounded, withUnits } from "../json-figures";
import {
  figureRow,
  plainFigure,
  type ResultFigure,
  type ResultRow,
  type ResultTable,
  rowTexts,
  smallDifference,
} from "../result-table";
import type { DefectFigures } from "./defect-figures";
import type { NoiseFigures } from "./entry";
import type { LimitCheck } from "./limit-checks";
import type { LimitedFigure } from "./manual-limits";
import type { NoiseComponents } from "./noise-components";

const noiseComponentNames: Record<keyof NoiseComponents, string> = {
  tvh: "Random temporal",
  tv: "Temporal row",
  th: "Temporal column",
  vh: "Fixed pixel",
  v: "Fixed row",
  h: "Fixed column",
  t: "Frame to frame",
};

const labels: Record<LimitedFigure, string> = {
  tvh: "NETD",
  th: "Column noise",
  tv: "Row noise",
  operability: "Operability",
  clusters: "Clusters",
  clusters3x3: "3×3 clusters",
  central3x3: "Central 3×3 clusters",
  clusters5x5: "5×5 clusters",
  badLines: "Bad lines",
  centralBadLines: "Central bad lines",
  adjacentBadLines: "Bad lines side by side",
};

const countRow = (label: string, count: number): ResultRow => figureRow(label, plainFigure(count));

/** Its text is rounded down, so that one defect in many never reads as 100 %. */
function percent(share: number): ResultFigure {
  return { text: `${fixed(Math.floor(share * 1e4 + 1e-6) / 100, 2)} %`, value: share * 100, unit: "%" };
}

export function noiseTables({ figures, unit }: Measured<NoiseFigures>, shownIn: TemperatureUnit): ResultTable[] {
  const { mean, components, uniformity, defects, judgement } = figures;
  const small = (value: number): ResultFigure => smallDifference(value, unit);
  const { toUser, decimals, symbol } = valueFormat(unit, shownIn);
  const limits: ResultTable = {
    title: "Against the manual",
    columns: ["Figure", "Measured", "Limit"],
    rows: judgement.checks.map(checkRow),
    note: judgement.basis,
  };
  const noise = Object.entries(noiseComponentNames).map(([key, name]) =>
    figureRow(`${name} (${key})`, small(components[key as keyof NoiseComponents])),
  );
  const evenness = [
    figureRow("Mean", plainFigure(toUser(mean), decimals, symbol)),
    figureRow("Spatial noise", small(uniformity.spatialNoise)),
    figureRow("Shading, peak to valley", small(uniformity.peakToValley)),
    figureRow("Centre less corners", small(uniformity.centreToCorners)),
  ];
  return [
    limits,
    { title: "3-D noise", rows: noise },
    ...(defects ? [defectTable(defects)] : []),
    { title: "Uniformity", rows: evenness },
  ];
}

function checkRow({ figure, value, relation, limit, passed }: LimitCheck): ResultRow {
  const isNoise = figure in noiseComponentNames;
  const measured = (known: number): ResultFigure =>
    isNoise ? smallDifference(known, "K") : figure === "operability" ? percent(known) : plainFigure(known);
  const allowed = measured(limit);
  const allowedText = figure === "operability" ? `${Number((limit * 100).toFixed(1))} %` : allowed.text;
  const figures = [
    value === null ? { text: "–", value, unit: allowed.unit } : measured(value),
    // A spreadsheet would take "=" for a formula.
    relation === "=" ? { ...allowed, relation: "≤" } : { ...allowed, relation, text: `${relation} ${allowedText}` },
  ];
  return { label: labels[figure], figures, passed };
}

function defectTable(defects: DefectFigures): ResultTable {
  const { dead, stuck, noisy, offset } = defects.counts;
  const groups = ["clusters", "clusters3x3", "clusters5x5", "badLines"] as const;
  return {
    title: "Defects",
    rows: [
      countRow("Dead pixels", dead),
      countRow("Stuck pixels", stuck),
      countRow("Noisy pixels", noisy),
      countRow("Offset pixels", offset),
      figureRow(labels.operability, percent(defects.operability)),
      ...groups.map((figure) => countRow(labels[figure], defects[figure])),
    ],
    note: "Pixels that the camera replaces by itself are not seen.",
  };
}

export function defectList({ figures }: Measured<NoiseFigures>): ResultTable[] {
  const rows = (figures.defects?.pixels ?? []).map(({ kind, x, y }) => figureRow(kind, plainFigure(x), plainFigure(y)));
  return rows.length > 0 ? [{ title: "Defective pixel", columns: ["Kind", "x", "y"], rows }] : [];
}

export function noiseJson({ figures, unit }: Measured<NoiseFigures>): object {
  const { mean, components, uniformity, defects, judgement } = figures;
  const scale = unit === "K" ? millikelvin : rounded;
  const noise = Object.fromEntries(Object.entries(components).map(([name, value]) => [name, scale(value)]));
  const checks = judgement.checks.map((check) => {
    const { figure, value, limit } = check;
    if (!(figure in noiseComponentNames)) return check;
    return { ...check, figure: `${figure}Mk`, value: value && millikelvin(value), limit: millikelvin(limit) };
  });
  return {
    ...withUnits({ mean }, "C", unit),
    ...withUnits({ netd: components.tvh }, "Mk", unit),
    [unit === "K" ? "noiseMk" : "noiseCounts"]: noise,
    uniformity: withUnits(uniformity, "Mk", unit),
    defects,
    manual: { ...judgement, checks },
  };
}

export function noiseVerdict({ figures: { judgement, unfit } }: Measured<NoiseFigures>): Verdict {
  const failed = judgement.checks.filter(({ passed }) => passed === false).map((check) => rowTexts(checkRow(check)));
  if (failed.length > 0) {
    const reason = failed.map(([label, value, limit]) => `${label}: ${value}, and the limit is ${limit}.`).join(" ");
    return { passed: false, reason };
  }
  if (unfit && judgement.checks.length > 0) return { passed: null, reason: unfit };
  return judgement.passed ? { passed: true } : { passed: null, reason: judgement.basis };
}
