import { describe, expect, test } from "vitest";
import { newCalibration } from "../../../src/core/calibration/host-calibration";
import { HostCorrection } from "../../../src/core/calibration/host-correction";
import { signalOfFrame } from "../../../src/core/calibration/signal";
import type { Filters } from "../../../src/core/filters/filters";
import type { Frame } from "../../../src/core/frame";
import type { Isotherm } from "../../../src/core/image/isotherm";
import { noValueColour } from "../../../src/core/image/painter";
import { channelValue } from "../../../src/core/measure/channels";
import { FramePipeline } from "../../../src/core/measure/frame-pipeline";
import { measurementOf } from "../../../src/core/measure/measurement";
import { takeReadings } from "../../../src/core/measure/readings";
import type { Region } from "../../../src/core/measure/region";
import { validityOf } from "../../../src/core/measure/validity";
import { histogram } from "../../../src/core/plots/histogram";
import { lineProfile } from "../../../src/core/plots/line-profile";
import { linearCalibration } from "../../../src/core/radiometry/calibration";
import { conversionFor } from "../../../src/core/radiometry/conversion";
import { derivedImage } from "../../../src/core/radiometry/derived-image";
import { emptyWorkspace } from "../../../src/core/workspace";
import { exportedValues } from "../../../src/main/files/values/exported-values";
import { imageOf } from "../../../src/main/files/values/meaning";
import { celsiusFrame } from "../../support/celsius-frame";
import { filtered } from "../filters/filtered";
import { painted } from "../image/painted";

const NONE = Number.NaN;

/** As a file of degrees Celsius gives it. */
function frameOf(celsius: ArrayLike<number>, width = celsius.length, sequence = 0): Frame {
  const matrix = { width, height: celsius.length / width, values: Float64Array.from(celsius) };
  return { ...celsiusFrame([1, 1], () => 0, sequence), ...imageOf(matrix, { kind: "temperatures", unit: "C" }) };
}
const sequenceOf = (...rows: number[][]) => rows.map((row, index) => frameOf(row, row.length, index));
const valuesOf = (frame: Frame) => Array.from(exportedValues(frame, conversionFor(frame.calibration)));
const near = (values: number[], digits = 3) =>
  values.map((each) => (Number.isNaN(each) ? NONE : expect.closeTo(each, digits)));
const after = (frames: Frame[], filters: Partial<Filters>) => valuesOf(filtered(frames, filters).frame);
const box = (id: string, x: number, width: number, height = 1): Region => ({
  id,
  name: id,
  shape: { kind: "box", x, y: 0, width, height },
});

