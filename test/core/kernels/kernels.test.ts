import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import type { Frame } from "../../../src/core/frame";
import { lookUp, Painter } from "../../../src/core/image/painter";
import { kernelsFor } from "../../../src/core/kernels/kernels-for";
import { type Figures, frameFigures, shapeFigures } from "../../../src/core/measure/figures";
import { FrameMeter } from "../../../src/core/measure/frame-meter";
import type { Shape } from "../../../src/core/measure/region";
import { linearCalibration } from "../../../src/core/radiometry/calibration";
import { conversionFor } from "../../../src/core/radiometry/conversion";
import { emptyWorkspace } from "../../../src/core/workspace";
import { celsiusFrame, normalNoise } from "../../support/celsius-frame";

const calibration = linearCalibration(0.01, { validCounts: { min: 100, max: 60_000 } });
const conversion = conversionFor(calibration, { emissivity: 0.8 });
const side = fc.integer({ min: 128, max: 190 });
const place = fc.integer({ min: -20, max: 200 });
const point = fc.record({ x: place, y: place });

/** Large enough for the kernels: flat, with many equal extremes, or over all counts, and at any offset in memory. */
const anyFrame = fc
  .tuple(side, side, fc.nat(65_535), fc.constantFrom(0, 0.3, 50, 40_000), fc.nat(3))
  .map(([width, height, middle, spread, offset]): Frame => {
    const noise = normalNoise(spread);
    const counts = new Uint16Array(width * height + offset).map(() => Math.min(Math.max(middle + noise(), 0), 65_535));
    return { ...celsiusFrame([1, 1], () => 0), width, height, calibration, counts: counts.subarray(offset) };
  });
const anyShape = fc.oneof(
  fc.record({
    kind: fc.constantFrom("box", "ellipse"),
    x: place,
    y: place,
    width: fc.integer({ min: 1, max: 220 }),
    height: fc.integer({ min: 1, max: 220 }),
  }),
  fc.record({ kind: fc.constantFrom("polygon", "polyline"), points: fc.array(point, { minLength: 3, maxLength: 6 }) }),
  point.map((at) => ({ kind: "spot", ...at })),
) as fc.Arbitrary<Shape>;

const like = (figures: Figures | null) =>
  figures && { ...figures, mean: expect.closeTo(figures.mean, 8), std: expect.closeTo(figures.std, 8) };

test("the kernels load here, and are those of kernels.wat", () => {
  expect(kernelsFor(128 * 128)).not.toBeNull();
  expect(spawnSync(process.execPath, ["scripts/assemble-kernels.mjs", "--check"], { encoding: "utf8" })).toMatchObject({
    status: 0,
  });
});

test("they give the plain loops' figures, also while another frame is measured and painted in between", () => {
  fc.assert(
    fc.property(anyFrame, anyFrame, fc.array(anyShape, { minLength: 2, maxLength: 4 }), (frame, other, shapes) => {
      const meter = new FrameMeter(frame);
      expect(meter.whole(conversion)).toEqual(like(frameFigures(frame, conversion)));
      for (const [index, shape] of shapes.entries()) {
        if (index === 1) new FrameMeter(other).whole(conversion);
        else new Painter().paint(other, emptyWorkspace, new Uint8Array(4 * other.counts.length));
        expect(meter.shape(conversion, shape)).toEqual(like(shapeFigures(frame, conversion, shape)));
      }
    }),
    { numRuns: 60 },
  );
});

test("they look up every pixel, and a picture is the same from the meter's tally", () => {
  const [counting, taking] = [new Painter(), new Painter()];
  const contrast = { ...emptyWorkspace.view.contrast, mapping: "equalised" } as const;
  const looks = { ...emptyWorkspace, view: { ...emptyWorkspace.view, contrast } };
  const negatives = new Int32Array(65_536).map((_, count) => -count);
  fc.assert(
    fc.property(anyFrame, (frame) => {
      const { counts } = frame;
      const meter = new FrameMeter(frame);
      meter.whole(conversion);
      const { lowest } = meter.tally!;
      const pixels = new Int32Array(counts.length);
      lookUp(counts, negatives.subarray(lowest), lowest, pixels);
      expect(pixels.findIndex((pixel, index) => pixel + counts[index]! !== 0)).toBe(-1);

      const [counted, taken] = [Buffer.alloc(4 * counts.length), Buffer.alloc(4 * counts.length)];
      counting.paint(frame, looks, counted);
      taking.paint(frame, looks, taken, meter.tally);
      expect(taken.equals(counted)).toBe(true);
    }),
    { numRuns: 30 },
  );
});

test("where WebAssembly cannot run, a large frame is still measured", async () => {
  vi.resetModules();
  const { FrameMeter: Fresh } = await import("../../../src/core/measure/frame-meter");
  const frame = celsiusFrame([200, 100], (x) => x);
  const meter = new Fresh(frame);
  vi.stubGlobal("WebAssembly", undefined);
  const { mean } = meter.whole(conversionFor(frame.calibration));
  vi.unstubAllGlobals();
  expect([mean, meter.tally]).toEqual([expect.closeTo(273.15 + 99.5, 4), undefined]);
});
