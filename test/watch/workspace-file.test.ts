import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ConfirmationRequired } from "../../src/core/errors";
import { readWorkspaceFile } from "../../src/main/engine/storage/workspace-format";
import { graybody } from "../support/built-program";
import { RAMP_OPTIONS, rampCapture } from "../support/ramp-capture";
import { temporaryFolder } from "../support/temporary-folder";
import { testEngine } from "../support/test-engine";
import { hill, recordingOf } from "./support/scenes";

const FIXTURE = "test/fixtures/workspace-v1-full.json";
const text = readFileSync(FIXTURE, "utf8");
const { format: _format, version: _version, ...members } = JSON.parse(text);

function written(content: string | Buffer) {
  const path = join(temporaryFolder(), "bench.json");
  writeFileSync(path, content);
  return path;
}

test("version 1 opens whole, also as people and Windows editors save it", async () => {
  const marked = `\uFEFF${text.replaceAll("\n", "\r\n")}`;
  const annotated = Buffer.concat([Buffer.from("// 25\xb0\n", "latin1"), Buffer.from(text.replace("10 }", "10, }"))]);
  for (const content of [text, annotated, marked, Buffer.from(marked, "utf16le"), Buffer.from(text, "latin1")]) {
    expect(await readWorkspaceFile(written(content))).toMatchObject(members);
  }
});

test.each([
  ['"version": 1', '"version": 2', /from a newer Graybody/],
  ["graybody-workspace", "graybody-profile", /not a Graybody workspace file/],
  ['"above"', '"over"', /alarms\[0\]\.condition/],
  ['"holdS"', '"hold"', /alarms\[0\].*"hold"/],
  ["353.15", "353,15", /not valid JSON at line 22/],
  ["353.15", "NaN", /not valid JSON at line 22/],
  ['"emissivity": 1', '"emissivity": 95', /parameters\.emissivity/],
  ['"view": {', '"view": 3, "trend": {', /view/],
])("%s as %s is refused with its place", async (right, wrong, message) => {
  await expect(readWorkspaceFile(written(text.replace(right, wrong)))).rejects.toThrow(message);
});

test("what is saved reads back the same, replaces a file only when confirmed, and outlasts a restart", async () => {
  const before = await testEngine();
  const source = await before.open("sim:vm-050");
  const changes = await before.client.call("workspace.read", { path: FIXTURE });
  await before.client.call("workspace.update", { source, changes });
  const path = written("precious");
  await expect(before.client.call("workspace.save", { source, path })).rejects.toThrow(ConfirmationRequired);
  await before.client.call("workspace.save", { source, path, confirmed: true });
  expect(await readWorkspaceFile(path)).toEqual(changes);
  await before.engine.close();

  const { engine, open } = await testEngine(before.folder);
  expect(engine.sources.get(await open("sim:vm-050")).workspace).toEqual(changes);
  expect(engine.sources.get(await open("sim:vm-051")).workspace.regions).toEqual([]);
});

test("measure gives the workspace's regions and differences, and a flag outranks its parameters", async () => {
  const measure = async (...flags: string[]) =>
    JSON.parse(
      (await graybody(["measure", rampCapture(), ...RAMP_OPTIONS, "--json", "--workspace", FIXTURE, ...flags])).stdout,
    );
  const near = (value: number) => expect.closeTo(value, 3);
  expect(await measure()).toMatchObject({
    regions: [
      { name: "Regulator", min: near(25), max: near(30), mean: near(27.5), pixels: 4 },
      { name: "Füße 25°", mean: near(20) },
    ],
    differences: [{ name: "Rise", value: near(10) }],
  });
  expect((await measure("--emissivity", "0.5")).parameters).toMatchObject({ emissivity: 0.5, reflectedC: 20 });
});

test("export applies the workspace's parameters as it would the flags", async () => {
  const folder = temporaryFolder();
  const recording = recordingOf(folder, hill());
  const workspace = written(text.replace('"emissivity": 1', '"emissivity": 0.5'));
  const exported = async (name: string, ...flags: string[]) => {
    await graybody(["export", recording, join(folder, name), "--frame", "50", ...flags]);
    return readFileSync(join(folder, name), "utf8");
  };
  const corrected = await exported("a.csv", "--workspace", workspace);
  expect(corrected).toBe(await exported("b.csv", "--emissivity", "0.5", "--reflected", "20"));
  expect(corrected).not.toBe(await exported("c.csv"));
});

test("a damaged workspace ends the command with one line for any number of sources, and stays as it is", async () => {
  const path = written(text.slice(0, 200));
  const ended = await graybody(["measure", rampCapture(), rampCapture(), ...RAMP_OPTIONS, "--workspace", path]);
  expect(ended).toEqual({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(/^graybody: bench.json is not valid JSON.*\n$/),
  });
  expect(readFileSync(path, "utf8")).toBe(text.slice(0, 200));
});

test("the manual's example is a valid workspace", async () => {
  const example = /```json\r?\n(.*?)```/s.exec(readFileSync("docs/workspaces.md", "utf8"))![1]!;
  expect(await readWorkspaceFile(written(example))).toMatchObject({ alarms: [{ id: "hot", enabled: true }] });
});