describe("figures", () => {
  // Plain loops, the kernels, and more runs than the kernels take.
  test.for([
    [12, 7],
    [160, 7],
    [256, 2],
  ] as const)("of %d pixels square, one in %d without a value, are those of the others", ([side, every]) => {
    const marks = [NONE, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, -9999];
    const celsius = Array.from({ length: side * side }, (_, at) =>
      at % every === 0 ? marks[at % 4]! : 20 + ((at * 37) % 101) / 4,
    );
    const regions = [box("left", 0, 9, side), { ...box("own", 0, 9, side), emissivity: 1 }];
    const readings = takeReadings(frameOf(celsius, side), { regions, parameters: {} });
    const expected = (inside: (at: number) => boolean) => {
      const pixels = [...celsius.keys()].filter(inside);
      const kelvins = pixels.filter((at) => at % every !== 0).map((at) => celsius[at]! + 273.15);
      const mean = kelvins.reduce((sum, each) => sum + each) / kelvins.length;
      const [min, max] = [Math.min(...kelvins), Math.max(...kelvins)];
      const first = pixels.find((at) => celsius[at]! + 273.15 === min)!;
      return {
        min: expect.closeTo(min, 3),
        max: expect.closeTo(max, 3),
        minAt: { x: first % side, y: Math.floor(first / side) },
        mean: expect.closeTo(mean, 3),
        std: expect.closeTo(Math.sqrt(kelvins.reduce((sum, each) => sum + (each - mean) ** 2, 0) / kelvins.length), 3),
        pixels: pixels.length,
        withoutValue: pixels.length - kelvins.length,
        underRange: 0,
        overRange: 0,
      };
    };
    expect(readings.frame).toMatchObject(expected(() => true));
    const left = expected((at) => at % side < 9);
    expect(readings.regions).toMatchObject({ left, own: left });
  });

  test("of a region without any value are no reading, and JSON keeps its numbers but says so", () => {
    const differences = [{ id: "d", name: "", of: "region.hole.mean", minus: "region.part.mean" }];
    const workspace = { ...emptyWorkspace, regions: [box("hole", 0, 2), box("part", 1, 3)], differences };
    const measured = new FramePipeline(() => undefined).process(frameOf([NONE, NONE, 30, 40]), workspace);
    const { frame, readings } = measured;
    expect(readings.regions.hole).toMatchObject({ pixels: 2, withoutValue: 2, underRange: 0 });
    expect([channelValue("region.hole.max", readings), readings.differences.d]).toEqual([null, null]);
    const { channels } = validityOf(frame, readings, workspace);
    expect([channels["region.hole.mean"], channels["region.part.mean"]]).toEqual(["no-pixels", undefined]);

    const json = JSON.parse(JSON.stringify(measurementOf(measured, workspace, { spots: [{ x: 0, y: 0 }] })));
    expect(json).toMatchObject({ mean: 35, withoutValue: 2, spots: [{ value: expect.any(Number), withoutValue: 1 }] });
    expect(json.warnings).toEqual([
      expect.stringMatching(/^2 pixels are without a value/),
      expect.stringContaining('"hole" has no pixel with a value'),
      expect.stringContaining("spot 0,0 has no pixel with a value"),
    ]);
  });

  test("of a derived image leave out NaN and infinity", () => {
    const image = derivedImage([NONE, -1, Number.POSITIVE_INFINITY, 4], { unit: "s", label: "Time constant" });
    const { frame } = takeReadings({ ...frameOf([0, 0, 0, 0]), ...image }, emptyWorkspace);
    expect(frame).toMatchObject({ min: -1, max: 4, mean: 1.5, std: 2.5, withoutValue: 2, overRange: 0 });
  });
});

describe("the picture and the plots", () => {
  const frame = frameOf([NONE, 21.5, 41.5, NONE, 61.5]);

  test("the range and an isotherm's share are of the pixels with a value, and the others have their own colour", () => {
    const isotherm: Isotherm = {
      id: "cold",
      unit: "K",
      colours: ["#000000", "#ffffff"],
      shown: true,
      low: 0,
      kind: "below",
      high: 300,
      colouring: "standard",
    };
    const { scale, rgb } = painted(frame, { isotherms: [isotherm] });
    expect(scale.parts.curve).toMatchObject({ low: expect.closeTo(294.65, 3), high: expect.closeTo(334.65, 3) });
    expect(scale.parts.bands[0]!.share).toBeCloseTo(1 / 3, 9);
    expect([rgb(0), rgb(1), rgb(4)]).toEqual([[...noValueColour], [0, 0, 0], [255, 255, 255]]);
  });

  test("a contrast area without any value gives way to the whole image", () => {
    const { scale } = painted(frame, { contrast: { area: "region.hole", detail: 2 } }, undefined, [box("hole", 0, 1)]);
    expect(scale.parts.curve).toMatchObject({ low: expect.closeTo(294.65, 3), high: expect.closeTo(334.65, 3) });
  });

  test("an image without any value is painted", () => {
    const { rgb } = painted({ ...frameOf([0, 0]), ...derivedImage([NONE, NONE], { unit: "s", label: "Empty" }) });
    expect(rgb(1)).toEqual([...noValueColour]);
  });

  test("the histogram does not count them, and a line profile breaks at them", () => {
    const bins = histogram(frame, conversionFor(frame.calibration), [{ start: 0, end: 5 }], 50);
    expect([bins.pixels.reduce((sum, each) => sum + each), bins.underRange]).toEqual([3, 0]);
    const points = [0, 4].map((x) => ({ x, y: 0 }));
    const profile = lineProfile(frame, { id: "l", name: "", shape: { kind: "line", points } }, {});
    expect(profile.map(({ value }) => value)).toEqual(near([NONE, 294.65, 314.65, NONE, 334.65]));
    expect(profile.filter(({ outOfRange }) => outOfRange)).toEqual([]);
  });
});

