import { describe, expect, test, vi } from "vitest";
import { c256 } from "../../../src/main/cameras/c256/family";
import { boardLandmarks } from "../../../src/main/simulation/scenes/circuit-board";
import { connectSimulated, inFakeTime, valueAt } from "../../support/simulated-camera";

const { blackbody } = boardLandmarks;
const connect = (setup?: Parameters<typeof connectSimulated>[2]) => connectSimulated(c256, "c256", setup);
const without =
  (...keys: string[]) =>
  (address: Record<string, string>) =>
    Object.fromEntries(Object.entries(address).filter(([key]) => !keys.includes(key)));

describe.each(["video", "stream"])("over a %s link", (link) => {
  test.each(["cds2", "cds3", "mipi", "lvcmos"])("%s reads the blackbody true, at an assumed scale", async (format) => {
    const { nextFrames, counters, warnings } = await connect({ variant: { link, format } });
    const [first, second] = await nextFrames(2);
    expect([first!.width, first!.height, second!.sequence - first!.sequence]).toEqual([256, 192, 1]);
    expect(Math.abs(valueAt(first!, blackbody) - blackbody.kelvin)).toBeLessThan(0.25);
    expect(first!.calibration).toMatchObject({ assumed: expect.stringContaining("0.1 K a count is assumed") });
    expect(second!.calibration).toEqual(first!.calibration);
    expect(first!.telemetry.sensorK).toBeCloseTo(303.15, 1);
    expect([counters.damaged, counters.dropped, warnings]).toEqual([0, 0, []]);
  });

  test("a damaged frame is skipped and counted", async () => {
    const { nextFrames, links, counters } = await connect({ variant: { link } });
    const [before] = await nextFrames(1);
    links.inject("damage-frame");
    const [after] = await nextFrames(1);
    expect([counters.damaged, after!.sequence - before!.sequence]).toEqual([1, 2]);
    expect(Math.abs(valueAt(after!, blackbody) - blackbody.kelvin)).toBeLessThan(0.25);
  });

  test("the filler after power-up is no frame, and no stall", async () => {
    const { nextFrames, device, warnings, camera } = await connect({ variant: { link } });
    device.powerCycle();
    const poweredAtMs = Date.now();
    const pending = camera.frames!(new AbortController().signal)[Symbol.asyncIterator]();
    const next = pending.next();
    await vi.advanceTimersByTimeAsync(2000);
    expect(camera.isIdle!()).toBe(true);
    const { value: frame } = await inFakeTime(next);
    expect(Date.now() - poweredAtMs).toBeGreaterThanOrEqual(7000);
    expect(Math.abs(valueAt(frame, blackbody) - blackbody.kelvin)).toBeLessThan(0.25);
    expect([camera.isIdle!(), warnings]).toEqual([false, [expect.stringContaining("filler")]]);
    await pending.return!();
    expect(await nextFrames(1)).toHaveLength(1);
  });

  test("a pulled cable fails the video and the settings", async () => {
    const { nextFrames, links, controls } = await connect({ variant: { link } });
    await nextFrames(1);
    links.inject("unplug");
    await expect(nextFrames(1)).rejects.toMatchObject({ failure: "disconnected" });
    await expect(inFakeTime(controls.get("temperature.core"))).rejects.toMatchObject({ failure: "disconnected" });
  });

  test("a stalled stream gives nothing, is not called idle, and ends on request", async () => {
    const { camera } = await connect({ variant: { link }, faults: ["stall"] });
    const abort = new AbortController();
    const next = camera.frames!(abort.signal)[Symbol.asyncIterator]().next();
    await vi.advanceTimersByTimeAsync(3000);
    expect(camera.isIdle!()).toBe(false);
    abort.abort();
    expect((await inFakeTime(next)).done).toBe(true);
  });
});

test("it names itself, its lens and its accuracy", async () => {
  expect((await connect()).camera.info).toMatchObject({
    serialNumber: "SIMC256000001",
    horizontalFovDeg: 56,
    accuracy: { highGain: { kelvin: 3, percent: 3 } },
  });
});

test.each(["two-slope", "k16", "body"])("a module with the scale %s reads true once it is named", async (scale) => {
  const [frame] = await (await connect({ variant: { scale } })).nextFrames(1);
  expect(Math.abs(valueAt(frame!, blackbody) - blackbody.kelvin)).toBeLessThan(0.25);
});

