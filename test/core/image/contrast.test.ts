import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { viewSchema } from "../../../src/api/schemas/view";
import { type Contrast, contrastPresets, contrastRanges, presetOf } from "../../../src/core/image/contrast";
import { Painter } from "../../../src/core/image/painter";
import { FramePipeline } from "../../../src/core/measure/frame-pipeline";
import type { Region } from "../../../src/core/measure/region";
import { conversionFor } from "../../../src/core/radiometry/conversion";
import { derivedImage } from "../../../src/core/radiometry/derived-image";
import { emptyWorkspace } from "../../../src/core/workspace";
import { celsiusFrame, normalNoise } from "../../support/celsius-frame";
import { fixedRange, greyView, kelvin, painted } from "./painted";

const ramp = celsiusFrame([101, 1], (x) => x);
const box: Region = { id: "b", name: "Box", shape: { kind: "box", x: 10, y: 0, width: 21, height: 1 } };
const celsiusRange = ({ low, high }: { low: number; high: number }) =>
  [low, high].map((value) => Math.round(100 * value - 27_315) / 100 + 0);

describe("a linear mapping", () => {
  test("gives 256 equal steps, and its ends to what lies beyond", () => {
    const { grey } = painted(ramp, { range: fixedRange(20.1, 84.1) });
    expect([0, 21, 52, 84, 100].map((x) => grey(x))).toEqual([0, 3, 127, 255, 255]);
    expect(painted(ramp, { range: fixedRange(20.1, 84.1), inverted: true }).grey(21)).toBe(252);
  });

  test("follows the scene, without its tails", () => {
    expect(celsiusRange(painted(ramp).scale)).toEqual([0, 100]);
    expect(celsiusRange(painted(ramp, { contrast: { tailPercent: 2 } }).scale)).toEqual([2, 98]);
  });

  test("spends no colours on pixels beyond the camera's range, unless all are", () => {
    const rangeWithin = (min: number, max: number) => {
      const calibration = { ...ramp.calibration, validCounts: { min: 27_315 + 100 * min, max: 27_315 + 100 * max } };
      return celsiusRange(painted({ ...ramp, calibration }).scale);
    };
    expect([rangeWithin(9.5, 60.5), rangeWithin(200, 300), rangeWithin(-20, -10)]).toEqual([
      [10, 60],
      [0, 100],
      [0, 100],
    ]);
  });

  test("gives a bland scene 4 K divided by the maximum gain", () => {
    const bland = celsiusFrame([4, 1], () => 20);
    expect(celsiusRange(painted(bland, { contrast: { maxGain: 2 } }).scale)).toEqual([19, 21]);
  });

  test("follows a region or the middle, and the whole image once the region is gone", () => {
    const rangeFor = (area: string) => celsiusRange(painted(ramp, { contrast: { area } }, new Painter(), [box]).scale);
    expect(["region.b", "centre", "region.gone"].map(rangeFor)).toEqual([
      [10, 30],
      [25, 75],
      [0, 100],
    ]);
  });

  test.each([0.5, 2])("raises each shade to the power 1/%d", (gamma) => {
    expect(painted(ramp, { contrast: { gamma } }).grey(30)).toBe(Math.floor(256 * 0.3 ** (1 / gamma)));
  });

  test("keeps zero in the middle of the diverging palette, whatever the contrast", () => {
    const image = derivedImage([-1, 0, 4], { unit: "deltaK", label: "Difference", signed: true });
    const { scale, rgb } = painted(
      { ...celsiusFrame([3, 1], () => 0), ...image },
      { contrast: { mapping: "equalised", gamma: 2 } },
    );
    expect([scale.low, scale.high]).toEqual([-4, 4]);
    expect(Math.min(...rgb(1))).toBeGreaterThan(235);
    expect(rgb(0)[2]).toBeGreaterThan(rgb(0)[0]!);
    expect(rgb(2)[0]).toBeGreaterThan(rgb(2)[2]!);
  });
});

