import { createHash } from "node:crypto";
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { expect, test } from "vitest";
import { ConfirmationRequired } from "../../src/core/errors";
import { noFilters } from "../../src/core/filters/filters";
import { anyFile } from "../../src/main/engine/host/file-access";
import { Imports } from "../../src/main/engine/host/uploads";
import { parseReference } from "../../src/main/engine/storage/reference-format";
import { workPath } from "../../src/main/engine/storage/source-work";
import { rampCapture } from "../support/ramp-capture";
import { temporaryFolder } from "../support/temporary-folder";
import { nextFrame, testEngine } from "../support/test-engine";

const spot = { id: "a", name: "Spot 1", shape: { kind: "spot", x: 1, y: 1, size: 1 } } as const;
const ramp = (frames: number, name?: string) => ({
  spec: rampCapture(frames, name),
  layout: "raw16,size=4x3",
  scale: 0.01,
});
const plate = (temperature: number) => ({ scene: "plate", values: { temperature } }) as const;

test("a simulated camera keeps its regions, settings and uptime across scenes, and its regions after a restart", async () => {
  const { engine, client, open, folder } = await testEngine();
  const source = await open("sim:lepton-3.5");
  const read = async (id: string) => (await client.call("camera.read", { source, settings: [id] }))[id]!.value;
  await client.call("workspace.update", { source, changes: { regions: [spot] } });
  await client.call("camera.write", { source, setting: "ffc.period", value: 77 });
  await nextFrame(client, source);
  const uptime = Number(await read("system.uptime"));
  await client.call("source.showScene", { source, ...plate(90) });
  await nextFrame(client, source, ({ readings }) => Math.abs(readings.frame.mean - 363.15) < 0.5);
  expect(await read("ffc.period")).toBe(77);
  expect(Number(await read("system.uptime"))).toBeGreaterThanOrEqual(uptime);
  await expect(client.call("source.showScene", { source, ...plate(9000) })).rejects.toThrow(/temperature/);
  await engine.close();

  const next = await testEngine(folder);
  await next.engine.openLastSource();
  const address = { spec: "sim:lepton-3.5,scene=plate,temperature=90" };
  expect(next.engine.sources.all).toMatchObject([{ state: { address }, workspace: { regions: [spot] } }]);
});

test("a workspace that an earlier release stored for one scene is still that scene's", async () => {
  const { engine, client, open } = await testEngine();
  const spec = "sim:lepton-3.5,scene=plate,temperature=50";
  const digest = createHash("sha256")
    .update(JSON.stringify([spec]))
    .digest("hex")
    .slice(0, 12);
  mkdirSync(join(engine.folder.state, "workspaces"), { recursive: true });
  const stored = { format: "graybody-workspace", version: 1, regions: [spot] };
  writeFileSync(join(engine.folder.state, `workspaces/Lepton-3.5-${digest}.json`), JSON.stringify(stored));
  const first = await open(spec);
  expect(engine.sources.get(first).workspace.regions).toMatchObject([spot]);
  const source = await open("sim:lepton-3.5", first);
  expect(engine.sources.get(source).workspace.regions).toEqual([]);
  await client.call("source.showScene", { source, ...plate(50) });
  expect(engine.sources.get(source).workspace.regions).toMatchObject([spot]);
});

test("regions and the in and out points come back with the same content under any name, and with no other", async () => {
  const { engine, client, open } = await testEngine();
  const address = ramp(5);
  let source = await open(address);
  await client.call("workspace.update", { source, changes: { regions: [spot] } });
  await client.call("playback.set", { source, inIndex: 1, outIndex: 3 });
  source = await open(ramp(4), source);
  expect(engine.sources.get(source)).toMatchObject({ workspace: { regions: [] }, state: { playback: { inIndex: 0 } } });
  for (const again of [address, ramp(5, "renamed.raw")]) {
    source = await open(again, source);
    const kept = { workspace: { regions: [spot] }, state: { playback: { inIndex: 1, outIndex: 3 } } };
    expect(engine.sources.get(source)).toMatchObject(kept);
  }

  const path = workPath(engine.folder.state, "spans", engine.sources.get(source).state);
  const { address: last } = engine.sources.get(source).state;
  await client.call("source.close", { source });
  cpSync("test/fixtures/span-v1.json", path);
  expect(engine.sources.get(await open(last)).state.playback).toMatchObject({ inIndex: 1, outIndex: 2 });
});

test("a file that is uploaded again is kept once, and another of its name beside it", async () => {
  const { engine } = await testEngine();
  const imports = new Imports(engine.folder, anyFile);
  const upload = (text: string) => imports.addFile("a.csv", Readable.from([Buffer.from(text)]));
  const paths = [await upload("1,2"), await upload("3,4"), await upload("1,2"), await upload("3,4")];
  expect(paths.slice(2)).toEqual(paths.slice(0, 2));
  expect(readdirSync(engine.folder.imports).sort()).toEqual(["a.csv", "a_2.csv"]);
});

test("a camera's reference frame survives a restart, and comes back when taking another is undone", async () => {
  const { engine, client, open, folder } = await testEngine();
  const source = await open("sim:lepton-3.5,scene=plate,temperature=30");
  await client.call("workspace.update", { source, changes: { filters: { ...noFilters, reference: { timeMs: 1 } } } });
  await nextFrame(client, source, ({ frame }) => frame.calibration.kind === "derived");
  await engine.close();

  const next = await testEngine(folder);
  const again = await next.open("sim:lepton-3.5,scene=plate,temperature=42");
  const { readings } = await nextFrame(next.client, again, ({ frame }) => frame.calibration.kind === "derived");
  expect(readings.frame.mean).toBeCloseTo(12, 0);

  for (const [timeMs, differenceK] of [
    [2, 0],
    [1, 12],
  ] as const) {
    const changes = { filters: { ...noFilters, reference: { timeMs } } };
    await next.client.call("workspace.update", { source: again, changes });
    await nextFrame(next.client, again, (event) => Math.abs(event.readings.frame.mean - differenceK) < 0.5);
  }
});

test("version 1 of a stored reference opens", () => {
  const { reference } = parseReference(readFileSync("test/fixtures/reference-v1.json", "utf8"), "r.json");
  expect([...reference.averaged]).toEqual([8000, 8100.5]);
});

test("a source is busy while a client makes an export of it, and no longer once that client has gone", async () => {
  const { engine, client, open, reaches } = await testEngine();
  const source = await open(ramp(3));
  const other = engine.connect();
  const held = other.call("export.hold", { source }).catch(() => undefined);
  await reaches(source, { busy: "An export is being made." });
  await expect(client.call("source.close", { source })).rejects.toThrow(ConfirmationRequired);
  other.disconnect();
  await held;
  await expect.poll(() => engine.sources.get(source).state.busy).toBeUndefined();
});

test("the engine is busy while it converts a folder", async () => {
  const { engine, client } = await testEngine();
  const seen: string[] = [];
  engine.onBusyChange(() => seen.push(engine.busy.join()));
  const folder = temporaryFolder();
  writeFileSync(join(folder, "a.csv"), "20.5,21.5\n22.5,23.5\n");
  await client.call("export.folder", { folder, ending: ".tif" });
  expect(seen).toEqual(["A folder is being converted.", ""]);
});
