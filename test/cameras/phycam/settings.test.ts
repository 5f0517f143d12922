import { describe, expect, test, vi } from "vitest";
import type { Frame } from "../../../src/core/frame";
import { boardLandmarks } from "../../../src/main/simulation/scenes/circuit-board";
import { inFakeTime, valueAt } from "../../support/simulated-camera";
import { walkSettings } from "../../support/walk-settings";
import { connectPhycam, kelvinsOf, throughKernel } from "./connect-phycam";

const { blackbody } = boardLandmarks;
const fixOf = ({ calibration }: Frame) => (calibration.kind === "none" ? calibration.fix?.action : undefined);

test.each([
  ["vm-050", {}, 38],
  ["vm-051", {}, 38],
  ["vm-050", throughKernel, 26],
  ["vm-051", throughKernel, 26],
])("every setting of %s with %j", async (model, setup, writable) => {
  const { controls, exchanges } = await connectPhycam(model, setup);
  expect(await walkSettings(controls, exchanges)).toBe(writable);
});

describe("triggers", () => {
  test("a software trigger gives one frame each time, and the camera is idle in between", async () => {
    const { camera, set, run, frame } = await connectPhycam();
    await expect(run("trigger.software")).rejects.toThrow(/trigger mode to software/);
    await frame();
    expect(camera.isIdle!()).toBe(false);
    await set({ "trigger.mode": "software" });
    for (let shot = 0; shot < 2; shot++) {
      const arrived = vi.fn();
      const next = frame().then(arrived);
      await vi.advanceTimersByTimeAsync(2000);
      expect([arrived.mock.calls.length, camera.isIdle!()]).toEqual([0, true]);
      await run("trigger.software");
      await next;
    }
    await set({ "trigger.mode": "continuous" });
    expect(camera.isIdle!()).toBe(false);
    expect(kelvinsOf(await frame(3))).toHaveLength(1024);
  });

  test.each<Record<string, string>>([{}, { driver: "kernel" }])(
    "a hardware trigger sets the pace, with %j",
    async (variant) => {
      const { camera, set, nextFrames } = await connectPhycam("vm-050", { variant: { ...variant, trigger: "1" } });
      await set({ "trigger.mode": "hardware" });
      const [, second, third] = await nextFrames(3);
      expect(Math.abs(third!.timeMs - second!.timeMs - 1000)).toBeLessThan(1000 / 8.5);
      expect(camera.isIdle!()).toBe(true);
    },
  );

  test.each(["trigger.sampling", "sensor.power"])("the camera is idle while %s is off", async (id) => {
    const { camera, set } = await connectPhycam();
    await set({ [id]: false });
    expect(camera.isIdle!()).toBe(true);
    await set({ [id]: true });
    expect(camera.isIdle!()).toBe(false);
  });

  test("a trigger mode set from the console counts too", async () => {
    const { camera, type } = await connectPhycam();
    await type("write CONTROL2 0x1101");
    expect(camera.isIdle!()).toBe(true);
  });
});

