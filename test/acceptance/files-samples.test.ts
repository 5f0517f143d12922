import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { UnknownFormat } from "../../src/core/errors";
import type { Frame } from "../../src/core/frame";
import { shapeFigures } from "../../src/core/measure/figures";
import { conversionFor } from "../../src/core/radiometry/conversion";
import type { ParameterOverrides } from "../../src/core/radiometry/parameters";
import { celsiusOf, exported, largestDifference, open, readAll } from "../files/support/frames";
import { lacksReference, referenceFolder } from "../support/outside-tools";

interface Figures {
  minC: number;
  maxC: number;
  meanC: number;
  pixels: [number, number, number][];
}

interface Sample extends Figures {
  file: string;
  format?: string;
  width: number;
  height: number;
  frames: number;
  toleranceC?: number;
  kelvinPerCount?: number;
  mustRefuse?: boolean;
  capturedAt?: string;
  raw?: { sum: number };
  overrides?: (Figures & { toleranceC: number; parameters: Record<string, number> })[];
  perFrame?: (Figures & { rawSum: number; capturedAt: string })[];
}

const expected = (folder: string): unknown =>
  lacksReference ? [] : JSON.parse(readFileSync(join(referenceFolder, "samples", folder, "expected.json"), "utf8"));
const pathOf = (folder: string, file: string): string => join(referenceFolder, "samples", folder, file);
const sumOf = (values: Iterable<number>): number => [...values].reduce((sum, value) => sum + value, 0);
const timeOf = (exifTime: string): number => Date.parse(exifTime.replace(/^(\d+):(\d+):(\d+) /, "$1-$2-$3T"));

function expectFigures(frame: Frame, figures: Figures, toleranceC: number, overrides?: ParameterOverrides): void {
  const values = celsiusOf(frame, overrides);
  const differences = [
    values.reduce((a, b) => Math.min(a, b)) - figures.minC,
    values.reduce((a, b) => Math.max(a, b)) - figures.maxC,
    sumOf(values) / values.length - figures.meanC,
    ...figures.pixels.map(([x, y, celsius]) => values[y * frame.width + x]! - celsius),
  ];
  expect(Math.max(...differences.map(Math.abs))).toBeLessThanOrEqual(toleranceC);
}

describe.skipIf(lacksReference)("real cameras' files", () => {
  const samples = (expected("files") as Sample[]).filter(({ mustRefuse }) => !mustRefuse);

  test.for(samples)("$file gives the reference temperatures", async (sample) => {
    const source = await open(pathOf("files", sample.file), { kelvinPerCount: sample.kelvinPerCount });
    const frames = await readAll(source);
    const frame = frames[0]!;
    expect([frame.width, frame.height, frames.length]).toEqual([sample.width, sample.height, sample.frames]);
    expect(source.warnings).toEqual([]);
    expectFigures(frame, sample, sample.toleranceC!);
    if (sample.raw) expect([sumOf(frame.counts), frame.timeMs]).toEqual([sample.raw.sum, timeOf(sample.capturedAt!)]);
    for (const override of sample.overrides ?? []) {
      const { reflectedC, airC, ...rest } = override.parameters;
      const overrides = { ...rest, reflectedK: reflectedC && reflectedC + 273.15, airK: airC && airC + 273.15 };
      expectFigures(frame, override, override.toleranceC, overrides);
    }
    sample.perFrame?.forEach((figures, index) => {
      expectFigures(frames[index]!, figures, sample.toleranceC!);
      expect(sumOf(frames[index]!.counts)).toBe(figures.rawSum);
      expect(frames[index]!.timeMs).toBe(timeOf(figures.capturedAt));
    });
  });

  test.for(Object.entries(expected("infiray") as Record<string, Sample>))("%s does too", async ([file, sample]) => {
    const [frame] = await readAll(await open(pathOf("infiray", file)));
    expect([frame!.width, frame!.height]).toEqual([sample.width, sample.height]);
    expectFigures(frame!, sample, 0.001);
  });

  const lepton = lacksReference
    ? {}
    : (expected("lepton") as { files: Record<string, Sample & { rawSum: number }> }).files;
  test.for(Object.keys(lepton).filter((file) => /\.(tjsn|csv|pgm)$/.test(file)))("%s does too", async (file) => {
    const sample = lepton[file]!;
    const scale = sample.format === "csv" ? sample.kelvinPerCount : undefined;
    const [frame] = await readAll(await open(pathOf("lepton", file), { kelvinPerCount: scale }));
    expect([frame!.width, sumOf(frame!.counts)]).toEqual([sample.width, sample.rawSum]);
    if (sample.kelvinPerCount) expectFigures(frame!, sample, 0.001);
    else expect(frame!.calibration.kind).toBe("none");
  });

  test.for(["e40bx-sunflower", "sc660-iguana"])("boxes on %s equal those on the vendor's export", async (name) => {
    const [frame] = await readAll(await open(pathOf("files", `${name}.jpg`)));
    const lines = readFileSync(pathOf("files", `${name}.csv`), "utf8")
      .trim()
      .split("\n");
    const vendor = lines.map((line) => line.split(/[,;]/).map(Number));
    for (const [x, y, width, height] of [
      [0, 0, 160, 120],
      [50, 60, 13, 21],
      [159, 3, 1, 100],
    ] as const) {
      const values = vendor.slice(y, y + height).flatMap((row) => row.slice(x, x + width));
      const mean = sumOf(values) / values.length;
      const std = Math.sqrt(sumOf(values.map((value) => (value - mean) ** 2)) / values.length);
      const box = shapeFigures(frame!, conversionFor(frame!.calibration), { kind: "box", x, y, width, height })!;
      const ours = [box.min - 273.15, box.max - 273.15, box.mean - 273.15, box.std];
      expect(largestDifference(ours, [Math.min(...values), Math.max(...values), mean, std])).toBeLessThan(0.001);
    }
  });

  test("the Boson's numbered TIFFs open as one sequence of counts", async () => {
    const source = await open(pathOf("boson", ""));
    expect((await readAll(source)).map(({ counts }) => sumOf(counts))).toEqual([
      1732355347, 1732259498, 1732139550, 1732212999, 1732216735, 1732259978, 1732195186,
    ]);
    expect(source.warnings[0]).toMatch(/left out.*agc_0/);
  });

  test.for(["b60-tower.jpg", "e40-window.jpg", "thermacam-e25-board.jpg", "zenmuse-xtr-conveyor.jpg"])(
    "%s saved again keeps its counts and calibration",
    async (file) => {
      const frames = await readAll(await open(pathOf("files", file)));
      const [copy] = await readAll(await open((await exported(".jpg", frames)).path));
      expect(largestDifference(copy!.counts, frames[0]!.counts)).toBe(0);
      expect(copy!.calibration).toEqual(frames[0]!.calibration);
    },
  );

  test("headerless captures are of no known format", async () => {
    for (const file of ["lepton3_raw14_20frames.y16", "lepton35_tlinear_20frames.y16", "vospi_discard_3packets.bin"]) {
      await expect(open(pathOf("lepton", file))).rejects.toBeInstanceOf(UnknownFormat);
    }
  });

  test("a FLIR photo with no temperature data is refused in plain words", async () => {
    await expect(open(pathOf("files", "flir-not-radiometric.jpg"))).rejects.toThrow(/holds no temperature data/);
  });
});
