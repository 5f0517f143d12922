import { expect, test, vi } from "vitest";
import { boson } from "../../../src/main/cameras/boson/family";
import { boardLandmarks } from "../../../src/main/simulation/scenes/circuit-board";
import { inFakeTime, valueAt } from "../../support/simulated-camera";
import { benchTop } from "./bench-top";

const { blackbody } = boardLandmarks;
const errorK = (frame: Parameters<typeof valueAt>[0]) => Math.abs(valueAt(frame, blackbody) - blackbody.kelvin);

test.each(["late-reply", "lost-reply", "corrupt-reply"] as const)(
  "after a %s, every read gets its own answer",
  async (fault) => {
    const { links, get, set, exchanges } = await benchTop();
    links.inject(fault);
    expect(await get("ffc.period")).toBe(300);
    expect(await get("ffc.startupPeriod")).toBe(90);
    expect(exchanges.filter(({ ok }) => !ok).map(({ reply }) => reply)).toEqual([
      fault === "corrupt-reply" ? "the reply was corrupt" : "no reply in time",
    ]);
    links.inject(fault);
    await expect(set({ "ffc.period": 77 })).rejects.toThrow("It may have acted on it");
    expect(exchanges.filter(({ request }) => request.includes("Set"))).toHaveLength(1);
    expect([await get("ffc.startupPeriod"), await get("ffc.period")]).toEqual([90, 77]);
  },
);

test("a reply held back by an automatic FFC is waited for", async () => {
  const { get, set, exchanges } = await benchTop();
  await set({ "ffc.period": 10 });
  await vi.advanceTimersByTimeAsync(10_000);
  expect(await get("ffc.state")).toBe("imminent");
  await vi.advanceTimersByTimeAsync(2050);
  expect(await get("ffc.period")).toBe(10);
  expect(exchanges.at(-1)!.durationMs).toBeGreaterThan(200);
});

test("a core that needs 10 s to boot is waited for, and a silent port is named", async () => {
  expect(errorK(await (await benchTop({ faults: ["slow-boot"] })).freshFrame())).toBeLessThan(0.2);
  await expect(benchTop({ address: (address) => ({ ...address, baud: "115200" }) })).rejects.toThrow(
    "No Boson answers on sim-serial at 115200 baud",
  );
});

test("a pulled cable fails both links, and denied permission is said", async () => {
  const { links, get, nextFrames } = await benchTop();
  await nextFrames(1);
  links.inject("unplug");
  await expect(nextFrames(1)).rejects.toMatchObject({ failure: "disconnected" });
  await expect(get("ffc.mode")).rejects.toMatchObject({ failure: "disconnected" });
  await expect(benchTop({ faults: ["permission-denied"] })).rejects.toThrow("Permission to open sim-serial is denied");
});

test("a stalled stream is not idle, and ends when aborted", async () => {
  const { camera, links } = await benchTop();
  const abort = new AbortController();
  const stream = camera.frames!(abort.signal)[Symbol.asyncIterator]();
  await inFakeTime(stream.next());
  links.inject("stall");
  setTimeout(() => abort.abort(), 3000);
  expect((await inFakeTime(stream.next())).done).toBe(true);
  expect(camera.isIdle!()).toBe(false);
});

test("lost and damaged frames are counted", async () => {
  const { links, nextFrames, counters } = await benchTop();
  await nextFrames(1);
  links.inject("drop-frame");
  links.inject("damage-frame");
  await nextFrames(1);
  expect(counters).toMatchObject({ dropped: 1, damaged: 1 });
});

test("a dead data line gives a warning and no frames", async () => {
  const { links, nextFrames, counters, warnings } = await benchTop({ faults: ["dead-data-line"] });
  setTimeout(() => links.inject("clear"), 800);
  expect(errorK((await nextFrames(1))[0]!)).toBeLessThan(0.2);
  expect(counters.damaged).toBeGreaterThan(5);
  expect(warnings).toEqual([expect.stringContaining("all zeros")]);
});

test.each<Record<string, string>>([{ radiometric: "no" }, { firmware: "2" }])(
  "%o gives counts and says why",
  async (variant) => {
    const { freshFrame, camera } = await benchTop({ variant });
    expect((await freshFrame()).calibration).toEqual({
      kind: "none",
      reason: expect.stringContaining("not a radiometric model"),
    });
    expect(camera.info.accuracy).toBeUndefined();
  },
);

test.each([
  [{ "radiometry.tLinear": false }, "T-linear output is off"],
  [{ "radiometry.enabled": false }, "T-linear output is off"],
  [{ "radiometry.usbOutput": "counts-14" }, "T-linear output is off"],
  [{ "video.format": "nv12" }, "8-bit picture"],
  [{ "video.frozen": true }, "frozen"],
  [{ "testPattern.pattern": "zero" }, "test pattern"],
])("%o gives counts, the reason and a fix that works", async (values, reason) => {
  const { nextFrames, set, run } = await benchTop();
  await nextFrames(1);
  await set(values);
  const [{ calibration }] = (await nextFrames(1)) as [Parameters<typeof errorK>[0]];
  expect(calibration).toMatchObject({ kind: "none", reason: expect.stringContaining(reason) });
  await run((calibration as { fix: { action: string } }).fix.action);
  expect(errorK((await nextFrames(1))[0]!)).toBeLessThan(0.2);
});

