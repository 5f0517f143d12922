import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import type { CalibrationStep } from "../../src/api/schemas/calibration";
import { Cancelled } from "../../src/api/wire-error";
import { ConfirmationRequired } from "../../src/core/errors";
import { boardLandmarks } from "../../src/main/simulation/scenes/circuit-board";
import { startGraybody } from "../support/built-program";
import { rampCapture } from "../support/ramp-capture";
import { temporaryFolder } from "../support/temporary-folder";
import { nextFrame, testEngine } from "../support/test-engine";

const fixture = join(import.meta.dirname, "../fixtures/calibration-v1.json");
const blackbody = (celsius: number): CalibrationStep => ({
  kind: "blackbody",
  blackbody: { kelvin: celsius + 273.15, emissivity: 1, reflectedK: 293.15 },
});

/** A camera that is opened again for each scene, as one would be after a day. */
async function bench(camera: string) {
  const running = await testEngine();
  let source: string | undefined;
  const look = async (scene: string) => {
    source = await running.open(`${camera},${scene}`, source);
    await nextFrame(running.client, source);
    return source;
  };
  const measure = (step: CalibrationStep) => running.client.call("calibration.measure", { source: source!, step });
  const graybody = (...args: string[]) => startGraybody(args, { GRAYBODY_DATA: running.folder }).ended;
  const measured = async (...args: string[]) => JSON.parse((await graybody("measure", ...args, "--json")).stdout);
  return { ...running, look, measure, graybody, measured };
}

test("a calibrated Lepton 2.0 reads its blackbody within 0.5 K: live, recorded and exported", async () => {
  const camera = "sim:lepton-2.0,bad-pixels=3";
  const { client, folder, look, measure, graybody, measured } = await bench(camera);
  await look("scene=plate,temperature=15");
  await measure({ kind: "flat" });
  await measure(blackbody(15));
  await look("scene=plate,temperature=80");
  await measure({ kind: "gains" });
  await measure(blackbody(80));

  const source = await look("scene=plate,temperature=45");
  const { readings } = await nextFrame(client, source, ({ frame }) => !frame.status.ffcRunning);
  for (const kelvin of [readings.frame.min, readings.frame.max]) expect(Math.abs(kelvin - 318.15)).toBeLessThan(0.5);
  const { x, y, kelvin } = boardLandmarks.blackbody;
  const onBoard = await measured(camera, "--spot", `${Math.floor(80 * x)},${Math.floor(60 * y)}`);
  expect(Math.abs(onBoard.spots[0].value + 273.15 - kelvin)).toBeLessThan(0.5);
  expect((await measured(`${camera},seed=2`)).unit).toBe("counts");
  expect((await measured(`${camera},sensor=35`)).warnings.join()).toMatch(/sensor is warmer/);

  const snapshot = (await client.call("snapshot.save", { source })).path;
  const [recording, cut, sequence] = ["a.mcap", "b.mcap", "c.seq"].map((name) => join(temporaryFolder(), name));
  await graybody("record", `${camera},scene=plate,temperature=45`, recording!, "--frames", "20");
  await graybody("export", recording!, cut!, "--frame", "2");
  await graybody("export", recording!, sequence!);
  await client.call("calibration.remove", { source, confirmed: true });
  expect(readdirSync(join(folder, "calibrations"))).toEqual([]);
  for (const path of [snapshot, recording!, cut!, sequence!]) {
    const { min, max, warnings } = await measured(path);
    expect([min, max], path).toEqual([expect.closeTo(45, 0), expect.closeTo(45, 0)]);
    expect(warnings.join(), path).toMatch(/User-calibrated/);
  }
  // The dead pixel is still there.
  const raw = await measured(cut!, "--no-calibration");
  expect(raw.unit).toBe("counts");
  expect(raw.mean - raw.min).toBeGreaterThan(2000);

  const noise = JSON.parse((await graybody("analyze", "noise", recording!, "--json")).stdout);
  expect(noise.netdMk / 40).toBeCloseTo(1, 1);
  expect(noise.defects.pixels).toHaveLength(3);
});

test("a Boson that is not radiometric gives temperatures, and its recording carries them", async () => {
  const { client, look, measure, open, reaches } = await bench("sim:boson-320,radiometric=no");
  for (const celsius of [20, 70]) {
    await look(`scene=plate,temperature=${celsius}`);
    await measure(blackbody(celsius));
  }
  const source = await look("scene=plate,temperature=40");
  const path = join(temporaryFolder(), "boson.mcap");
  await client.call("recording.start", { source, path });
  await expect(measure({ kind: "flat" })).rejects.toThrow(/during a recording/);
  await nextFrame(client, source);
  await reaches(source, { recording: { frames: expect.toSatisfy((frames: number) => frames > 0) } });
  await client.call("recording.stop", { source });

  const file = await open(path, source);
  expect((await nextFrame(client, file)).readings.frame.mean).toBeCloseTo(313.15, 0);
  await reaches(file, { calibration: { origin: "recording" } });
  await client.call("trend.compute", { source: file });
  await client.call("calibration.edit", { source: file, edit: { kind: "enable", part: "temperatures", on: false } });
  await nextFrame(client, file, ({ readings }) => readings.unit === "counts");
  await reaches(file, { trend: { phase: "stale" } });
  await client.call("calibration.remove", { source: file, confirmed: true });
  await nextFrame(client, file, ({ readings }) => readings.unit === "K");
});

