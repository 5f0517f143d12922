import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { errorOf, normal } from "../analysis/support/sequences";
import { captureOf, flash, WAVE_OPTIONS, wave } from "../analysis/support/wave-capture";
import { graybody } from "../support/built-program";
import { temporaryFolder } from "../support/temporary-folder";

const analyze = (kind: string, path: string, ...more: string[]) =>
  graybody(["analyze", kind, path, ...WAVE_OPTIONS, ...more]);
const json = async (kind: string, path: string, ...more: string[]) =>
  JSON.parse((await analyze(kind, path, "--json", ...more)).stdout);

test("noise prints the seven components in mK, or in counts under another name", async () => {
  const draw = normal(1);
  const path = captureOf(temporaryFolder(), 200, () => 300 + draw(0.08));
  const { noiseMk } = await json("noise", path);
  expect(Object.keys(noiseMk).sort()).toEqual(["h", "t", "th", "tv", "tvh", "v", "vh"]);
  expect(errorOf(noiseMk.tvh, 80)).toBeLessThan(0.02);
  const inCounts = JSON.parse(
    (await graybody(["analyze", "noise", path, "--as", "raw16,size=16x12", "--json"])).stdout,
  );
  expect(inCounts.noiseMk).toBeUndefined();
  expect(errorOf(inCounts.noiseCounts.tvh, 8)).toBeLessThan(0.02);
});

test("a camera's noise is set beside its manual's limit", async () => {
  const { stdout } = await graybody(["analyze", "noise", "sim:boson-320,scene=plate,netd=60", "--frames", "20"]);
  expect(stdout).toMatch(/NETD +(59|60)\.\d mK +≤ 43\.4 mK +Fail/);
});

test("lockin gives amplitude and phase at the spots, from a file and from a pipe", async () => {
  const path = captureOf(temporaryFolder(), 215, wave);
  const options = ["--frequency", "0.5", "--spot", "5,2"];
  const { spots } = await json("lockin", path, ...options);
  expect(spots).toEqual([{ x: 5, y: 2, amplitudeK: expect.closeTo(0.5, 2), phaseDeg: expect.closeTo(-30, 0) }]);
  const piped = await graybody(["analyze", "lockin", "-", ...WAVE_OPTIONS, ...options, "--json"], readFileSync(path));
  expect(JSON.parse(piped.stdout).spots).toEqual(spots);
});

test("its images can be measured, and are replaced only with --force", async () => {
  const folder = temporaryFolder();
  const path = captureOf(folder, 215, wave);
  const options = ["--frequency", "0.5", "--images", join(folder, "out.tif")];
  expect((await analyze("lockin", path, ...options)).status).toBe(0);
  expect(readdirSync(folder).sort()).toEqual(["out-amplitude.tif", "out-phase.tif", "sequence.raw"]);
  const measured = await graybody(["measure", join(folder, "out-amplitude.tif"), "--spot", "12,3", "--json"]);
  expect(JSON.parse(measured.stdout).spots[0].value).toBeCloseTo(1.2, 2);
  expect(await analyze("lockin", path, ...options)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/already exists/),
  });
  expect((await analyze("lockin", path, ...options, "--force")).status).toBe(0);
});

test("pulse finds the flash, and time-constant the cooling after it", async () => {
  const path = captureOf(temporaryFolder(), 220, flash);
  expect(await json("pulse", path, "--spot", "1,1")).toMatchObject({ flashS: 1, windowS: 10 });
  const { transients } = await json("time-constant", path, "--box", "2,2,4,4");
  expect(transients).toMatchObject([
    { direction: "cooling", timeConstantS: expect.closeTo(2, 1), finalC: expect.closeTo(26.85, 1) },
  ]);
});

test.each([
  [["lockin"], 2, /--frequency/],
  [["lockin", "--frequency", "0"], 2, /0\.0001/],
  [["lockin", "--frequency", "0.01"], 1, /at least one period/],
  [["lockin", "--frequency", "1", "--spot", "16,0"], 1, /outside the image/],
  [["noise", "--images", "out.jpg"], 2, /ends in \.tif/],
  [["noise", "--frame", "39"], 1, /Use a sequence/],
  [["time-constant", "--spot", "1,1", "--box", "1,1,2,2"], 2, /one region/],
])("%j is refused in one line", async ([kind, ...more], status, message) => {
  const ended = await analyze(kind!, captureOf(temporaryFolder(), 40, wave), ...more);
  expect(ended).toMatchObject({ status, stdout: "" });
  expect(ended.stderr.split("\n")[0]).toMatch(message);
});
