import { expect, test } from "vitest";
import { viewSchema } from "../../../src/api/schemas/view";
import { type Isotherm, withLimit } from "../../../src/core/image/isotherm";
import { outOfRangeColours } from "../../../src/core/image/painter";
import { linearCalibration } from "../../../src/core/radiometry/calibration";
import { celsiusFrame } from "../../support/celsius-frame";
import { fixedRange, greyView, kelvin, painted } from "./painted";

/** Pixel x is at x °C. */
const ramp = celsiusFrame([100, 1], (x) => x);
const range = fixedRange(0, 100);

const band = (changes: Partial<Isotherm> = {}): Isotherm => ({
  id: "a",
  kind: "interval",
  ...fixedRange(30, 40),
  colouring: "linearRgb",
  colours: ["#f0f000", "#f00028"],
  shown: true,
  ...changes,
});
const withBands = (...isotherms: Isotherm[]) => painted(ramp, { range, isotherms });
const plain = withBands();

test("the Boson manual's example: 35 °C, between (240,240,0) at 30 °C and (240,0,40) at 40 °C, is (240,120,20)", () => {
  const { rgb } = withBands(band());
  expect(rgb(35)).toEqual([240, 120, 20]);
  expect(rgb(30)).toEqual([240, 240, 0]);
  expect([rgb(29), rgb(40)]).toEqual([plain.rgb(29), plain.rgb(40)]);
});

test("from blue to red, HSV passes through cyan, green and yellow, and RGB through purple", () => {
  const blueToRed = { ...fixedRange(20, 60), colours: ["#0000ff", "#ff0000"] } satisfies Partial<Isotherm>;
  const { rgb } = withBands(band({ ...blueToRed, colouring: "linearHsv" }));
  expect([rgb(30), rgb(40), rgb(50)]).toEqual([
    [0, 255, 255],
    [0, 255, 0],
    [255, 255, 0],
  ]);
  expect(withBands(band(blueToRed)).rgb(40)).toEqual([128, 0, 128]);
});

test("a standard band keeps the palette, also over another band, and still has its share", () => {
  const { rgb, scale } = withBands(band({ kind: "above" }), band({ id: "b", colouring: "standard" }));
  expect(rgb(35)).toEqual(plain.rgb(35));
  expect(rgb(45)).not.toEqual(plain.rgb(45));
  expect(scale.parts.bands.map(({ share }) => share)).toEqual([0.7, 0.1]);
});

test("a single colour keeps each pixel's luminance and takes the colour's chrominance", () => {
  const { rgb } = withBands(band({ colouring: "single", colours: ["#a06050", "#000000"] }));
  for (const x of [30, 35, 39]) {
    const [red, green, blue] = rgb(x) as [number, number, number];
    expect(Math.abs(0.299 * red + 0.587 * green + 0.114 * blue - plain.grey(x))).toBeLessThanOrEqual(0.5);
    expect([red - green, green - blue]).toEqual([0xa0 - 0x60, 0x60 - 0x50]);
  }
});

test("a non-linear band spreads its own pixels evenly over its colours, however they bunch", () => {
  const bunched = celsiusFrame([100, 1], (x) => 30.2 + 9.5 * (x / 100) ** 2);
  const { grey } = painted(bunched, { isotherms: [band({ colouring: "nonLinear", colours: ["#000000", "#ffffff"] })] });
  for (const x of [25, 50, 75]) expect(Math.abs(grey(x) - (255 * (x + 0.5)) / 100)).toBeLessThan(2);
});

test("bands that meet share no pixel, and an open end reaches its colour at the end of the range", () => {
  const colours: Isotherm["colours"] = ["#000000", "#c80000"];
  const { scale, rgb } = withBands(
    band({ id: "cold", kind: "below", ...fixedRange(0, 30), colours }),
    band(),
    band({ id: "hot", kind: "above", ...fixedRange(40, 41), colours }),
  );
  expect(scale.parts.bands.map(({ share }) => share)).toEqual([0.3, 0.1, 0.6]);
  expect([rgb(15), rgb(70)]).toEqual(Array(2).fill([100, 0, 0]));
});

test("a hidden band, or one in another unit, colours nothing", () => {
  expect(withBands(band({ shown: false }), band({ id: "b", unit: "counts" })).rgba).toEqual(plain.rgba);
});

test("a saturated pixel keeps its mark inside a band", () => {
  const calibration = linearCalibration(0.01, { validCounts: { min: 0, max: kelvin(35) * 100 } });
  expect(painted({ ...ramp, calibration }, { isotherms: [band()] }).rgb(37)).toEqual(outOfRangeColours.over);
});

test("a limit pushes the other along", () => {
  expect(withLimit(band({ low: 1, high: 2 }), "low", 5, 0.5)).toMatchObject({ low: 5, high: 5.5 });
  expect(withLimit(band({ low: 1, high: 2 }), "high", 0, 0.5)).toMatchObject({ low: -0.5, high: 0 });
});

test("five bands are taken, and a sixth is refused", () => {
  const view = (count: number) =>
    greyView({ isotherms: Array.from({ length: count }, (_, id) => band({ id: `${id}` })) });
  expect([5, 6].map((count) => viewSchema.safeParse(view(count)).success)).toEqual([true, false]);
});
