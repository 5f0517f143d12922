import { expect, test, vi } from "vitest";
import type { Frame } from "../../../src/core/frame";
import { toHex } from "../../../src/core/hex";
import { boardLandmarks } from "../../../src/main/simulation/scenes/circuit-board";
import { inFakeTime, valueAt } from "../../support/simulated-camera";
import { benchTop } from "./bench-top";

const { blackbody, shield } = boardLandmarks;

test("the core's emissivity gives the shield's true temperature, and the host never applies it twice", async () => {
  const { set, freshFrame } = await benchTop();
  await set({ "radiometry.emissivity": 0.3, "radiometry.reflectedTemperature": 22 });
  const frame = await freshFrame();
  expect(Math.abs(valueAt(frame, shield) - shield.kelvin)).toBeLessThan(0.5);
  expect(valueAt(frame, shield, { emissivity: 0.3 })).toBe(valueAt(frame, shield));
  await set({
    "radiometry.transmission": 0.9,
    "radiometry.windowTransmission": 0.8,
    "radiometry.windowReflection": 0.1,
    "radiometry.windowTemperature": 40,
  });
  const undone = valueAt(await freshFrame(), blackbody, { emissivity: 1, transmission: 1, windowTransmission: 1 });
  expect(Math.abs(undone - blackbody.kelvin)).toBeLessThan(0.2);
});

test("telemetry moves to the last rows without touching the image", async () => {
  const { set, freshFrame } = await benchTop();
  await set({ "telemetry.location": "footer" });
  const { counts, telemetry } = await freshFrame();
  expect(telemetry.partNumber).toBe("20320A034-6IARX");
  expect(counts.every((count) => count > 28_000 && count < 40_000)).toBe(true);
});

test("the spot meter reads the blackbody, in any unit and in the telemetry", async () => {
  const { set, get, freshFrame } = await benchTop();
  await set({ "spotMeter.enabled": true, "spotMeter.region": "277,61,6,6", "spotMeter.unit": "f" });
  expect(await get("spotMeter.meanTemperature")).toBeCloseTo(50, 1);
  expect(Math.abs(Number((await freshFrame()).telemetry.spotMean) - 32_315)).toBeLessThan(5);
});

test("slow cores, frame skip and the averager set the rate", async () => {
  const step = ([first, second]: Frame[]) => [
    Math.round(second!.timeMs - first!.timeMs),
    Number(second!.telemetry.frameCounter) - Number(first!.telemetry.frameCounter),
  ];
  expect(step(await (await benchTop({ variant: { slow: "yes" } })).nextFrames(2))).toEqual([117, 7]);
  const { set, run, nextFrames, camera } = await benchTop();
  await set({ "video.frameSkip": "2", "video.averager": true });
  expect(step(await nextFrames(2))[0]).toBe(50);
  await run("defaults.save");
  await run("power.reboot");
  expect(step(await nextFrames(2))[0]).toBe(100);
  expect(camera.info.frameRateHz).toBe(10);
});

test("there is no automatic FFC in the first minute, and manual mode only asks for one", async () => {
  const { get, set, freshFrame } = await benchTop();
  await vi.advanceTimersByTimeAsync(61_000);
  expect([await get("ffc.state"), await get("ffc.lastFrame")]).toEqual(["complete", 0]);
  await freshFrame();
  await set({ "ffc.mode": "manual" });
  await vi.advanceTimersByTimeAsync(300_000);
  expect((await freshFrame()).status).toEqual({ ffcDone: true, ffcDesired: true });
});

test("in manual FFC mode a gain switch waits for the table switch", async () => {
  const { set, run, nextFrames, freshFrame } = await benchTop();
  await set({
    "ffc.mode": "manual",
    "gain.mode": "automatic",
    "gain.toHighTemperature": 10,
    "gain.toLowTemperature": 20,
  });
  expect((await nextFrames(3))[2]!.status).toEqual({ ffcDone: true, tableSwitchDesired: true });
  await run("gain.switchTable");
  expect((await freshFrame()).status).toEqual({ ffcDone: true, lowGain: true });
});

