import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { graybody, startGraybody } from "../support/built-program";
import { lacksPythonModules, python } from "../support/outside-tools";
import { RAMP_OPTIONS, rampBytes, rampCapture } from "../support/ramp-capture";
import { temporaryFolder } from "../support/temporary-folder";

const SHAPE_AND_CORNERS = `import json, sys, numpy
array = numpy.load(sys.argv[1])
print(json.dumps([array.shape, array[..., 0, 0].astype(float).round(2).tolist()]))`;

test.skipIf(lacksPythonModules("numpy")).each([
  [[], [3, 3, 4], [20, 30, 40]],
  [["--frame", "1"], [3, 4], 30],
  [
    ["--frame", "1", "--frames", "5"],
    [2, 3, 4],
    [30, 40],
  ],
])("NumPy reads the frames that %j chooses", async (flags, shape, corners) => {
  const out = join(temporaryFolder(), "out.npy");
  expect(await graybody(["export", rampCapture(), out, ...RAMP_OPTIONS, ...flags])).toMatchObject({
    status: 0,
    stdout: "",
  });
  expect(JSON.parse(String(execFileSync(python, ["-c", SHAPE_AND_CORNERS, out])))).toEqual([shape, corners]);
});

test("a camera gives one frame unless more are asked for", async () => {
  const out = join(temporaryFolder(), "out.tif");
  for (const [flags, frames] of [[[], 1] as const, [["--frames", "3"], 3] as const]) {
    expect((await graybody(["export", "sim:boson-320", out, "--force", ...flags])).status).toBe(0);
    expect(JSON.parse((await graybody(["measure", out, "--json"])).stdout)).toMatchObject({ width: 320, frames });
  }
});

test("a radiometric JPEG keeps the parameters that it was exported with", async () => {
  const out = join(temporaryFolder(), "out.jpg");
  const flags = [...RAMP_OPTIONS, "--emissivity", "0.8", "--reflected", "10"];
  const { stderr } = await graybody(["export", rampCapture(), out, ...flags]);
  expect(stderr).toContain("this is the first of 3. Choose with --frame.");
  const before = JSON.parse((await graybody(["measure", rampCapture(), ...flags, "--json"])).stdout);
  const after = JSON.parse((await graybody(["measure", out, "--json"])).stdout);
  expect(after.parameters).toMatchObject({ emissivity: 0.8, reflectedC: 10 });
  expect(Math.abs(after.max - before.max)).toBeLessThan(0.01);
});

test("an existing file is replaced only with --force", async () => {
  const out = join(temporaryFolder(), "out.csv");
  writeFileSync(out, "precious");
  const args = ["export", rampCapture(1), out, ...RAMP_OPTIONS];
  expect(await graybody(args)).toMatchObject({ status: 1, stderr: expect.stringMatching(/^.*exists.*--force.*\n$/) });
  expect(readFileSync(out, "utf8")).toBe("precious");
  expect((await graybody([...args, "--force"])).status).toBe(0);
  expect(readFileSync(out, "utf8")).toMatch(/^20(\.0*)?,21/m);
});

test.each([
  [2, "out.bmp", RAMP_OPTIONS, "names no format"],
  [2, "out.csv", [...RAMP_OPTIONS, "--frames", "2"], "holds one frame"],
  [1, "out.npy", [...RAMP_OPTIONS, "--frame", "3"], "no frame 3"],
  [1, "out.jpg", ["--as", "raw16,size=4x3"], "needs temperatures"],
  [1, "missing/out.csv", RAMP_OPTIONS, "folder does not exist"],
])("status %i and no file for %s with %j", async (status, name, flags, cause) => {
  const folder = temporaryFolder();
  const ended = await graybody(["export", rampCapture(), join(folder, name), ...flags]);
  expect(ended).toEqual({ status, stdout: "", stderr: expect.stringContaining(cause) });
  expect(readdirSync(folder)).toEqual([]);
});

test("Ctrl-C leaves no file behind", async () => {
  const folder = temporaryFolder();
  const running = startGraybody(["export", "-", join(folder, "out.npy"), ...RAMP_OPTIONS]);
  running.child.stdin!.write(rampBytes(2));
  await expect.poll(() => readdirSync(folder), { timeout: 60_000 }).toHaveLength(1);
  expect(await running.stop("SIGINT")).toEqual({ status: 130, stdout: "", stderr: "" });
  expect(readdirSync(folder)).toEqual([]);
});
