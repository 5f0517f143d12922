import { type CameraCondition, grades, type ManualLimits } from "../../../core/analysis/noise/manual-limits";

/** The datasheet's tables 13 to 15. Noise is in kelvin, in high gain, without a lens at f/1.0. */
const BY_GRADE = {
  industrial: { tvh: 0.04, line: 0.014, operability: 0.99, badLines: { 320: 0, 640: 0 }, rules: { clusters3x3: 0 } },
  professional: {
    tvh: 0.05,
    line: 0.018,
    operability: 0.985,
    badLines: { 320: 2, 640: 4 },
    rules: { adjacentBadLines: 1, centralBadLines: 1, clusters3x3: 0 },
  },
  consumer: {
    tvh: 0.06,
    line: 0.021,
    operability: 0.98,
    badLines: { 320: 4, 640: 6 },
    rules: { adjacentBadLines: 2, centralBadLines: 2, clusters3x3: 1, central3x3: 0, clusters5x5: 0 },
  },
} as const;

const LOW_GAIN_FACTOR = { 320: 2.5, 640: 3 };

/** Its table 11, by that part of the part number. */
const LENSES: Record<string, [fNumber: number, transmission: number]> = {
  "320H092": [1, 0.87],
  "320A050": [1, 0.93],
  "320AS50": [1.1, 0.93],
  "320A034": [1.01, 0.94],
  "320A024": [1.02, 0.82],
  "320A016": [1.01, 0.84],
  "320A012": [1.04, 0.9],
  "320A009": [1, 0.89],
  "320A006": [1, 0.9],
  "320A004": [1.01, 0.86],
  "640A095": [1.1, 0.88],
  "640AS95": [1.1, 0.9],
  "640AS50": [1.01, 0.9],
  "640A032": [1, 0.92],
  "640AS32": [1.01, 0.9],
  "640A024": [1.04, 0.9],
  "640AS24": [1.09, 0.9],
  "640A018": [1, 0.89],
  "640A012": [1, 0.9],
  "640A008": [1.01, 0.89],
  "640A006": [1.05, 0.89],
};

/** As in 20640A032-6IARX. Housing 22 is the Boson+, which has another datasheet. */
const PART_NUMBER = /^2[01](\d{3}\w{4})(?:-\d([A-Z]))?/;

export function bosonNoiseLimits({
  info,
  grade: chosen,
  lowGain,
  averager,
}: CameraCondition): ManualLimits | undefined {
  if (!/^Boson (320|640)$/.test(info.model ?? "")) return undefined;
  const [, lensCode = "", letter] = PART_NUMBER.exec(info.details["Part number"] ?? "") ?? [];
  const grade = chosen ?? grades.find((each) => each[0]!.toUpperCase() === letter);
  if (!grade) return { basis: "This Boson's grade is not known. Choose it to see its limits.", limits: {} };
  const columns = info.model === "Boson 320" ? 320 : 640;
  const { tvh, line, operability, badLines, rules } = BY_GRADE[grade];
  const lens = LENSES[lensCode];
  const factor = (lens ? lens[0] ** 2 / lens[1] : 1) * (lowGain ? LOW_GAIN_FACTOR[columns] : 1);
  const optics = lens ? `its f/${lens[0].toFixed(2)} lens of ${Math.round(lens[1] * 100)} % transmission` : "no lens";
  const gain = lowGain ? "low" : "high";
  return {
    basis: `Boson datasheet, ${grade} grade, for ${gain} gain, ${optics}, a camera at 20 °C and a scene at 30 °C.`,
    limits: {
      tvh: tvh * factor,
      th: line * factor,
      tv: line * factor,
      operability,
      badLines: badLines[columns],
      ...rules,
    },
    noiseExcuse: averager ? "The limits on noise hold with the averager off." : undefined,
  };
}
