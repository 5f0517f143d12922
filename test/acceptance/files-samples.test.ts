import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import type { Frame } from "../../src/core/frame";
import type { ParameterOverrides } from "../../src/core/radiometry/parameters";
import { celsiusOf, open, readAll } from "../files/support/frames";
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
  const samples = (expected("files") as Sample[]).filter((s) => !s.mustRefuse && s.format?.startsWith("flir"));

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

  test("a FLIR photo with no temperature data is refused in plain words", async () => {
    await expect(open(pathOf("files", "flir-not-radiometric.jpg"))).rejects.toThrow(/holds no temperature data/);
  });
});