test("setup=no leaves the core as it is", async () => {
  const { freshFrame, exchanges } = await benchTop({ variant: { setup: "no" } });
  expect((await freshFrame()).calibration.kind).toBe("none");
  expect(exchanges.filter(({ request }) => !request.includes("Get"))).toEqual([]);
});

test("setting up a shutterless core runs no FFC, which would burn the scene in", async () => {
  const { freshFrame, run } = await benchTop({ variant: { shutter: "no" } });
  const frame = await freshFrame();
  expect(errorK(frame)).toBeLessThan(0.2);
  expect(frame.status).toEqual({ ffcDesired: true });
  await run("ffc.run");
  expect(errorK(await freshFrame())).toBeGreaterThan(5);
});

test("no frame has the wrong scale across commanded and automatic gain switches", async () => {
  const { nextFrames, set } = await benchTop();
  const frames = await nextFrames(2);
  const steps = [
    { "gain.mode": "low" },
    { "gain.mode": "automatic" },
    { "gain.toHighTemperature": 10, "gain.toLowTemperature": 20 },
  ];
  for (const values of steps) {
    await set(values);
    frames.push(...(await nextFrames(20)));
  }
  const gains = frames.map(({ status }) => status.lowGain === true);
  expect(gains.filter((low, index) => low !== gains[index - 1])).toEqual([false, true, false, true]);
  expect(Math.max(...frames.map(errorK))).toBeLessThan(0.5);
});

test("an automatic switch that starts an FFC shows none of its held frames", async () => {
  const { nextFrames, set } = await benchTop();
  await set({
    "gain.mode": "automatic",
    "gain.delayFrames": 5,
    "gain.toHighTemperature": 10,
    "gain.toLowTemperature": 20,
  });
  const frames = await nextFrames(8);
  expect(frames.map(({ status }) => Number(status.lowGain === true))).toEqual([0, 0, 0, 0, 0, 1, 1, 1]);
  expect(Math.max(...frames.map(errorK))).toBeLessThan(0.5);
});

test("a mode without telemetry is used, and has temperatures only in a fixed gain", async () => {
  const { freshFrame, set, warnings } = await benchTop({ faults: ["other-mode"] });
  expect(errorK(await freshFrame())).toBeLessThan(0.2);
  expect(warnings).toEqual(["The video driver gave Y16 320x256 instead of Y16 320x258."]);
  await set({ "gain.mode": "low" });
  expect(errorK(await freshFrame())).toBeLessThan(0.5);
  await set({ "gain.mode": "automatic" });
  expect((await freshFrame()).calibration).toMatchObject({
    kind: "none",
    reason: expect.stringContaining("gain state"),
  });
});

test("either link may be missing", async () => {
  const videoOnly = await benchTop({ address: ({ video }) => ({ video: video! }) });
  expect(videoOnly.camera.controls).toBeUndefined();
  expect(await videoOnly.freshFrame()).toMatchObject({
    width: 320,
    height: 256,
    calibration: { kind: "none", acceptsScale: true },
  });
  const serialOnly = await benchTop({ address: ({ serial }) => ({ serial: serial! }) });
  expect(serialOnly.camera.frames).toBeUndefined();
  expect(await serialOnly.get("identity.serialNumber")).toBe("320001");
  await expect(benchTop({ address: () => ({}) })).rejects.toThrow("serial=/dev/ttyACM0");
});

test("video from another core than the serial port's has no temperatures", async () => {
  const { device, freshFrame } = await benchTop();
  const capture = device.video!.capture.bind(device.video);
  vi.spyOn(device.video!, "capture").mockImplementation((timeMs) => capture(timeMs)!.fill(7, 2, 6));
  expect((await freshFrame()).calibration).toMatchObject({
    kind: "none",
    reason: expect.stringContaining("different Bosons"),
  });
});

test("an overheating core is flagged, then says why its video has stopped", async () => {
  const { nextFrames, set, warnings, camera } = await benchTop({ variant: { processor: "110" } });
  await set({ "overtemperature.delay": 1 });
  let [frame] = await nextFrames(1);
  expect(frame!.status.overtemperature).toBe(true);
  while (!frame!.telemetry.lowPower) [frame] = await nextFrames(1);
  expect(warnings).toEqual([expect.stringContaining("overheated")]);
  expect(camera.isIdle!()).toBe(true);
});

test("only a Boson's USB ids are recognised", () => {
  const device = {
    vendorId: 0x09cb,
    productId: 0x4007,
    port: "1-2",
    serialPath: "/dev/ttyACM1",
    videoPath: "/dev/video2",
  };
  expect(boson.recognise!(device)!.options).toEqual({ serial: "/dev/ttyACM1", video: "/dev/video2" });
  expect(boson.recognise!({ ...device, productId: 0x1996 })).toBeUndefined();
});