describe("equalisation", () => {
  const plainly = { mapping: "equalised", plateauPercent: 100, linearPercent: 0, maxGain: 32 } as const;
  /** Of 1000 pixels, 900 lie evenly from 20 to 21 °C and 100 from 59 to 60 °C. */
  const twoHumps = celsiusFrame([1000, 1], (x) => (x < 900 ? 20 + Math.floor(x / 9) / 100 : 59 + (x - 900) / 100));
  /** The share of the palette that goes to what is colder. */
  const shareBelow = (celsius: number, contrast: Partial<Contrast>, frame = twoHumps) =>
    painted(frame, { contrast: { ...plainly, ...contrast } }).scale.stepsOf(Float32Array.of(kelvin(celsius)))[0]! / 256;

  test("gives each pixel the grey of its rank", () => {
    const { grey } = painted(
      celsiusFrame([1000, 1], (x) => 20 + 60 * (x / 1000) ** 2),
      { contrast: plainly },
    );
    for (const x of [100, 300, 500, 900]) expect(Math.abs(grey(x) - 0.256 * x)).toBeLessThan(1.5);
    expect(shareBelow(40, {})).toBeCloseTo(0.9, 1.9);
  });

  test("with a low plateau, or a high lower clip, counts every value that occurs alike", () => {
    expect(shareBelow(40, { plateauPercent: 0.1 })).toBeCloseTo(0.5, 1.7);
    // 64 bins in each hump get 5 % each.
    expect(shareBelow(40, { floorPercent: 5 })).toBeCloseTo((0.9 + 3.2) / 7.4, 1.7);
  });

  test("spreads the linear share over the range, empty or not", () => {
    expect(shareBelow(30, { linearPercent: 40 })).toBeCloseTo(0.6 * 0.9 + 0.4 * 0.25, 1.9);
    expect(shareBelow(30, { linearPercent: 100 })).toBeCloseTo(0.25, 1.9);
  });

  test("gives 1 K no more than 64 steps times the maximum gain", () => {
    expect(shareBelow(21, { maxGain: 1 })).toBeCloseTo(0.25, 1.9);
  });

  test("weighted by detail, gives more of the palette to a textured object than to a flat background", () => {
    const noise = normalNoise(0.1);
    const scene = celsiusFrame([100, 100], (x, y) => (x < 90 ? 20 + noise() : 50 + ((7 * x + 3 * y) % 10)));
    expect(shareBelow(40, {}, scene)).toBeCloseTo(0.9, 1.9);
    // A quarter of the weight still goes by pixels.
    expect(shareBelow(40, { informationWeighted: true }, scene)).toBeCloseTo(0.25 * 0.9, 1.5);
  });
});

test("damping keeps its share for each sixtieth of a second, at any frame rate, but not against the user", () => {
  const contrast = { dampingPercent: 90 };
  for (const stride of [1, 6]) {
    const painter = new Painter();
    let { scale } = painted(ramp, { contrast }, painter);
    const hotter = (sequence: number) => celsiusFrame([101, 1], (x) => 2 * x, sequence);
    for (let sequence = stride; sequence <= 12; sequence += stride)
      ({ scale } = painted(hotter(sequence), { contrast }, painter));
    expect(scale.high).toBeCloseTo(kelvin(200 - 100 * 0.9 ** 12), 3);
    expect(painted(hotter(13), { contrast: { ...contrast, gamma: 2 } }, painter).scale.high).toBeCloseTo(
      kelvin(200),
      3,
    );
  }
});

