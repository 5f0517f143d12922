import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import type { RecordingProgress } from "../../src/api/recording-state";
import { ConfirmationRequired } from "../../src/core/errors";
import { defaultRecordingOptions } from "../../src/core/recording/recording-options";
import type { Workspace } from "../../src/core/workspace";
import { open as openFile } from "../files/support/frames";
import { POLL_OPTIONS } from "../recording/support/recordings";
import { nextFrame, testEngine } from "../support/test-engine";
import { alarm, hill, kelvin, plate, recordingOf } from "./support/scenes";

async function watched(spec: string | ((folder: string) => string)) {
  const made = await testEngine();
  const source = await made.open(typeof spec === "string" ? spec : spec(made.folder));
  await nextFrame(made.client, source);
  return {
    ...made,
    source,
    update: (changes: Partial<Workspace>) => made.client.call("workspace.update", { source, changes }),
    episodes: () => made.client.call("alarms.episodes", { source }),
    state: () => made.engine.sources.get(source).state,
  };
}

const always = alarm({ name: "Hot", threshold: kelvin(0) });
const never = { ...always, threshold: kelvin(130) };

test("a file's trend has every frame, and is computed again for a new region but not for a new palette", async () => {
  const { engine, client, source, update, state, reaches } = await watched((folder) => recordingOf(folder, hill(1)));
  const read = async (channel: string) => {
    await client.call("trend.compute", { source });
    const { buckets } = await client.call("trend.read", { source, channels: [channel], bins: 500 });
    return [...buckets.extremes[channel]!].filter((_, at) => at % 2).map((value) => Math.round(value - 273.15));
  };
  expect(await read("frame.min")).toEqual(hill().map((_, at) => 70 - Math.abs(at - 50)));
  const { revision } = state().trend!;
  await update({ view: { ...engine.sources.get(source).workspace.view, palette: "lava" } });
  await update({ regions: [{ id: "s", name: "", shape: { kind: "spot", x: 5, y: 0 } }] });
  await reaches(source, { trend: { phase: "stale", revision: revision + 1 } });
  expect(await read("region.s.mean")).toEqual(hill().map((_, at) => 75 - Math.abs(at - 50)));
});

test("computing reports its progress, stops when cancelled, and can begin again", async () => {
  const frames = Array.from({ length: 20_000 }, (_, at) => plate(at, 20));
  const { client, source, reaches } = await watched((folder) => recordingOf(folder, frames));
  const counted = async () =>
    (await client.call("trend.read", { source, channels: [], bins: 9 })).buckets.frames.reduce((a, b) => a + b, 0);
  const abort = new AbortController();
  const computing = client.call("trend.compute", { source }, { signal: abort.signal, progress: () => abort.abort() });
  await expect(computing).rejects.toThrow(/cancel/i);
  await reaches(source, { trend: { phase: "stopped" } });
  expect(await counted()).toBeLessThan(frames.length);
  await client.call("trend.compute", { source });
  expect(await counted()).toBe(frames.length);
});

test("a file's alarms are judged on every frame without playing it, and stand as at the frame shown", async () => {
  const { client, source, update, episodes, reaches } = await watched((folder) => recordingOf(folder, hill()));
  await update({ alarms: [alarm({ threshold: kelvin(60), holdS: 0.3, hysteresis: 4.5 })] });
  // 61 °C at frame 41, held for three more; 55 °C at frame 65.
  await expect
    .poll(episodes, POLL_OPTIONS)
    .toMatchObject([{ index: 44, clearedIndex: 65, worst: expect.closeTo(kelvin(70), 3) }]);
  await client.call("source.seek", { source, index: 64 });
  await reaches(source, { alarms: { pending: [{ id: 1 }], unacknowledged: 0 } });
  await client.call("source.seek", { source, index: 65 });
  await reaches(source, { alarms: { pending: [] } });
  await update({ alarms: [alarm({ threshold: kelvin(69.5) })] });
  await expect.poll(episodes, POLL_OPTIONS).toMatchObject([{ index: 50, clearedIndex: 51 }]);
  await update({ alarms: [] });
  expect(await episodes()).toEqual([]);
});

