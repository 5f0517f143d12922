import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { graybody, projectRoot, startGraybody } from "../support/built-program";
import { lacksPythonModules, python } from "../support/outside-tools";
import { temporaryFolder } from "../support/temporary-folder";

const example = (program: string, name: string, ...args: string[]) =>
  spawnSync(program, [join(projectRoot, "examples", name), ...args], { encoding: "utf8" });

test("the Node example passes a board under its limit, and fails one above", () => {
  expect(example(process.execPath, "soak-test.mjs")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("PASS"),
    stderr: "",
  });
  const hot = example(process.execPath, "soak-test.mjs", "sim:lepton-3.5", "30");
  expect([hot.status, hot.stdout]).toEqual([3, expect.stringContaining("FAIL")]);
});

test.skipIf(lacksPythonModules("numpy"))("the Python example sets, measures, snaps and records", async () => {
  const server = startGraybody(["serve", "sim:lepton-3.5", "--port", "0", "--data", temporaryFolder()]);
  onTestFinished(async () => void (await server.stop()));
  const { status, stdout, stderr } = example(python, "rig.py", await server.firstLine());
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toContain('settings {"gain.mode":"high"}');
  const median = Number(/^frame \(120, 160\) (.*)$/m.exec(stdout)![1]);
  expect(median).toBeGreaterThan(20);
  expect(median).toBeLessThan(45);
  for (const kind of ["snapshot", "recording"]) {
    const measured = await graybody(["measure", new RegExp(`^${kind} (.*)$`, "m").exec(stdout)![1]!, "--json"]);
    expect(JSON.parse(measured.stdout)).toMatchObject({ width: 160, unit: "C" });
  }
});