describe("filters", () => {
  const frames = sequenceOf([NONE, NONE, 30, 10], [NONE, 22, 32, 11], [NONE, 26, NONE, 15]);

  test("an average is of the frames in which a pixel has a value", () => {
    expect(after(frames, { average: "moving", frames: 3 })).toEqual(near([NONE, 24, NONE, 12]));
    const later = [...frames, frameOf([5, 30, 40, 16], 4, 3)];
    expect(after(later, { average: "moving", frames: 3 })).toEqual(near([5, 26, 36, 14]));
  });

  test("a motion-aware average starts afresh after a gap", () => {
    const steady = Array(9).fill(20);
    const gapped = sequenceOf([20, 20, ...steady], [NONE, 20, ...steady], [20.001, NONE, ...steady]);
    expect(after(gapped, { average: "motion" })).toEqual(near([20.001, NONE, ...steady], 4));
  });

  test("a hold keeps what a pixel has had", () => {
    expect(after(frames, { hold: "min" })).toEqual(near([NONE, 22, 30, 10]));
    expect(after(frames, { hold: "max" })).toEqual(near([NONE, 26, 32, 15]));
  });

  test("a difference has no value where either frame has none, and keeps a saturated pixel over range", () => {
    expect(after(frames, { reference: {} })).toEqual(near([NONE, NONE, NONE, 5]));
    const calibration = linearCalibration(0.01, { validCounts: { min: 1, max: 40_000 } });
    const saturating = [20, 200].map((celsius, at) =>
      celsiusFrame([2, 1], (x) => (x ? celsius : 20), at, { calibration }),
    );
    const { frame } = takeReadings(filtered(saturating, { reference: {} }).frame, emptyWorkspace);
    expect(frame).toMatchObject({ overRange: 1, withoutValue: 0 });
  });

  test.for([
    ["box", (10 + 20 + 30 + 40 + 50 + 60 + 70 + 160) / 8],
    ["binomial", (10 + 2 * 20 + 30 + 2 * 40 + 4 * 50 + 2 * 60 + 70 + 2 * 160) / 15],
    ["median", 45],
  ] as const)("%s smoothing takes the neighbours that have a value", ([smoothing, centre]) => {
    const values = after([frameOf([10, 20, 30, 40, 50, 60, 70, 160, NONE], 3)], { smoothing });
    expect(values[4]).toBeCloseTo(centre, 2);
    expect(values.map(Number.isNaN)).toEqual([...Array(8).fill(false), true]);
  });

  test("stripes are removed beside a large hole as they are without it", () => {
    const celsius = (x: number) => 30 + 0.1 * Math.sin(2.4 * x);
    const isHole = (at: number) => at % 64 < 6 || (at % 64 < 40 && at < 64 * 30);
    const whole = Array.from({ length: 64 * 48 }, (_, at) => celsius(at % 64));
    const values = after(
      [
        frameOf(
          whole.map((each, at) => (isHole(at) ? NONE : each)),
          64,
        ),
      ],
      { columns: true, rows: true },
    );
    expect(values.map(Number.isNaN)).toEqual(whole.map((_, at) => isHole(at)));
    expect(Math.max(...values.filter(Number.isFinite).map((each) => Math.abs(each - 30)))).toBeLessThan(0.04);
  });

  test("a bad pixel is replaced from the neighbours that have a value", () => {
    const frame = frameOf([NONE, 99, 30, 50]);
    const calibration = { ...newCalibration({}, signalOfFrame(frame)), badPixels: [{ x: 1, y: 0 }] };
    expect(valuesOf(new HostCorrection(calibration).apply(frame))).toEqual(near([NONE, 30, 30, 50]));
  });
});