test("saved settings outlast a restart, and the factory's come back", async () => {
  const { set, get, run } = await benchTop();
  await set({ "ffc.period": 60 });
  await run("defaults.save");
  await run("nvffc.write");
  await set({ "ffc.period": 61 });
  await run("power.reboot");
  expect([await get("ffc.period"), await get("nvffc.lens0.table")]).toEqual([60, 2]);
  await run("defaults.restoreFactory");
  await run("nvffc.erase");
  expect([await get("ffc.period"), await get("nvffc.lens0.table")]).toEqual([300, -1]);
});

test("corrections, flips and the bad-pixel map show in the frames", async () => {
  const { set, run, freshFrame } = await benchTop();
  await set({ "image.flipHorizontal": true });
  expect(Math.abs(valueAt(await freshFrame(), { ...blackbody, x: 1 - blackbody.x }) - blackbody.kelvin)).toBeLessThan(
    0.2,
  );
  await set({ "image.flipHorizontal": false, "badPixels.replace": false });
  const dead = await freshFrame();
  expect(dead.counts.filter((count) => count < 25_000).length).toBeGreaterThan(0);
  expect(dead.telemetry.badPixelReplacement).toBe(false);
  await run("badPixels.add", { row: 2, column: 5 });
  await set({ "badPixels.replace": true, "badPixels.show": "white" });
  expect((await freshFrame()).counts[2 * 320 + 5]).toBe(0xffff);
});

test("a test pattern sets the pipeline aside, and puts every setting back", async () => {
  const { controls, set, get, freshFrame } = await benchTop();
  await freshFrame();
  await set({ "agc.maxGain": 2.5, "filter.row": false, "ffc.mode": "manual" });
  const writable = controls.description.settings.filter(({ access }) => access === "read-write").map(({ id }) => id);
  const before = await inFakeTime(controls.read(writable));
  await set({ "testPattern.pattern": "checkerboard" });
  await set({ "testPattern.pattern": "ramp" });
  expect([
    await get("ffc.mode"),
    await get("agc.maxGain"),
    await get("filter.temporal"),
    await get("radiometry.tLinear"),
  ]).toEqual(["external", 8, false, false]);
  expect([...(await freshFrame()).counts.subarray(0, 4)]).toEqual([0, 1, 2, 3]);
  await set({ "testPattern.pattern": "off" });
  expect(await inFakeTime(controls.read(writable))).toEqual(before);
});

test("a pattern left by another connection is ended by loading the power-on settings", async () => {
  const { controls, set, get, run } = await benchTop();
  await set({ "correction.gain": false, "ffc.mode": "external" });
  await inFakeTime(controls.sendConsoleLine("gaoSetTestRampState 1"));
  await run("testPattern.stop");
  expect([await get("testPattern.pattern"), await get("correction.gain"), await get("ffc.mode")]).toEqual([
    "off",
    true,
    "automatic",
  ]);
});

test.each([0, 128, 300])("a file of %i bytes goes to the scratchpad and back", async (length) => {
  const { run } = await benchTop();
  const file = toHex(Uint8Array.from({ length }, (_, at) => at * 7));
  const steps: number[] = [];
  await run("files.makeFolder", { name: "notes" });
  await run("files.upload", { name: "notes/é a.bin", file }, (fraction) => steps.push(Math.round(fraction * length)));
  expect(steps).toEqual({ 0: [], 128: [128], 300: [128, 256, 300] }[length]);
  await run("files.rename", { name: "notes/é a.bin", to: "/jffs2/b.bin" });
  expect(await run("files.list")).toEqual({ message: "notes\nb.bin" });
  expect(await run("files.download", { name: "b.bin" })).toEqual({ file: { name: "b.bin", hex: file } });
  await run("files.delete", { name: "b.bin" });
  await expect(run("files.download", { name: "b.bin" })).rejects.toThrow('cannot open "b.bin"');
});

test("a failed upload gives its handle back, and names stay in the scratchpad", async () => {
  const { run, links, exchanges } = await benchTop();
  await expect(
    run("files.upload", { name: "a", file: "00".repeat(300) }, () => links.inject("lost-reply")),
  ).rejects.toThrow("did not answer fileOpsFwrite");
  expect(exchanges.at(-1)).toMatchObject({ request: "fileOpsFclose id=1", ok: true });
  await expect(run("files.delete", { name: "../boot" })).rejects.toThrow("not a name in the scratchpad");
  await run("files.unmount");
  await expect(run("files.list")).rejects.toThrow("files.mount");
});
