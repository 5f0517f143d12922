import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { graybody } from "../support/built-program";
import { RAMP_OPTIONS, rampCapture } from "../support/ramp-capture";
import { temporaryFolder } from "../support/temporary-folder";

const measured = async (...args: string[]) => JSON.parse((await graybody(["measure", "--json", ...args])).stdout);

function survey(files: Record<string, string>) {
  const folder = join(temporaryFolder(), "survey");
  mkdirSync(folder);
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return { folder, out: join(folder, "../out") };
}
const matrix = (celsius: number) => `Unit: °C\n${celsius},${celsius}\n${celsius},${celsius}\n`;

test("a folder is converted file by file, past one that fails and two of one name", async () => {
  const { folder, out } = survey({ "a.csv": matrix(20), "a.txt": matrix(30), "bad.tif": "II*\0", "notes.md": "hi" });
  const first = await graybody(["convert", folder, "--to", "TIF", "--out", out]);
  expect(first).toMatchObject({ status: 1, stdout: `${join(out, "a.tif")}\n${join(out, "a_2.tif")}\n` });
  expect(first.stderr).toMatch(/^graybody: .*bad\.tif.*\n$/);
  expect((await measured(join(out, "a_2.tif"))).mean).toBeCloseTo(30, 2);

  writeFileSync(join(folder, "a.csv"), matrix(25));
  const again = ["convert", join(folder, "a.csv"), "--to", "tif", "--out", out];
  expect(await graybody(again)).toMatchObject({ status: 1, stderr: expect.stringContaining("--force") });
  expect((await graybody([...again, "--force"])).status).toBe(0);
  expect((await measured(join(out, "a.tif"))).mean).toBeCloseTo(25, 2);
});

test("no original is replaced, even by force, and wrong requests are named", async () => {
  const { folder, out } = survey({ "a.csv": matrix(20) });
  const inPlace = await graybody(["convert", folder, "--to", "csv", "--out", folder, "--force"]);
  expect(inPlace).toMatchObject({ status: 1, stderr: expect.stringContaining("originals") });
  expect(readFileSync(join(folder, "a.csv"), "utf8")).toBe(matrix(20));
  expect((await graybody(["convert", folder, "--to", "bmp", "--out", out])).status).toBe(2);
  expect((await graybody(["convert", temporaryFolder(), "--to", "tif", "--out", out])).stderr).toContain("no file");
});

test("a sequence becomes numbered files that open as that sequence", async () => {
  const out = temporaryFolder();
  await graybody(["convert", rampCapture(3), ...RAMP_OPTIONS, "--to", "jpg", "--out", out]);
  expect(readdirSync(join(out, "ramp"))).toEqual(["ramp-000000.jpg", "ramp-000001.jpg", "ramp-000002.jpg"]);
  expect((await measured(join(out, "ramp"), "--frame", "2")).max).toBeCloseTo(51, 2);
});

test("export --readings writes a row for each frame", async () => {
  const path = join(temporaryFolder(), "readings.csv");
  expect((await graybody(["export", rampCapture(3), path, ...RAMP_OPTIONS, "--readings"])).status).toBe(0);
  const rows = readFileSync(path, "utf8").trim().split("\n");
  expect(rows.map((row) => row.split(",").slice(2, 6).join())).toEqual([
    "Frame,Image max (°C),Image mean (°C),Image min (°C)",
    "0,31.000,25.500,20.000",
    "1,41.000,35.500,30.000",
    "2,51.000,45.500,40.000",
  ]);
  expect((await graybody(["export", rampCapture(), "x.tif", "--readings"])).status).toBe(2);
});
