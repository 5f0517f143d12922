import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { playbackFeature } from "../../src/main/engine/features/playback/playback-feature";
import { openSession } from "../../src/main/engine/session/source-session";
import { ConfirmationRequired, InputError, list, open } from "../../src/main/library";
import { rampCapture } from "../support/ramp-capture";
import { temporaryFolder } from "../support/temporary-folder";

async function opened(...given: Parameters<typeof open>) {
  const source = await open(...given);
  onTestFinished(() => source.close());
  return source;
}
const RAMP = { layout: "raw16,size=4x3", scale: 0.01 };

test("a file gives its frames, values and figures in °C", async () => {
  const file = await opened(rampCapture(3), RAMP);
  expect(file.frameCount).toBe(3);
  const means = [];
  for await (const frame of file.frames({ first: 1 })) means.push([frame.index, frame.measure().mean]);
  expect(means).toEqual([
    [1, 35.5],
    [2, 45.5],
  ]);

  const frame = await file.frame(2);
  expect(frame).toMatchObject({ width: 4, height: 3, unit: "C" });
  expect(frame.counts[0]).toBe(31_315);
  for (const [pixel, value] of frame.values().entries()) expect(value).toBeCloseTo(40 + pixel, 4);
  expect(frame.measure({ spots: [{ x: 1, y: 1 }], boxes: [{ x: 0, y: 0, width: 2, height: 1 }] })).toMatchObject({
    spots: [{ value: 45 }],
    boxes: [{ mean: 40.5, pixels: 2 }],
  });
});

test("emissivity leaves an object at its surroundings' temperature alone, and raises a warmer one", async () => {
  const file = await opened(rampCapture(1), { ...RAMP, parameters: { emissivity: 0.5, reflectedC: 20 } });
  const { min, max } = (await file.frame()).measure();
  expect(min).toBeCloseTo(20, 2);
  expect(max).toBeGreaterThan(40);
});

test("data without a scale stays in counts", async () => {
  const frame = await (await opened(rampCapture(1), { layout: RAMP.layout })).frame();
  expect([frame.unit, frame.values()[0]]).toEqual(["counts", 29_315]);
});

test("mistakes are refused by name", async () => {
  const path = rampCapture(1);
  await expect(open(path, { ...RAMP, parameters: { emisivity: 0.5 } } as never)).rejects.toThrow(/emisivity/);
  await expect(open(path, { ...RAMP, parameters: { emissivity: 95 } })).rejects.toThrow(/emissivity must be/);
  await expect(open(`${path}.gone`)).rejects.toBeInstanceOf(InputError);
  const file = await opened(path, RAMP);
  await expect(file.frame(1)).rejects.toThrow(/no frame 1/);
  await expect(file.frame(0.5)).rejects.toThrow(/first/);
  await expect(file.get("gain.mode")).rejects.toThrow(/not a camera/);
  await file.close();
  await expect(file.frame()).rejects.toThrow(/closed/);
});

test("exports read back, and replace nothing unasked", async () => {
  const file = await opened(rampCapture(3), RAMP);
  const path = join(temporaryFolder(), "part.tif");
  expect(await file.export(path, { first: 1, count: 2 })).toMatchObject({ frames: 2 });
  const copy = await opened(path);
  expect((await copy.frame(1)).measure().max).toBeCloseTo(51, 2);
  await expect(file.export(path, { overwrite: true })).rejects.toThrow("is open as a source");
  await copy.close();
  await expect(file.export(path)).rejects.toBeInstanceOf(ConfirmationRequired);
  expect(await file.export(path, { overwrite: true })).toMatchObject({ frames: 3 });
});

test("a camera is set while it streams, is guarded, and streams to one reader", async () => {
  expect(await list()).toContainEqual(expect.objectContaining({ source: "sim:boson-320", simulated: true }));
  const camera = await opened("sim:boson-320");
  expect(camera.frameCount).toBeNull();
  let switched = false;
  for await (const frame of camera.frames()) {
    if (frame.status.lowGain) break;
    if (switched) continue;
    await expect(camera.frame()).rejects.toThrow(/another loop/);
    switched = (await camera.set("gain.mode", "low")) === "low";
  }
  expect(await camera.getAll()).toMatchObject({ "gain.mode": "low" });
  expect((await camera.frame()).status.lowGain).toBe(true);

  const harmful = camera.describe().actions.find(({ consequence }) => consequence)!;
  await expect(camera.run(harmful.id)).rejects.toBeInstanceOf(ConfirmationRequired);
});

test("an abort ends a loop quietly, and closing keeps a recording", async () => {
  const camera = await opened("sim:p2-pro");
  const stop = new AbortController();
  for await (const _ of camera.frames({ signal: stop.signal })) stop.abort();

  const folder = temporaryFolder();
  expect(await camera.record(join(folder, "five.mcap"), { frames: 5 })).toMatchObject({ frames: 5 });
  const endless = camera.record(join(folder, "endless.mcap"));
  const before = camera.counters.received;
  await expect
    .poll(() => existsSync(join(folder, "endless.mcap")) && camera.counters.received > before + 2, { timeout: 60_000 })
    .toBe(true);
  await camera.close();
  expect((await opened(join(folder, "endless.mcap"))).frameCount).toBe((await endless).frames);
});

test("a setting that a script changes while it records is stored, and marked", async () => {
  const path = join(temporaryFolder(), "run.mcap");
  const camera = await open("sim:boson-320");
  const stop = new AbortController();
  const recorded = camera.record(path, { signal: stop.signal });
  await expect.poll(() => camera.counters.received, { timeout: 60_000 }).toBeGreaterThan(5);
  await camera.set("gain.mode", "low");
  stop.abort();
  await recorded;
  await camera.close();
  const session = await openSession({ spec: path }, { features: [playbackFeature] });
  onTestFinished(() => session.close());
  const { settings } = (await session.call("playback.settings", {}))!;
  expect(settings.find(({ id }) => id === "gain.mode")?.value).toBe("low");
  const notes = (await session.call("playback.marks", {})).filter(({ kind }) => kind === "note");
  expect(notes.map(({ text }) => text)).toContainEqual(expect.stringMatching(/^Gain mode set to Low/));
});