test("a gain switch that changes the scale never gives a frame at the wrong one", async () => {
  const { nextFrames, controls } = await connect({ variant: { scale: "two-slope" } });
  const frames = await nextFrames(2);
  for (const gain of ["low", "high"]) {
    await inFakeTime(controls.set("gain.mode", gain));
    frames.push(...(await nextFrames(2)));
  }
  expect(frames.map(({ status }) => status.lowGain === true)).toEqual([false, false, true, true, false, false]);
  for (const frame of frames) expect(Math.abs(valueAt(frame, blackbody) - blackbody.kelvin)).toBeLessThan(0.7);
});

test("LVCMOS left on another source gives counts, and its fix brings temperatures", async () => {
  const { nextFrames, controls } = await connect({ variant: { format: "lvcmos", source: "nuc" } });
  const { calibration } = (await nextFrames(1))[0]!;
  if (calibration.kind !== "none") throw new Error("detector counts were taken for temperatures");
  expect(calibration.reason).toContain("NUC");
  await inFakeTime(controls.run(calibration.fix!.action));
  expect(Math.abs(valueAt((await nextFrames(1))[0]!, blackbody) - blackbody.kelvin)).toBeLessThan(0.25);
});

test("the fix knows LVCMOS from the address before any video has run", async () => {
  const { controls, exchanges } = await connect({ variant: { format: "lvcmos", source: "nuc" } });
  await inFakeTime(controls.run("video.sendTemperatures"));
  expect(exchanges.at(-1)!.request).toBe("write source temp");
});

test("the output is selected when the video starts, not on connecting", async () => {
  const { nextFrames, exchanges } = await connect({ address: (address) => ({ ...address, format: "cds2" }) });
  const writes = () => exchanges.map(({ request }) => request).filter((request) => !request.startsWith("read"));
  expect(writes()).toEqual([]);
  const [frame] = await nextFrames(1);
  expect(writes()).toEqual(["write output cds2", "write source drc"]);
  expect(Math.abs(valueAt(frame!, blackbody) - blackbody.kelvin)).toBeLessThan(0.25);
});

test("either link may be missing", async () => {
  const blind = await connect({ address: without("video") });
  expect(blind.camera.frames).toBeUndefined();
  expect(await inFakeTime(blind.controls.get("radiometry.emissivity"))).toBe(1);
  const deaf = await connect({ address: without("serial") });
  expect(await deaf.nextFrames(2)).toHaveLength(2);
  expect([deaf.camera.controls, deaf.warnings]).toEqual([undefined, [expect.stringContaining("emissivity")]]);
  await expect(connect({ address: without("video", "serial") })).rejects.toThrow("needs the option video");
  await expect(connect({ address: (address) => ({ ...address, stream: "/x" }) })).rejects.toThrow("not both");
});

test("a lost frame is counted", async () => {
  const { nextFrames, links, counters } = await connect();
  await nextFrames(1);
  links.inject("drop-frame");
  await nextFrames(1);
  expect(counters.dropped).toBe(1);
});

test("another mode than the one asked for is refused by name", async () => {
  const { nextFrames } = await connect({ faults: ["other-mode"] });
  await expect(nextFrames(1)).rejects.toThrow("granted YUYV 640x480 instead of UYVY 512x192");
});

test("dead data lines give counts and the reason, not -273 °C", async () => {
  const [frame] = await (await connect({ faults: ["dead-data-line"] })).nextFrames(1);
  expect(frame!.calibration).toEqual({ kind: "none", reason: expect.stringContaining("zeros") });
});

test("dead data lines under CDS3, which then has no frames at all, are named", async () => {
  const { camera, warnings } = await connect({ variant: { link: "stream" }, faults: ["dead-data-line"] });
  const abort = new AbortController();
  const next = camera.frames!(abort.signal)[Symbol.asyncIterator]().next();
  await vi.advanceTimersByTimeAsync(600);
  abort.abort();
  expect([(await inFakeTime(next)).done, warnings]).toEqual([true, [expect.stringContaining("all zeros")]]);
});

test("denied permission is reported", async () => {
  await expect(connect({ faults: ["permission-denied"] })).rejects.toMatchObject({ failure: "permission" });
});
