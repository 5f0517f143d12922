import { mkdirSync, readdirSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import type { RecordingProgress } from "../../src/api/recording-state";
import { ConfirmationRequired } from "../../src/core/errors";
import { nowMs } from "../../src/core/frame";
import { emptyWorkspace } from "../../src/core/workspace";
import { exported, open as openFile, readAll, saved } from "../files/support/frames";
import { nextFrame, testEngine } from "../support/test-engine";
import { encoded, frameAt, numbers, POLL_OPTIONS } from "./support/recordings";

const LEPTON = "sim:lepton-3.5";

async function recordingEngine() {
  const made = await testEngine();
  const recorded: RecordingProgress[] = [];
  made.client.on("recorded", (done) => recorded.push(done));
  const progress = (source: string) => made.engine.sources.get(source).state.recording as RecordingProgress;
  const written = (source: string, frames: number) =>
    expect.poll(() => progress(source)?.frames ?? 0, POLL_OPTIONS).toBeGreaterThanOrEqual(frames);
  return { ...made, recorded, progress, written };
}

test("a recording holds the frames as they were shown, the camera's settings and the workspace", async () => {
  const { engine, client, open, recorded, written } = await recordingEngine();
  const source = await open(LEPTON);
  const regions = [{ id: "a", name: "Spot", shape: { kind: "spot", x: 28, y: 86 } as const }];
  await client.call("recording.start", { source });
  await client.call("workspace.update", { source, changes: { regions, parameters: { emissivity: 0.6 } } });
  await written(source, 1);
  const live = await nextFrame(client, source);
  await expect(client.call("source.close", { source })).rejects.toThrow(ConfirmationRequired);
  await client.call("recording.stop", { source });
  expect(engine.busy).toEqual([]);

  const { path } = recorded[0]!;
  const index = (await readAll(await openFile(path))).findIndex(({ timeMs }) => timeMs === live.frame.timeMs);
  const file = await open(path, source);
  await client.call("source.seek", { source: file, index });
  const played = await nextFrame(client, file, (event) => event.index === index);
  expect(played.frame).toEqual({ ...live.frame, sequence: index });
  expect(played.readings.regions.a).toEqual(live.readings.regions.a);
  expect((await client.call("playback.settings", { source: file }))!.settings.length).toBeGreaterThan(20);
  await expect(client.call("recording.start", { source: file })).rejects.toThrow(/is a file already/);
});

test("an unplugged camera leaves a marked gap, and the recording goes on", async () => {
  const { client, open, reaches, recorded, progress, written } = await recordingEngine();
  const source = await open("sim:boson-320");
  await client.call("recording.start", { source });
  await written(source, 1);
  await client.call("simulator.inject", { source, fault: "unplug" });
  await reaches(source, { status: "reconnecting" });
  const last = await nextFrame(client, source);
  await client.call("simulator.inject", { source, fault: "clear" });
  await reaches(source, { status: "live" });
  await written(source, progress(source).frames + 1);
  await client.call("recording.stop", { source });

  const { timeline } = await openFile(recorded[0]!.path);
  const gap = (await timeline!.marks!()).find(({ text }) => /cable/.test(text))!;
  expect(gap.kind).toBe("gap");
  expect((await timeline!.read(gap.index - 1)).timeMs).toBe(last.frame.timeMs);
});

test("after a worker's crash the recording goes on in a second file, and both open", async () => {
  const { client, open, progress, written, crashLatestWorker } = await recordingEngine();
  const source = await open(LEPTON);
  await client.call("recording.start", { source });
  await written(source, 1);
  const before = progress(source);
  crashLatestWorker();
  const second = before.path.replace(".mcap", "_continued.mcap");
  await expect.poll(() => progress(source)?.path, POLL_OPTIONS).toBe(second);
  await written(source, 1);
  await client.call("recording.stop", { source });
  expect((await openFile(before.path)).timeline!.length).toBeGreaterThanOrEqual(before.frames);
  const [mark] = await (await openFile(second)).timeline!.marks!();
  expect(mark).toMatchObject({ kind: "gap", index: 0, text: expect.stringMatching(/a crash interrupted/) });
});

test("sources that are given one start time record it, and no frame before it", async () => {
  const { client, open, recorded, written } = await recordingEngine();
  const sources = [await open(LEPTON), await open("sim:lepton-2.5")];
  const at = nowMs() + 500;
  for (const source of sources) await client.call("recording.start", { source, at });
  for (const source of sources) await written(source, 1);
  for (const source of sources) await client.call("recording.stop", { source });
  expect(recorded).toHaveLength(2);
  for (const { path } of recorded) {
    const { embedded, timeline } = await openFile(path);
    expect(embedded!.trigger).toEqual({ cause: "timer", timeMs: at });
    expect((await timeline!.read(0)).timeMs).toBeGreaterThanOrEqual(at);
  }
});

test("a file that exists or cannot be made is refused at once, and quitting finishes one that can", async () => {
  const { engine, client, open, folder, written, reaches, notices } = await recordingEngine();
  const source = await open(LEPTON);
  const path = join(folder, "run.mcap");
  writeFileSync(path, "old");
  await expect(client.call("recording.start", { source, path })).rejects.toThrow(/exists/);
  await expect(client.call("recording.start", { source, path: join(folder, "no/run.mcap") })).rejects.toThrow(/folder/);
  await reaches(source, { busy: undefined });
  expect(notices).toEqual([]);
  await client.call("recording.start", { source, path, confirmed: true });
  await written(source, 1);
  await engine.close();
  expect((await openFile(path)).warnings).toEqual([]);
});

test("a recording that replaces another opens with its own emissivity", async () => {
  const { engine, client, open } = await testEngine();
  const { path } = await exported(".mcap", [frameAt(0)], { emissivity: 0.9 });
  const reopened = async (source: string, meanwhile?: () => Promise<unknown>) => {
    await client.call("source.close", { source });
    await meanwhile?.();
    return engine.sources.get(await open(path));
  };
  const first = await open(path);
  await client.call("workspace.update", { source: first, changes: { parameters: { emissivity: 0.5 } } });
  const same = await reopened(first);
  expect(same.workspace.parameters).toEqual({ emissivity: 0.5 });
  const other = await reopened(same.id, () =>
    exported(".mcap", [frameAt(1)], { emissivity: 0.7 }, { path, overwrite: true }),
  );
  expect(other.workspace.parameters).toEqual({ emissivity: 0.7 });
});

test("steps stop at the ends, and playing keeps between the in and out points", async () => {
  const { client, open, reaches } = await testEngine();
  const source = await open(
    saved(
      encoded(
        numbers(30).map((index) => frameAt(index)),
        5,
      ).bytes,
    ),
  );
  const shows = (index: number) => nextFrame(client, source, (event) => event.index === index);
  await client.call("playback.step", { source, frames: 100 });
  await shows(29);
  await Promise.all([1, 2, 3].map(() => client.call("playback.step", { source, frames: -1 })));
  await shows(26);
  await expect(client.call("source.seek", { source, index: 30 })).rejects.toThrow(/frames 0 to 29/);
  await expect(client.call("playback.set", { source, inIndex: 9, outIndex: 3 })).rejects.toThrow(/in that order/);
  await client.call("playback.set", { source, inIndex: 10, outIndex: 14, speed: 4, playing: true });
  await shows(14);
  await reaches(source, { playback: { playing: false, inIndex: 10, outIndex: 14 } });
});

test("the captures list has the newest first, a thumbnail of what can be read, and is cheap to ask again", async () => {
  const { engine, client } = await testEngine();
  const folder = engine.folder.captures;
  mkdirSync(folder, { recursive: true });
  const wide = numbers(21).map((index) => frameAt(index, { width: 256, height: 64 }));
  await exported(".mcap", wide, {}, { path: join(folder, "run.mcap"), workspace: emptyWorkspace });
  writeFileSync(join(folder, "notes.pdf"), "%PDF-");
  for (const [age, name] of [".", ...readdirSync(folder).sort()].entries())
    utimesSync(join(folder, name), age, 1000 + age);
  const { captures, revision } = (await client.call("captures.list", {}))!;
  expect(captures.map(({ name }) => name)).toEqual(["run.mcap", "notes.pdf"]);
  const [run, notes] = await Promise.all(captures.map(({ path }) => client.call("captures.thumbnail", { path })));
  expect([run, notes]).toMatchObject([{ width: 128, height: 32, frames: 21, durationMs: 2000 }, null]);
  expect(await client.call("captures.list", { unless: revision })).toBeNull();
  writeFileSync(join(folder, "new.csv"), "1");
  expect((await client.call("captures.list", { unless: revision }))!.total).toBe(3);
});