test("detail multiplies a pixel's difference from its neighbours, and leaves flat areas and the scale's note", () => {
  const dot = celsiusFrame([9, 9], (x, y) => (x === 4 && y === 4 ? 108.5 : 100.5));
  const withDetail = (detail: number) => painted(dot, { range: fixedRange(0, 256), contrast: { detail } });
  expect([0, 1, 3].map((detail) => withDetail(detail).grey(4, 4))).toEqual([100, 108, 124]);
  expect([withDetail(3).grey(3, 4), withDetail(3).grey(0, 0)]).toEqual([96, 100]);
  expect([1, 3].map((detail) => withDetail(detail).scale.parts.enhanced)).toEqual([false, true]);
});

test("every preset is a valid view, and is known again until a detail changes", () => {
  for (const preset of contrastPresets) {
    const { contrast } = viewSchema.parse(greyView({ contrast: preset.contrast }));
    expect(presetOf(contrast)).toBe(preset);
    expect(presetOf({ ...contrast, gamma: 3.3 })).toBeUndefined();
  }
});

const amounts = Object.entries(contrastRanges).map(([name, range]) => [name, fc.double({ ...range, noNaN: true })]);
const anyContrast = fc.record({
  ...Object.fromEntries(amounts),
  mapping: fc.constantFrom("linear", "equalised"),
  area: fc.constantFrom("image", "centre", "region.b"),
  informationWeighted: fc.boolean(),
}) as fc.Arbitrary<Contrast>;
const anyFrame = fc
  .tuple(
    fc.integer({ min: -40, max: 200 }),
    fc.constantFrom(0, 0.03, 2, 150),
    fc.array(fc.nat(1000), { minLength: 48, maxLength: 48 }),
  )
  .map(([base, spread, values]) => celsiusFrame([16, 3], (x, y) => base + spread * (values[16 * y + x]! / 1000) ** 3));

test("under any mapping, a pixel has the colour bar's colour at its value, and hotter is never darker", () => {
  fc.assert(
    fc.property(anyFrame, anyFrame, anyContrast, (before, frame, wanted) => {
      const [contrast, painter] = [{ ...wanted, detail: 1 }, new Painter()];
      painted(before, { contrast }, painter, [box]);
      const { scale, grey } = painted({ ...frame, timeMs: 50 }, { contrast }, painter, [box]);
      const rows = 400;
      const bar = Array.from(scale.bar(rows), (colour) => colour & 0xff);
      expect(bar).toEqual(bar.toSorted((one, other) => other - one));
      const { table } = conversionFor(frame.calibration);
      frame.counts.forEach((count, index) => {
        const row = Math.floor(((scale.high - table[count]!) / (scale.high - scale.low)) * rows);
        expect(grey(index)).toBeLessThanOrEqual(row < 1 ? 255 : bar[Math.min(row, rows) - 1]!);
        expect(grey(index)).toBeGreaterThanOrEqual(row > rows - 2 ? 0 : bar[Math.max(row + 1, 0)]!);
      });
    }),
  );
});

test("no view changes a reading or a count", () => {
  const isotherms = [
    {
      id: "i",
      kind: "above",
      ...fixedRange(20, 30),
      colouring: "nonLinear",
      colours: ["#000000", "#ff0000"],
      shown: true,
    },
  ];
  const anyView = fc.record({
    contrast: anyContrast,
    palette: fc.constantFrom("iron", "turbo"),
    inverted: fc.boolean(),
    smooth: fc.boolean(),
    range: fc.constantFrom(null, fixedRange(10, 11)),
    isotherms: fc.constantFrom([], isotherms),
    orientation: fc.record({ quarterTurns: fc.constantFrom(0, 1, 2, 3), mirrored: fc.boolean() }),
  });
  fc.assert(
    fc.property(anyFrame, anyView, (frame, changes) => {
      const workspace = { ...emptyWorkspace, regions: [box] };
      const expected = new FramePipeline(() => undefined).process(structuredClone(frame), workspace);
      const view = viewSchema.parse({ ...workspace.view, ...changes });
      painted(frame, view, new Painter(), [box]);
      expect(new FramePipeline(() => undefined).process(frame, { ...workspace, view })).toEqual(expected);
    }),
  );
});
