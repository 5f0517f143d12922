import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { InputError, UsageError } from "../../src/core/errors";
import { onlyDataFolder } from "../../src/main/engine/host/file-access";
import { workPath } from "../../src/main/engine/storage/source-work";
import { parseStored } from "../../src/main/engine/storage/stored-format";
import { workspaceFormat } from "../../src/main/engine/storage/workspace-format";
import { temporaryFolder } from "../support/temporary-folder";
import { nextFrame, testEngine } from "../support/test-engine";

const spot = { id: "a", name: "A", shape: { kind: "spot", x: 1, y: 0 } } as const;

/** Three frames of 2x1 pixels, in centikelvin. */
function capture(folder = temporaryFolder(), name = "clip.raw") {
  const spec = join(folder, name);
  writeFileSync(spec, Uint16Array.of(30000, 30100, 30200, 30300, 30400, 30500));
  return { spec, layout: "raw16,size=2x1", scale: 0.01 };
}

test("a file shows its first frame, seeks, and is measured again when the workspace changes", async () => {
  const { client, open } = await testEngine();
  const source = await open(capture());
  expect(await nextFrame(client, source)).toMatchObject({ index: 0, readings: { frame: { max: 301 } } });
  await client.call("source.seek", { source, index: 2 });
  await client.call("workspace.update", { source, changes: { regions: [spot] } });
  const { index, readings } = await nextFrame(client, source, ({ readings }) => readings.regions.a);
  expect([index, readings.regions.a!.mean]).toEqual([2, 305]);
  await expect(client.call("source.seek", { source, index: 3 })).rejects.toThrow("frames 0 to 2");
});

test("a source that cannot be opened leaves the one it was to replace", async () => {
  const { engine, open } = await testEngine();
  const first = await open(capture());
  await expect(open("/no/such/file.jpg", first)).rejects.toThrow(/no such file/);
  await expect(open("sim:boson-9000", first)).rejects.toThrow(/models are boson-/);
  expect(engine.sources.states.map(({ id }) => id)).toEqual([first]);
  const second = await open(capture(), first);
  expect(engine.sources.states.map(({ id }) => id)).toEqual([second]);
});

test("an open address is not opened twice, and a fifth source is refused", async () => {
  const { open } = await testEngine();
  const address = capture();
  const [first, again] = await Promise.all([open(address), open(address)]);
  expect([again, await open(address)]).toEqual([first, first]);
  for (let count = 1; count < 4; count++) await open(capture());
  await expect(open(capture())).rejects.toThrow(/No more than 4/);
  await open(capture(), first);
});

test("the last source, its workspace and the preferences come back after a restart", async () => {
  const before = await testEngine();
  const address = capture();
  await before.client.call("workspace.update", { source: await before.open(address), changes: { regions: [spot] } });
  await before.client.call("preferences.update", { changes: { unit: "F" } });
  await before.engine.close();

  const { engine } = await testEngine(before.folder);
  await engine.openLastSource();
  expect(engine.preferences.unit).toBe("F");
  expect(engine.sources.all).toMatchObject([{ state: { address }, workspace: { regions: [spot] } }]);
});

test("a damaged workspace is set aside with a message, never overwritten", async () => {
  const { engine, client, open, notices } = await testEngine();
  const address = capture();
  const first = await open(address);
  const path = workPath(engine.folder.state, "workspaces", engine.sources.get(first).state);
  await client.call("source.close", { source: first });
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, '{\n"regions": [,');
  await client.call("workspace.update", { source: await open(address), changes: { regions: [spot] } });
  await engine.close();
  expect(notices[0]!.message).toMatch(/not valid JSON.*set aside/);
  const aside = readdirSync(dirname(path)).find((name) => name.endsWith(".damaged"))!;
  expect(readFileSync(join(dirname(path), aside), "utf8")).toBe('{\n"regions": [,');
});

test("version 1 of the stored formats opens whole", async () => {
  const folder = temporaryFolder();
  cpSync("test/fixtures/preferences-v1.json", join(folder, "state/preferences.json"));
  const { format, version, ...preferences } = JSON.parse(readFileSync("test/fixtures/preferences-v1.json", "utf8"));
  expect((await testEngine(folder)).engine.preferences).toMatchObject(preferences);
  expect(parseStored(workspaceFormat, readFileSync("test/fixtures/workspace-v1.json", "utf8"), "w")).toMatchObject({
    regions: [{ name: "Regulator", shape: { kind: "box", width: 20 } }],
    parameters: { emissivity: 0.95 },
    view: { palette: "lava" },
  });
});

test("other clients hear of a workspace change, and the one that made it does not", async () => {
  const { engine, client, open } = await testEngine();
  const source = await open(capture());
  const heard: [string, number][] = [];
  engine.connect().on("workspace", ({ workspace }) => heard.push(["other", workspace.regions.length]));
  client.on("workspace", ({ workspace }) => heard.push(["own", workspace.regions.length]));
  await client.call("workspace.update", { source, changes: { regions: [spot] } });
  expect(heard).toEqual([
    ["other", 0],
    ["other", 1],
  ]);
});

test("a malformed request is refused with its place", async () => {
  const { client, open } = await testEngine();
  const source = await open(capture());
  await expect(client.call("workspace.update", { source, changes: { parameters: { emissivity: 2 } } })).rejects.toThrow(
    /changes\.parameters\.emissivity/,
  );
  await expect(client.call("constructor" as never, {} as never)).rejects.toThrow(UsageError);
  await expect(client.call("currentFrame" as never, { source } as never)).rejects.toThrow(/no command/);
  await expect(client.call("camera.read", { source })).rejects.toThrow(/not a camera/);
});

test("a confined client reaches the data folder and the served source, and nothing else", async () => {
  const { engine, folder } = await testEngine();
  const [served, secret] = [capture(), capture()];
  const browser = engine.connect(onlyDataFolder(engine.folder, [served.spec]));
  const open = (spec: string) => browser.call("source.open", { address: { ...secret, spec } });
  const { source } = await open(served.spec);
  await open(capture(folder).spec);
  symlinkSync(secret.spec, join(folder, "link.raw"));
  symlinkSync(dirname(secret.spec), join(folder, "linked"));
  mkdirSync(join(folder, "frames"));
  symlinkSync(secret.spec, join(folder, "frames/1.raw"));
  for (const spec of [
    secret.spec,
    `${folder}/../x`,
    "link.raw",
    "linked/clip.raw",
    "frames",
    "state/preferences.json",
  ]) {
    await expect(open(spec), spec).rejects.toThrow(/only the files in/);
  }
  for (const path of [served.spec, "linked/new.csv", "../new.csv"]) {
    await expect(browser.call("snapshot.save", { source, path, confirmed: true })).rejects.toThrow(/only the files in/);
  }
  await expect(browser.call("source.open", { address: { spec: `boson:serial=${secret.spec}` } })).rejects.toThrow(
    /only a camera's device nodes/,
  );
  await expect(browser.call("source.open", { address: { spec: "-" } })).rejects.toThrow(InputError);
  await browser.call("preferences.update", { changes: { recentSources: [secret] } });
  expect(engine.preferences.recentSources).toEqual([]);
});
