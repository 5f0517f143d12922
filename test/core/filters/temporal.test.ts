import { expect, test } from "vitest";
import { FilterChain } from "../../../src/core/filters/filter-chain";
import type { Frame } from "../../../src/core/frame";
import { FramePipeline } from "../../../src/core/measure/frame-pipeline";
import { frameWarnings } from "../../../src/core/measure/frame-warnings";
import { linearCalibration } from "../../../src/core/radiometry/calibration";
import { emptyWorkspace } from "../../../src/core/workspace";
import { planck } from "../../files/support/frames";
import { celsiusFrame, normalNoise } from "../../support/celsius-frame";
import { filtered, rootMeanSquare } from "./filtered";

const flat = (celsius: number, sequence: number, rest: Partial<Frame> = {}) =>
  celsiusFrame([2, 1], () => celsius, sequence, rest);
const series = (...celsius: number[]) => celsius.map((value, sequence) => flat(value, sequence));
const moving = { average: "moving", frames: 4 } as const;

test("a moving average is the mean of the last frames, and says how many it has", () => {
  const { values, frame } = filtered(series(90, 10, 20, 30, 41), moving);
  expect(values[0]).toBeCloseTo(25.25, 3);
  expect(frame.filtered).toEqual(["Average of 4 frames"]);
  expect(filtered(series(10, 20), moving).frame.filtered).toEqual(["Average of 2 frames"]);
});

test("averaging keeps the precision that it gains on a 0.1 K sensor, also across a gain switch", () => {
  const calibration = linearCalibration(0.1);
  const coarse = [20.05, 20.05, 20.05, 20.15].map((value, sequence) => flat(value, sequence, { calibration }));
  expect(filtered(coarse, moving).values[0]).toBeCloseTo(20.075, 3);
  expect(filtered([...coarse, flat(20.09, 4)], moving).values[0]).toBeCloseTo(20.085, 3);
});

test("a frame counts once however often it is measured, and one taken during FFC not at all", () => {
  const [first, second] = series(10, 20) as [Frame, Frame];
  const shutter = flat(35, 2, { status: { ffcRunning: true } });
  expect(filtered([first, second, second, second, shutter], moving).values[0]).toBeCloseTo(15, 3);
  expect(filtered([first, second, shutter, flat(12, 3)], { hold: "max" }).values[0]).toBeCloseTo(20, 3);
});

test("frames from before a gap are left out of an average", () => {
  expect(filtered([flat(10, 0), flat(20, 50), flat(30, 51)], moving).values[0]).toBeCloseTo(25, 3);
});

test("radiance is averaged as radiance, and emissivity applies to the result", () => {
  const counts = (count: number, sequence: number) => ({
    ...flat(0, sequence),
    counts: Uint16Array.of(count, count),
    calibration: planck,
  });
  const { values } = filtered([counts(12_000, 0), counts(30_000, 1)], moving, { emissivity: 0.6 });
  expect(values[0]).toBeCloseTo(filtered([counts(21_000, 0)], {}, { emissivity: 0.6 }).values[0]!, 3);
});

test.each(["moving", "motion"] as const)("a %s average of 16 frames has a quarter of the noise", (average) => {
  const noise = normalNoise(0.2);
  const frames = Array.from({ length: 64 }, (_, sequence) => celsiusFrame([64, 64], () => 30 + noise(), sequence));
  expect(rootMeanSquare(filtered(frames, { average, frames: 16 }).values.map((value) => value - 30))).toBeCloseTo(
    0.05,
    2.3,
  );
});

test("a moving object leaves a trail in the moving average, and none in the motion-aware one", () => {
  const noise = normalNoise(0.05);
  const frames = Array.from({ length: 12 }, (_, at) =>
    celsiusFrame([32, 32], (x, y) => (x === at && y === 0 ? 60 : 20) + noise(), at),
  );
  const trail = (average: "moving" | "motion") =>
    filtered(frames, { average, frames: 4 }).values.slice(8, 12).map(Math.round);
  expect(trail("moving")).toEqual([30, 30, 30, 30]);
  expect(trail("motion")).toEqual([20, 20, 20, 60]);
});

test("a hold keeps each pixel's extreme until it is restarted", () => {
  const frames = [30, 50, 40].map((value, sequence) => celsiusFrame([2, 1], (x) => (x ? -value : value), sequence));
  const chain = new FilterChain();
  expect(filtered(frames, { hold: "min" }).values.map(Math.round)).toEqual([30, -50]);
  expect(filtered(frames, { hold: "max" }, {}, chain).values.map(Math.round)).toEqual([50, -30]);
  chain.restartHold();
  expect(filtered(frames.slice(2), { hold: "max" }, {}, chain).values.map(Math.round)).toEqual([40, -40]);
});

test("a reference gives a signed difference in kelvin, of the corrected temperatures", () => {
  const frames = [celsiusFrame([2, 1], () => 40), celsiusFrame([2, 1], (x) => (x ? 37.75 : 41.5), 1)];
  const { values, unit, frame } = filtered(frames, { reference: {} });
  expect(values).toEqual([expect.closeTo(1.5, 3), expect.closeTo(-2.25, 3)]);
  expect([unit, frame.calibration]).toMatchObject(["deltaK", { signed: true, label: "Difference from frame 0" }]);
  const [before, after] = frames.map((each) => filtered([each], {}, { emissivity: 0.5 }).values[0]!);
  expect(filtered(frames, { reference: {} }, { emissivity: 0.5 }).values[0]).toBeCloseTo(after! - before!, 3);
});

test("a hold begins again at a new reference", () => {
  const chain = new FilterChain();
  filtered([flat(90, 0)], { hold: "max" }, {}, chain);
  expect(
    filtered([flat(20, 1), flat(23, 2), flat(21, 3)], { hold: "max", reference: {} }, {}, chain).values[0],
  ).toBeCloseTo(3, 3);
});

test("a frame of another size is not subtracted from, and says so", () => {
  const { unit, frame } = filtered([flat(20, 0), celsiusFrame([3, 3], () => 30, 1)], { reference: {} });
  expect([unit, frame.filtered]).toEqual(["K", ["Not subtracted: no reference fits this frame"]]);
});

test("filters leave the raw frame alone, and the readings carry a warning", () => {
  const raw = celsiusFrame([8, 8], (x, y) => 20 + ((x * y) % 7));
  const copy = structuredClone(raw);
  const filters = { ...emptyWorkspace.filters, ...moving, columns: true, smoothing: "median", hold: "max" } as const;
  const { frame, readings } = new FramePipeline(() => undefined).process(raw, { ...emptyWorkspace, filters });
  expect(raw).toEqual(copy);
  expect(frameWarnings(frame, readings.frame)).toEqual([
    "Filters have changed these values: Average of 1 frame; Column noise reduced; Median 3×3; Highest of 1 frame.",
  ]);
  expect(new FramePipeline(() => undefined).process(raw, emptyWorkspace).frame).toBe(raw);
});