test("nothing is stored from an uneven scene, a cancelled step or a file that does not suit", async () => {
  const { engine, client, look, measure } = await bench("sim:lepton-2.0");
  const source = await look("scene=board");
  await expect(measure({ kind: "flat" })).rejects.toBeInstanceOf(ConfirmationRequired);
  const abort = new AbortController();
  const options = { signal: abort.signal, progress: () => abort.abort() };
  await expect(client.call("calibration.measure", { source, step: blackbody(30) }, options)).rejects.toBeInstanceOf(
    Cancelled,
  );
  await expect(client.call("calibration.load", { source, path: fixture })).rejects.toThrow(/made for 6 × 4/);
  expect(engine.sources.get(source).state.calibration).toBeUndefined();
});

test("another camera's calibration needs a confirmation, and a damaged one is kept", async () => {
  const { client, folder, look, reaches } = await bench("sim:lepton-2.0");
  const edit = { kind: "add-pixels" as const, pixels: [{ x: 3, y: 4 }] };
  const path = join(temporaryFolder(), "copy.json");
  let source = await look("seed=1");
  await client.call("calibration.edit", { source, edit });
  await client.call("calibration.save", { source, path });
  const calibrations = join(folder, "calibrations");
  writeFileSync(join(calibrations, readdirSync(calibrations)[0]!), "{ damaged");

  source = await look("seed=2");
  await expect(client.call("calibration.load", { source, path })).rejects.toThrow(/made for serial number/);
  await client.call("calibration.load", { source, path, confirmed: true });
  await reaches(source, { calibration: { badPixels: 1 } });

  source = await look("seed=1");
  await reaches(source, { warnings: [expect.stringMatching(/not applied.*not valid JSON/)] });
  await client.call("calibration.load", { source, path });
  const aside = readdirSync(calibrations).find((name) => name.endsWith(".damaged"))!;
  expect(readFileSync(join(calibrations, aside), "utf8")).toBe("{ damaged");
});

test("a calibration is left out while a setting that shifts the counts differs, live and in a recording", async () => {
  const { client, look, measure, open, reaches } = await bench("sim:lepton-2.0");
  const setRadiometry = (source: string, value: boolean) =>
    client.call("camera.write", { source, setting: "radiometry.enabled", value });
  let source = "";
  for (const celsius of [15, 80]) {
    source = await look(`scene=plate,temperature=${celsius}`);
    await measure(blackbody(celsius));
  }
  await setRadiometry(source, true);
  await reaches(source, { calibration: { changedSettings: ["radiometry.enabled"] } });
  const { frame, readings } = await nextFrame(client, source);
  expect([readings.unit, frame.caution]).toEqual(["counts", expect.stringMatching(/Radiometry set to off/i)]);
  await expect(measure(blackbody(80))).rejects.toThrow(/cannot be added to/);

  const path = join(temporaryFolder(), "shifted.mcap");
  await client.call("recording.start", { source, path });
  await reaches(source, { recording: { frames: expect.toSatisfy((frames: number) => frames > 0) } });
  await expect(setRadiometry(source, false)).rejects.toThrow(/during a recording/);
  await client.call("recording.stop", { source });
  expect((await nextFrame(client, await open(path))).frame.caution).toMatch(/Radiometry set to off/i);

  await client.call("calibration.restoreSettings", { source });
  await nextFrame(client, source, ({ readings }) => Math.abs(readings.frame.mean - 353.15) < 0.5);
});

test("a calibration that was made warm holds when the Lepton 2.0 starts cold, once a reading is repeated", async () => {
  const { client, look, measure } = await bench("sim:lepton-2.0");
  const meanAt = async (sensorC: number) => {
    const source = await look(`scene=plate,temperature=30,sensor=${sensorC}`);
    const { frame, readings } = await nextFrame(client, source, ({ frame }) => !frame.status.ffcRunning);
    return { errorK: Math.abs(readings.frame.mean - 303.15), caution: frame.caution };
  };
  for (const celsius of [15, 80]) {
    await look(`scene=plate,temperature=${celsius},sensor=31`);
    await measure(blackbody(celsius));
  }
  expect((await meanAt(30.55)).caution).toMatch(/sensor is colder/);
  await look("scene=plate,temperature=80,sensor=30.55");
  await measure(blackbody(80));
  expect(await meanAt(30)).toEqual({ errorK: expect.closeTo(0, 0), caution: undefined });
});

test("a step with too few frames left in a file must be confirmed", async () => {
  const { client, open } = await testEngine();
  const source = await open({ spec: rampCapture(40), layout: "raw16,size=4x3", scale: 0.01 });
  await client.call("source.seek", { source, index: 39 });
  await expect(client.call("calibration.measure", { source, step: blackbody(30) })).rejects.toThrow(/Only 1 of the 32/);
});
