import { expect, test } from "vitest";
import { filters, meterings, trackerModes, windowModes } from "../../../src/main/cameras/phycam/protocol/codes";
import { fields, trackerFields } from "../../../src/main/cameras/phycam/protocol/fields";
import { models } from "../../../src/main/cameras/phycam/protocol/models";
import { encodeFrame } from "../../../src/main/cameras/phycam/simulator/encode-frame";
import { meterFrame } from "../../../src/main/cameras/phycam/simulator/metering";
import { RegisterFile } from "../../../src/main/cameras/phycam/simulator/register-file";
import { spatialFilter } from "../../../src/main/cameras/phycam/simulator/spatial-filter";

const flat = (decikelvin: number) => new Uint16Array(1024).fill(decikelvin);

test("the manual's examples 1 and 2: 2618 and 2617 dK both become 21, and what is outside 0 or 0xFF", () => {
  const file = new RegisterFile(models["vm-050"]);
  file.set(fields.depth, 0);
  file.set(fields.windowMin, 2590);
  file.set(fields.windowMax, 2924);
  const image = flat(2618);
  image.set([2618, 2617, 2500, 3000]);
  expect([...encodeFrame(image, file, "big").subarray(0, 4)]).toEqual([21, 21, 0, 0xff]);
  file.set(fields.accuracy, 0);
  expect(encodeFrame(image, file, "big")[1]).toBe(20);
});

test("the filters have the manual's kernels", () => {
  const impulse = (height: number) => new Float32Array(25).with(12, height);
  const response = (code: number, height: number) =>
    [...spatialFilter(impulse(height), { width: 5, height: 5 }, code)].filter((value) => value !== 0);
  expect(response(filters.box, 9)).toEqual([1, 1, 1, 1, 1, 1, 1, 1, 1]);
  expect(response(filters.binomial, 16)).toEqual([1, 2, 1, 2, 4, 2, 1, 2, 1]);
  expect(response(filters.median, 100)).toEqual([]);
  expect(response(filters.off, 3)).toEqual([3]);
  const [corner, edge, , , centre] = response(filters.gaussian, 1);
  expect(edge! / centre!).toBeCloseTo(Math.exp(-1 / (2 * 0.79788456 ** 2)), 6);
  expect(4 * corner! + 4 * edge! + centre!).toBeCloseTo(1, 6);
});

/** 300 K, with 310 K in the central quarter, 320 K in the central 64 pixels, and one pixel at 280 K. */
function target() {
  const image = flat(3000);
  for (let row = 8; row < 24; row++) image.fill(3100, row * 32 + 8, row * 32 + 24);
  for (let row = 12; row < 20; row++) image.fill(3200, row * 32 + 12, row * 32 + 20);
  return image.with(0, 2800);
}

test.each([
  ["dynamic", "image", [2800, 3200]],
  ["dynamic", "spot", [3200, 3200]],
  ["dynamic", "stopped", [2500, 3500]],
  ["manual", "image", [2500, 3500]],
  ["fixed-min", "image", [2500, 3200]],
  ["fixed-max", "image", [2800, 3500]],
  // 3000 + (192 * 100 + 64 * 200 - 200) / 1022, and with the 256 central pixels counted twice.
  ["mean", "image", [3031 - 511, 3031 + 512]],
  ["mean", "centre", [3050 - 511, 3050 + 512]],
  ["tracker", "image", [4000 - 511, 4000 + 512]],
] as const)("the %s window with %s metering", (mode, metering, window) => {
  const file = new RegisterFile(models["vm-050"]);
  file.set(fields.windowMode, windowModes[mode]);
  file.set(fields.metering, meterings[metering]);
  file.set(trackerFields[0]!.temperature, 4000);
  meterFrame(target(), file, true);
  expect([file.get(fields.windowMin), file.get(fields.windowMax)]).toEqual(window);
});

test("a threshold includes its own value, and dead pixels count for nothing", () => {
  const file = new RegisterFile(models["vm-050"]);
  const setups = [
    [trackerModes.below, 2800],
    [trackerModes.below, 2799],
    [trackerModes.above, 3200],
    [trackerModes.pixel, 1234],
  ] as const;
  for (const [index, [mode, decikelvin]] of setups.entries()) {
    file.set(trackerFields[index]!.mode, mode);
    file.set(trackerFields[index]!.pixel, file.deadPixels[0]!);
    file.set(trackerFields[index]!.temperature, decikelvin);
  }
  meterFrame(target().with(file.deadPixels[0]!, 1), file, true);
  expect(trackerFields.map(({ flag }) => file.get(flag))).toEqual([1, 0, 1, 0]);
  expect(file.get(trackerFields[3]!.temperature)).toBe(1234);
});
