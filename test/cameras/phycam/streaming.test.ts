import { describe, expect, test, vi } from "vitest";
import { conversionFor } from "../../../src/core/radiometry/conversion";
import { boardLandmarks } from "../../../src/main/simulation/scenes/circuit-board";
import { valueAt } from "../../support/simulated-camera";
import { connectPhycam, kelvinsOf, throughKernel } from "./connect-phycam";

const { blackbody } = boardLandmarks;
const errorAtBlackbody = (frame: Parameters<typeof valueAt>[0]) =>
  Math.abs(valueAt(frame, blackbody) - blackbody.kelvin);

// On the VM-050 the blackbody is five pixels wide, so the default Gaussian filter mixes its cool rim in.
describe.each([
  { model: "vm-050", name: "phyCAM VM-050", width: 32, height: 32, fovDeg: 33, toleranceK: 1.2 },
  { model: "vm-051", name: "phyCAM VM-051", width: 80, height: 64, fovDeg: 41, toleranceK: 0.5 },
])("$name", ({ model, name, width, height, fovDeg, toleranceK }) => {
  test.each([{}, throughKernel])("reads the blackbody at its defaults, with %j", async (setup) => {
    const { camera, nextFrames, counters } = await connectPhycam(model, setup);
    expect(camera.info).toMatchObject({ name, horizontalFovDeg: fovDeg });
    for (const frame of await nextFrames(4)) {
      expect([frame.width, frame.height, frame.counts.length]).toEqual([width, height, width * height]);
      expect(errorAtBlackbody(frame)).toBeLessThan(toleranceK);
      expect(frame.calibration).not.toHaveProperty("assumed");
      expect(frame.status).toEqual({});
      expect(camera.info.telemetryFields.map(({ id }) => id)).toEqual(
        expect.arrayContaining(Object.keys(frame.telemetry)),
      );
    }
    expect(counters).toMatchObject({ dropped: 0, damaged: 0 });
  });

  test("without the filter, the blackbody averages to its true temperature", async () => {
    const { set, nextFrames } = await connectPhycam(model);
    await set({ "noise.filter": "off" });
    const readings = (await nextFrames(24)).map((frame) => valueAt(frame, blackbody));
    expect(Math.abs(readings.reduce((sum, kelvin) => sum + kelvin) / 24 - blackbody.kelvin)).toBeLessThan(0.2);
  });

  test.each([{}, throughKernel])("no frame is at the wrong scale across changes of depth, with %j", async (setup) => {
    const { set, nextFrames } = await connectPhycam(model, setup);
    for (const bits of [8, 16, 12, 10]) {
      await set({ "output.depth": bits });
      for (const frame of await nextFrames(2)) {
        const stepK = frame.calibration.kind === "linear" ? frame.calibration.kelvinPerCount : 0;
        expect(errorAtBlackbody(frame)).toBeLessThan(toleranceK + stepK);
        expect(Math.max(...frame.counts)).toBeGreaterThan(bits === 16 ? 3231 : 0.8 * 2 ** bits);
      }
    }
  });
});

test("each frame is scaled by its own window", async () => {
  const { nextFrames } = await connectPhycam();
  const frames = await nextFrames(20);
  expect(new Set(frames.map(({ telemetry }) => telemetry.windowMaxK)).size).toBeGreaterThan(2);
  for (const frame of frames) {
    expect(Math.abs(Math.max(...kelvinsOf(frame)) - Number(frame.telemetry.sceneMaxK))).toBeLessThan(0.05);
  }
});

test.each(["big", "little"])("finds the %s-endian byte order of 16-bit video", async (endian) => {
  const { set, frame } = await connectPhycam("vm-051", { variant: { endian } });
  await set({ "output.depth": 16, "output.embeddedData": true });
  const shown = await frame();
  expect(errorAtBlackbody(shown)).toBeLessThan(0.5);
  expect(shown.telemetry.sceneMaxK).toBe(Math.max(...shown.counts) / 10);
});

test("pixels outside a manual window are marked, and the frame has the overflow flag", async () => {
  const { set, get, frame } = await connectPhycam();
  await set({ "window.mode": "manual", "window.min": 20.05, "window.max": 40.05 });
  const shown = await frame();
  expect(shown.status).toEqual({ overflow: true });
  expect(shown.telemetry).toMatchObject({ windowMinK: 293.2, windowMaxK: 313.2, overflow: true });
  expect(conversionFor(shown.calibration)).toMatchObject({ minValidCount: 1, maxValidCount: 1022 });
  expect([Math.min(...shown.counts), Math.max(...shown.counts)]).toEqual([0, 1023]);
  expect(await get("window.overflow")).toBe(true);
});

describe("without embedded rows", () => {
  test("a moving window is read over I2C, and said to be in doubt", async () => {
    const { set, frame } = await connectPhycam("vm-051");
    await set({ "crop.region": "60,8,20,16" });
    const shown = await frame(2);
    expect([shown.width, shown.height]).toEqual([20, 16]);
    expect(Math.abs(valueAt(shown, { x: 0.5, y: 0.5 }) - blackbody.kelvin)).toBeLessThan(0.5);
    expect(shown.calibration).toHaveProperty("assumed", expect.stringMatching(/may belong to the next frame/));
  });

  test("a frame that waited too long for its moving window is dropped", async () => {
    const { set, frame, counters } = await connectPhycam();
    await set({ "output.embeddedData": false });
    const before = await frame();
    await vi.advanceTimersByTimeAsync(1000);
    expect((await frame()).timeMs - before.timeMs).toBeGreaterThan(750);
    expect(counters.dropped).toBe(6);
  });

  test("frames made before a manual window changed are not shown at the new scale", async () => {
    const { set, frame, counters } = await connectPhycam("vm-051");
    await set({ "output.embeddedData": false, "window.mode": "manual", "window.min": 0.05, "window.max": 99.95 });
    const before = await frame();
    await vi.advanceTimersByTimeAsync(500);
    await set({ "window.max": 199.95 });
    const after = await frame();
    expect(after.timeMs - before.timeMs).toBeGreaterThan(500 + 2000 / 7.3);
    expect(after.calibration).not.toHaveProperty("assumed");
    expect(errorAtBlackbody(after)).toBeLessThan(0.6);
    expect((await frame()).calibration).toEqual(after.calibration);
    expect(counters.dropped).toBe(0);
  });
});

describe("with one link", () => {
  test("video alone is in counts until its window is given", async () => {
    const bare = await connectPhycam("vm-050", { address: ({ video }) => ({ video: video! }) });
    expect(bare.camera.controls).toBeUndefined();
    expect((await bare.frame()).calibration).toEqual({ kind: "none", reason: expect.stringContaining("window=") });

    const told = await connectPhycam("vm-051", { address: ({ video }) => ({ video: video!, window: "2500:3500" }) });
    // Some other program set a manual window.
    told.device.i2c!.transfer(Uint8Array.of(0x03, 0x00, 0x00), 0);
    told.device.i2c!.transfer(Uint8Array.of(0x19, 0x09, 0xc4), 0);
    told.device.i2c!.transfer(Uint8Array.of(0x1a, 0x0d, 0xac), 0);
    expect(errorAtBlackbody(await told.frame())).toBeLessThan(0.6);
  });

  test("I2C alone gives settings and live figures", async () => {
    const { camera, get } = await connectPhycam("vm-051", { address: ({ i2c }) => ({ i2c: i2c! }) });
    expect(camera.frames).toBeUndefined();
    expect(camera.info.serialNumber).toBe("499754");
    expect(await get("scene.min")).toBeCloseTo(15, -0.5);
  });
});