test("a file in which one frame saturates short of the limit has no verdict", async () => {
  const frames = [plate(0, 20), plate(1, 350), plate(2, 20)];
  const { client, source, update, state } = await watched((folder) => recordingOf(folder, frames));
  await update({ alarms: [alarm({ threshold: kelvin(500) })] });
  await client.call("trend.compute", { source });
  expect(state().alarms).toMatchObject({ blind: ["a"] });
});

test("the chosen alarm starts a recording and takes a snapshot, its end stops it, and both are marked", async () => {
  const { client, source, update, episodes, reaches } = await watched("sim:lepton-3.5");
  const recorded: RecordingProgress[] = [];
  client.on("recorded", (done) => recorded.push(done));
  const other = alarm({ id: "other", name: "Other", threshold: 0 });
  const recording = { ...defaultRecordingOptions, start: "alarm" as const, alarmId: "a", afterAlarmS: 0 };
  await update({ recording, alarms: [other, never] });
  await client.call("recording.start", { source });
  await reaches(source, { alarms: { unacknowledged: 1 }, recording: { phase: "armed" } });

  await update({ alarms: [other, { ...always, snapshot: true }] });
  await reaches(source, { recording: { phase: "recording" } });
  await expect.poll(async () => (await episodes())[1]?.snapshot, POLL_OPTIONS).toMatch(/Hot.alarm.*\.jpg$/);
  await update({ alarms: [other, never] });
  await expect.poll(() => recorded, POLL_OPTIONS).toHaveLength(1);
  await reaches(source, { recording: { phase: "armed" } });

  const { raisedMs, snapshot } = (await episodes())[1]!;
  const { timeline } = await openFile(recorded[0]!.path);
  const first = await timeline!.read(0);
  expect(first.timeMs).toBe(raisedMs);
  expect((await (await openFile(snapshot!)).timeline!.read(0)).timeMs).toBeCloseTo(raisedMs, -1);
  expect((await timeline!.marks!()).filter(({ kind }) => kind === "alarm")).toMatchObject([
    { index: 0, text: "Hot: Image max above 0.00 °C" },
    { text: "Hot cleared" },
  ]);
});

test("a lost stream raises its own alarm, which the log notes and which waits to be acknowledged", async () => {
  const { client, source, update, episodes, reaches, state } = await watched("sim:boson-320");
  await update({ logging: { intervalS: 0 } });
  const { path } = await client.call("log.start", { source });
  await expect(client.call("source.close", { source })).rejects.toThrow(ConfirmationRequired);
  await client.call("simulator.inject", { source, fault: "unplug" });
  await reaches(source, { alarms: { pending: [{ name: "Stream lost" }] } });
  await client.call("simulator.inject", { source, fault: "clear" });
  await reaches(source, { alarms: { pending: [{ clearedMs: expect.any(Number) }], unacknowledged: 1 } });
  await client.call("alarms.acknowledge", { source, episode: (await episodes())[0]!.id });
  await reaches(source, { alarms: { pending: [], unacknowledged: 0 } });

  const { rows } = await client.call("log.stop", { source });
  const text = readFileSync(path, "utf8");
  expect(text.trimEnd().split("\n")).toHaveLength(rows + 1);
  expect(text).toMatch(/,,,,"?Alarm: Stream lost: .*\n.*\d,Stream lost cleared/);
  expect(state().busy).toBeUndefined();
});

test("after a worker's crash the log goes on in a second file, and no unseen alarm is lost", async () => {
  const { engine, client, source, update, reaches, crashLatestWorker, episodes } = await watched("sim:lepton-3.5");
  await update({ alarms: [always] });
  await client.call("log.start", { source });
  await reaches(source, { alarms: { unacknowledged: 1 } });
  crashLatestWorker();
  await reaches(source, { log: { path: expect.stringMatching(/_continued\.csv$/) }, alarms: { unacknowledged: 2 } });
  expect((await episodes()).map(({ clearedMs }) => clearedMs === undefined)).toEqual([false, true]);
  expect(readdirSync(engine.folder.logs)).toHaveLength(2);
});
