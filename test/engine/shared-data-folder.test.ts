import { mkdirSync, readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import type { Notice } from "../../src/api/events";
import { limits } from "../../src/core/limits";
import { emptyWorkspace, type Workspace } from "../../src/core/workspace";
import { openSource } from "../../src/main/engine/sources/open-source";
import { parseCalibration } from "../../src/main/engine/storage/calibration-format";
import { mergeChanges } from "../../src/main/engine/storage/merge-changes";
import { StoredFile } from "../../src/main/engine/storage/stored-file";
import { readWorkspaceFile, workspaceFormat } from "../../src/main/engine/storage/workspace-format";
import { numbers, POLL_OPTIONS } from "../recording/support/recordings";
import { clientsOf } from "../server/support/test-server";
import { startGraybody } from "../support/built-program";
import { rampCapture } from "../support/ramp-capture";
import { temporaryFolder } from "../support/temporary-folder";
import { testEngine } from "../support/test-engine";

const spot = (id: string) =>
  ({ id, name: id, shape: { kind: "spot", x: 1, y: 1, size: 1 } }) as Workspace["regions"][number];
const idsIn = async (path: string) => (await readWorkspaceFile(path)).regions.map(({ id }) => id);

/** Stands for one process. */
async function workspaceStore(path: string) {
  const notices: Notice[] = [];
  const file = new StoredFile(path, workspaceFormat, (notice) => notices.push(notice));
  let workspace = (await file.load()) ?? emptyWorkspace;
  const save = (changes: Partial<Workspace>) => {
    workspace = { ...workspace, ...changes };
    file.saveSoon(workspace);
    return file.flush();
  };
  return { save, notices, loaded: workspace };
}

test("two servers on one data folder give every snapshot its own name, and keep each other's changes", async () => {
  const folder = temporaryFolder();
  const servers = numbers(2).map(() => startGraybody(["serve", "sim:lepton-3.5", "--data", folder, "--port", "0"]));
  for (const server of servers) onTestFinished(async () => void (await server.stop()));
  const both = await Promise.all(
    servers.map(async (server) => clientsOf(/http\S+/.exec(await server.firstLine())![0])),
  );
  for (const { http } of both)
    await expect.poll(() => http("/v1/frame.npy?token=TOKEN"), POLL_OPTIONS).toMatchObject({ status: 200 });
  const snapshots = await Promise.all(
    numbers(20).map((at) => both[at % 2]!.http("/v1/snapshot?token=TOKEN", { method: "POST" })),
  );
  expect(snapshots.filter(({ status }) => status !== 200)).toEqual([]);
  expect(readdirSync(join(folder, "captures"))).toHaveLength(20);

  for (const [at, changes] of [{ regions: [spot("a")] }, { logging: { intervalS: 7 } }].entries()) {
    await (await both[at]!.connect()).client.call("workspace.update", { source: "s1", changes });
    await servers[at]!.stop();
  }
  const [name, ...others] = readdirSync(join(folder, "state/workspaces"));
  expect(others).toEqual([]);
  expect(await readWorkspaceFile(join(folder, "state/workspaces", name!))).toMatchObject({
    regions: [{ id: "a" }],
    logging: { intervalS: 7 },
  });
});

test("saves at the same moment all count, and what one removes does not come back with the other's next save", async () => {
  const path = join(temporaryFolder(), "w.json");
  const stores = await Promise.all(numbers(5).map(() => workspaceStore(path)));
  await Promise.all(stores.map(({ save }, at) => save({ regions: [spot(`r${at}`)] })));
  expect((await idsIn(path)).sort()).toEqual(["r0", "r1", "r2", "r3", "r4"]);
  const late = await workspaceStore(path);
  await stores[0]!.save({ regions: [] });
  await late.save({ regions: [...late.loaded.regions, spot("r5")] });
  expect((await idsIn(path)).sort()).toEqual(["r1", "r2", "r3", "r4", "r5"]);
  expect([...stores, late].flatMap(({ notices }) => notices)).toEqual([]);
});

test("of two changes to one value the later is kept, with a warning, and what cannot be joined is set aside", async () => {
  const folder = temporaryFolder();
  const path = join(folder, "w.json");
  const [one, other] = [await workspaceStore(path), await workspaceStore(path)];
  await one.save({ parameters: { emissivity: 0.5, distanceM: 2 } });
  await other.save({ parameters: { emissivity: 0.6 } });
  expect((await readWorkspaceFile(path)).parameters).toEqual({ emissivity: 0.6, distanceM: 2 });
  expect(other.notices).toMatchObject([
    { level: "warning", message: expect.stringContaining("parameters.emissivity") },
  ]);
  await one.save({ regions: numbers(limits.regions).map((at) => spot(`r${at}`)) });
  await other.save({ regions: [spot("extra")] });
  const aside = readdirSync(folder).find((name) => name.endsWith(".replaced"))!;
  expect([await idsIn(path), (await idsIn(join(folder, aside))).length]).toEqual([["extra"], limits.regions]);
  expect(other.notices[1]!.message).toContain(aside);
});

test("a merge never mixes two shapes, and keeps what one side changed and the other removed", () => {
  const [box, circle] = [
    { kind: "box", x: 1 },
    { kind: "circle", radius: 2 },
  ];
  expect(mergeChanges({ shape: box }, { shape: { ...box, x: 2 } }, { shape: circle })).toEqual({
    value: { shape: { ...box, x: 2 } },
    conflicts: ["shape"],
  });
  const [before, changed] = [[{ id: "a", x: 1 }], [{ id: "a", x: 2 }]];
  expect([mergeChanges(before, [], changed).value, mergeChanges(before, changed, []).value]).toEqual([
    changed,
    changed,
  ]);
  expect(mergeChanges([], [{ spec: "a" }], [{ spec: "b" }]).value).toEqual([{ spec: "a" }, { spec: "b" }]);
});

test("the lock of a process that died holds up no save", async () => {
  const folder = temporaryFolder();
  writeFileSync(join(folder, "w.json.lock"), "");
  utimesSync(join(folder, "w.json.lock"), 1, 1);
  await (await workspaceStore(join(folder, "w.json"))).save({ regions: [spot("a")] });
  expect(readdirSync(folder)).toEqual(["w.json"]);
});

test("a save that fails is reported once, and is made without being asked once it can be", async () => {
  const folder = temporaryFolder();
  const path = join(folder, "w.json");
  const { save, notices } = await workspaceStore(path);
  mkdirSync(path);
  await save({ regions: [spot("a")] });
  await save({ regions: [spot("a"), spot("b")] });
  rmSync(path, { recursive: true });
  await expect.poll(() => notices.map(({ level }) => level), POLL_OPTIONS).toEqual(["error", "info"]);
  expect([await idsIn(path), readdirSync(folder)]).toEqual([["a", "b"], ["w.json"]]);
});

test.each(["works", "fails"])(
  "a closed source's failed save comes back with it, and its last try at exit %s",
  async (outcome) => {
    const { engine, client, open, folder, notices } = await testEngine();
    const address = { spec: rampCapture(), layout: "raw16,size=4x3" };
    const source = await open(address);
    const workspaces = join(folder, "state/workspaces");
    writeFileSync(workspaces, "in the way");
    await client.call("workspace.update", { source, changes: { regions: [spot("a")] } });
    await engine.sources.close(source);
    const again = await open(address);
    expect(engine.sources.get(again).workspace.regions).toMatchObject([{ id: "a" }]);
    await engine.sources.close(again);
    if (outcome === "works") rmSync(workspaces);
    await engine.close();
    if (outcome === "works") expect(await idsIn(join(workspaces, readdirSync(workspaces)[0]!))).toEqual(["a"]);
    else expect(notices.at(-1)).toMatchObject({ level: "error", message: expect.stringMatching(/changes.*are lost/) });
  },
);

test.each(["store", "remove"])(
  "a host calibration that another process has stored survives a %s, with a warning",
  async (change) => {
    const dataFolder = temporaryFolder();
    const address = { spec: rampCapture(), layout: "raw16,size=4x3" };
    const [one, other] = [await openSource(address, { dataFolder }), await openSource(address, { dataFolder })];
    for (const source of [one, other]) onTestFinished(() => source.close());
    const withBadPixel = (x: number) => ({
      camera: {},
      signal: { width: 100, height: 100, lowGain: false, applied: null },
      enabled: { uniformity: true, badPixels: true, temperatures: true },
      model: "linear" as const,
      readings: [],
      badPixels: [{ x, y: 0 }],
    });
    await one.calibration.store(withBadPixel(1));
    await one.calibration.store(withBadPixel(2));
    await (change === "store" ? other.calibration.store(withBadPixel(3)) : other.calibration.remove());
    const folder = join(dataFolder, "calibrations");
    const kept = readdirSync(folder).map(
      (name) => parseCalibration(readFileSync(join(folder, name), "utf8"), name).badPixels[0]!.x,
    );
    expect(kept).toEqual(change === "store" ? [3, 2] : [2]);
    const warned = [one, other].map(({ warnings }) => warnings.some((warning) => warning.includes(".replaced")));
    expect(warned).toEqual([false, true]);
  },
);