describe("settings show in frames", () => {
  test("mirrors move the blackbody", async () => {
    const { set, frame } = await connectPhycam("vm-051");
    await set({ "mirror.horizontal": true });
    expect(valueAt(await frame(), { x: 1 - blackbody.x, y: blackbody.y })).toBeCloseTo(blackbody.kelvin, 0);
    await set({ "mirror.vertical": true });
    expect(valueAt(await frame(), { x: 1 - blackbody.x, y: 1 - blackbody.y })).toBeCloseTo(blackbody.kelvin, 0);
  });

  test("averaging four frames halves the noise", async () => {
    const { set, nextFrames } = await connectPhycam();
    const noiseK = async (averaging: string) => {
      await set({ "output.depth": 16, "noise.filter": "off", "noise.averaging": averaging });
      const frames = await nextFrames(8);
      // The bottom row is off the board, where nothing changes.
      const [one, other] = [frames[3]!, frames[7]!].map((each) => kelvinsOf(each).slice(-64));
      return Math.hypot(...one!.map((kelvin, index) => kelvin - other![index]!)) / Math.sqrt(2 * 64);
    };
    expect(await noiseK("off")).toBeCloseTo(0.254, 1);
    expect(await noiseK("strong")).toBeCloseTo(0.127, 1);
  });

  test("dead pixels appear where the camera lists them once correction is off", async () => {
    const { set, get, frame } = await connectPhycam();
    const coldPixels = async () =>
      kelvinsOf(await frame()).flatMap((k, index) => (k < 270 ? [`${index % 32},${index >> 5}`] : []));
    await set({ "output.depth": 16 });
    expect(await coldPixels()).toEqual([]);
    await set({ "deadPixels.correction": false });
    expect((await coldPixels()).join("; ")).toBe(await get("deadPixels.positions"));
    expect(await get("deadPixels.count")).toBe(2);
  });

  test.each([{}, throughKernel])("trackers report in the telemetry, with %j", async (setup) => {
    const { set, get, frame } = await connectPhycam("vm-051", setup);
    await set({ "tracker1.mode": "pixel", "tracker1.pixel": 16 * 80 + 70 });
    await set({ "tracker2.mode": "above", "tracker2.temperature": 45, "tracker3.mode": "below" });
    expect((await frame()).telemetry.tracker1K).toBeCloseTo(blackbody.kelvin, 0);
    expect([await get("tracker2.flag"), await get("tracker3.flag")]).toEqual([true, false]);
  });

  test.each([{}, throughKernel])("a test pattern is never a temperature, with %j", async (setup) => {
    const { set, run, frame } = await connectPhycam("vm-050", setup);
    await frame();
    await set({ "testPattern.mode": "walking-bit" });
    const pattern = await frame();
    expect([...pattern.counts.subarray(0, 4)]).toEqual([1, 2, 4, 8]);
    await run(fixOf(pattern)!);
    expect(Math.min(...kelvinsOf(await frame()))).toBeGreaterThan(280);
  });

  test("an empty window gives counts and a fix", async () => {
    const { set, run, frame } = await connectPhycam();
    await set({ "window.mode": "manual", "window.min": 50, "window.max": 20 });
    await run(fixOf(await frame())!);
    expect(Math.min(...kelvinsOf(await frame()))).toBeGreaterThan(280);
  });
});

test("a crop and embedded data exclude each other", async () => {
  const { set, get } = await connectPhycam();
  await set({ "output.embeddedData": true, "crop.region": "0,0,32,32" });
  expect(await get("output.embeddedData")).toBe(true);
  await set({ "crop.region": "4,4,16,16" });
  expect(await get("output.embeddedData")).toBe(false);
  await expect(set({ "output.embeddedData": true })).rejects.toThrow("Set crop.region to 0,0,32,32 first.");
  await expect(set({ "crop.region": "20,0,16,16" })).rejects.toThrow("at least 8x8 inside 32x32");
});

test("a reset waits out the silent bus, restores the defaults, and the video goes on", async () => {
  const { controls, set, run, frame, exchanges } = await connectPhycam();
  await set({ "output.depth": 8, "crop.region": "8,8,8,8", "noise.filter": "off", "trigger.mode": "software" });
  await run("power.reboot");
  expect(exchanges.some(({ ok }) => !ok)).toBe(true);
  const readings = await inFakeTime(controls.read());
  for (const { id, default: value } of controls.description.settings) {
    if (value !== undefined) expect(readings[id], id).toEqual({ value });
  }
  await run("sensor.reset");
  expect(kelvinsOf(await frame())).toHaveLength(1024);
});

test("the error count can be cleared", async () => {
  const { type, get, run } = await connectPhycam();
  await type("write STATUS3 0x0513");
  expect([await get("status.errorCount"), await get("status.readResult")]).toEqual([5, "timeout"]);
  await run("status.clear");
  expect(await type("read STATUS3")).toMatch(/0x0000/);
});
