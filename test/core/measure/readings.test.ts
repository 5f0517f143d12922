import fc from "fast-check";
import { expect, test } from "vitest";
import type { Frame } from "../../../src/core/frame";
import { boundSign } from "../../../src/core/measure/bound-sign";
import { channelUncertainty } from "../../../src/core/measure/channel-uncertainty";
import { channelsOf, channelValue, statistics } from "../../../src/core/measure/channels";
import { frameFigures, shapeFigures } from "../../../src/core/measure/figures";
import { physicalSize, pixelSizeMm } from "../../../src/core/measure/physical-size";
import { takeReadings } from "../../../src/core/measure/readings";
import type { Region, Shape } from "../../../src/core/measure/region";
import { regionWarnings } from "../../../src/core/measure/region-warnings";
import { linearCalibration } from "../../../src/core/radiometry/calibration";
import { conversionFor } from "../../../src/core/radiometry/conversion";
import { anyShape, belongs, everyPixel, sensor } from "./shapes";

const calibration = linearCalibration(0.01, { validCounts: { min: 20_000, max: 50_000 } });
const conversion = conversionFor(calibration);

function frameOf(counts: ArrayLike<number>, size = { width: counts.length, height: 1 }): Frame {
  return { ...size, counts: Uint16Array.from(counts), timeMs: 0, sequence: 0, status: {}, telemetry: {}, calibration };
}

const spot = (id: string, x: number, own = {}): Region => ({ id, name: id, shape: { kind: "spot", x, y: 0 }, ...own });

test("the textbook set 2 4 4 4 5 5 7 9 has mean 5 and deviation 2, even as hundredths on top of 300 K", () => {
  const figures = frameFigures(frameOf([4, 2, 4, 9, 4, 5, 5, 7].map((count) => 30_000 + count)), conversion);
  expect(figures.mean).toBeCloseTo(300.05, 4);
  expect(figures.std).toBeCloseTo(0.02, 4);
  expect(figures).toMatchObject({ pixels: 8, minAt: { x: 1, y: 0 }, maxAt: { x: 3, y: 0 } });
});

test("any shape's figures are those of its pixels taken one by one", () => {
  const length = everyPixel.length;
  const images = fc.uint16Array({ min: 19_000, max: 51_000, minLength: length, maxLength: length });
  fc.assert(
    fc.property(anyShape, images, (shape, counts) => {
      const figures = shapeFigures(frameOf(counts, sensor), conversion, shape);
      const pixels = everyPixel.filter((pixel) => belongs(shape, pixel));
      if (pixels.length === 0) return void expect(figures).toBeNull();
      const values = pixels.map(({ index }) => counts[index]! / 100);
      const mean = values.reduce((sum, value) => sum + value) / values.length;
      const std = Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length);
      const [min, max] = [Math.min(...values), Math.max(...values)];
      for (const [name, value] of Object.entries({ min, max, mean, std }))
        expect(figures![name as "min"]).toBeCloseTo(value, 3);
      expect(pixels[values.indexOf(min)]).toMatchObject(figures!.minAt);
      expect(pixels[values.indexOf(max)]).toMatchObject(figures!.maxAt);
      expect(figures).toMatchObject({
        pixels: values.length,
        underRange: values.filter((value) => value < 200).length,
        overRange: values.filter((value) => value > 500).length,
      });
    }),
  );
});

test("a region's own parameters replace the image's, one by one", () => {
  const regions = [spot("plain", 0), spot("black", 0, { emissivity: 1 }), spot("warm", 0, { reflectedK: 320 })];
  const readings = takeReadings(frameOf([32_000]), { regions, parameters: { emissivity: 0.5 } });
  expect(readings.regions.plain!.mean).toBe(readings.frame.mean);
  expect(readings.frame.mean).toBeGreaterThan(340);
  expect(readings.regions.black!.mean).toBeCloseTo(320, 3);
  // In surroundings as warm as it looks, a surface is that warm whatever its emissivity.
  expect(readings.regions.warm!.mean).toBeCloseTo(320, 3);
});

test("a difference is one reading less another, and has no value without both", () => {
  const regions = [spot("a", 0), spot("b", 1), spot("outside", 9)];
  const differences = ["b", "outside", "gone"].map((id) => ({
    id,
    name: "",
    of: "region.a.mean",
    minus: `region.${id}.mean`,
  }));
  const readings = takeReadings(frameOf([30_000, 31_250]), { regions, parameters: {}, differences });
  expect(differences.map(({ id }) => channelValue(`difference.${id}`, readings))).toEqual([-12.5, null, null]);
  const labels = channelsOf({ regions, differences }).map(({ label }) => label);
  expect(labels.slice(-3)).toEqual(["a − b", "a − outside", "a − (deleted)"]);
});

test("pixels beyond the range make bounds of the figures that they touch", () => {
  const signs = (...counts: number[]) =>
    statistics.map((name) => boundSign(frameFigures(frameOf(counts), conversion), name).trim());
  expect(signs(30_000, 60_000)).toEqual(["≥", "≥", ""]);
  expect(signs(60_000)).toEqual(["≥", "≥", "≥"]);
  expect(signs(10, 30_000)).toEqual(["", "≤", "≤"]);
  expect(signs(10, 60_000)).toEqual(["≥", "≈", "≤"]);
});

test("uncertainty follows the gain and the region's emissivity, and a bound has none", () => {
  const regions = [spot("a", 0), spot("shiny", 0, { emissivity: 0.5, reflectedK: 300 }), spot("saturated", 1)];
  const measuring = { regions, differences: [], parameters: {}, tolerances: { emissivity: 0, reflectedK: 0 } };
  const frame = frameOf([30_000, 60_000]);
  const accuracy = { highGain: { kelvin: 3, percent: 0 }, lowGain: { kelvin: 5, percent: 0 } };
  const total = (id: string, lowGain = false) =>
    channelUncertainty(id, {
      ...measuring,
      accuracy,
      frame: { calibration, status: { lowGain } },
      readings: takeReadings(frame, measuring),
    })?.totalK;
  expect(total("region.a.mean")).toBeCloseTo(3, 4);
  expect(total("region.a.mean", true)).toBeCloseTo(5, 4);
  expect(total("region.shiny.mean")).toBeCloseTo(6, 4);
  expect(total("region.saturated.mean")).toBeUndefined();
});

test("a spot is warned of on an edge, and not on even ground", () => {
  const frame = frameOf([30_000, 30_010, 30_020, 31_000]);
  const warnings = (shape: Shape) => regionWarnings(shape, frame, shapeFigures(frame, conversion, shape)).join();
  expect(warnings({ kind: "spot", x: 1, y: 0 })).toBe("");
  expect(warnings({ kind: "spot", x: 2, y: 0 })).toContain("on an edge");
  expect(warnings({ kind: "spot", x: 7, y: 0 })).toContain("outside the image");
});

test("a 90° lens at 1 m sees 2 m across", () => {
  const pixelMm = pixelSizeMm(100, 90, 1)!;
  expect(pixelMm).toBeCloseTo(20, 9);
  const points = [
    { x: 0, y: 0 },
    { x: 3, y: 4 },
  ];
  expect(physicalSize({ kind: "line", points }, 5, 20)).toEqual({ value: 100, unit: "mm" });
  expect(physicalSize({ kind: "box", x: 0, y: 0, width: 2, height: 3 }, 6, 20)).toEqual({ value: 2400, unit: "mm²" });
  expect([pixelSizeMm(100, 90, 0), pixelSizeMm(100, undefined, 1)]).toEqual([null, null]);
});
