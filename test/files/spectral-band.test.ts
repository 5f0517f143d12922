import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { classicAtmosphere } from "../../src/core/radiometry/atmosphere";
import { linearCalibration, type PlanckCalibration } from "../../src/core/radiometry/calibration";
import { neutralParameters } from "../../src/core/radiometry/parameters";
import { apparentKelvin, bandRadiance } from "../core/radiometry/reference-camera";
import { celsiusFrame } from "../support/celsius-frame";
import { celsiusOf, exported, largestDifference, open, planck, rampFrame, readAll } from "./support/frames";

const firstOf = async (path: string) => (await readAll(await open(path)))[0]!;
const apparent = (celsius: readonly number[]) => celsius.map((each) => apparentKelvin(each + 273.15, 0.3) - 273.15);
const HOT = [280, 290, 300, 310];

// Surfaces of emissivity 0.3, exported while one Planck term stood in for the band. The hot ones were written with that
// emissivity, so 300 °C as 305.7 °C, which hot.seq has in its finer copy. warm.seq has only counts, written with 0.9.
test.for([
  ["hot.mcap", HOT],
  ["hot.tif", HOT],
  ["hot.seq", HOT],
  ["warm.seq", [-20, 40, 100, 150]],
] as const)("%s, written with one Planck term, is corrected on the band", async ([name, celsius]) => {
  const frame = await firstOf(join(import.meta.dirname, "../fixtures/files/one-term", name));
  expect(largestDifference(celsiusOf(frame, { emissivity: 0.3 }), celsius)).toBeLessThan(0.05);
  expect(largestDifference(celsiusOf(frame, { emissivity: 1 }), apparent(celsius))).toBeLessThan(0.05);
});

describe.for([".jpg", ".seq", ".tif", ".mcap"])("%s keeps the response of", (ending) => {
  const seen = apparent(HOT);

  test.for([0.3, 1])("a linear camera, written at emissivity %d and written again at another", async (emissivity) => {
    const original = celsiusFrame([2, 2], (x, y) => seen[2 * y + x]!, 0, { calibration: linearCalibration(0.01) });
    const first = await firstOf((await exported(ending, [original], { emissivity })).path);
    const second = await firstOf((await exported(ending, [first], { emissivity: 0.7 })).path);
    for (const frame of [first, second]) {
      expect(largestDifference(celsiusOf(frame, { emissivity: 0.3 }), HOT)).toBeLessThan(0.05);
    }
  });

  test("counts that were calibrated on the band", async () => {
    const countsPerRadiance = 150;
    // The band's signal equals that of one term at 0 °C.
    const r1 = countsPerRadiance * bandRadiance(273.15) * Math.expm1(1368.2 / 273.15);
    const curve = { r1, r2: 1, b: 1368.2, f: 1, o: 0, band: true };
    const calibration = {
      kind: "planck",
      curve,
      atmosphere: classicAtmosphere,
      parameters: neutralParameters,
    } as const;
    const counts = Uint16Array.from(seen, (celsius) => Math.round(countsPerRadiance * bandRadiance(celsius + 273.15)));
    const original = { ...celsiusFrame([2, 2], () => 0), counts, calibration };
    const frame = await firstOf((await exported(ending, [original])).path);
    expect(largestDifference(celsiusOf(frame, { emissivity: 0.3 }), HOT)).toBeLessThan(0.05);
  });

  test("a camera with its own curve, whose F is not 1", async () => {
    const { r1, r2, b, f, o } = (planck as PlanckCalibration).curve;
    const original = rampFrame(15_000, 60_000, planck);
    const frame = await firstOf((await exported(ending, [original], { emissivity: 0.5 })).path);
    const expected = Array.from(original.counts, (count) => b / Math.log(r1 / (r2 * (count + o)) + f) - 273.15);
    expect(largestDifference(celsiusOf(frame, { emissivity: 1, distanceM: 0 }), expected)).toBeLessThan(0.01);
  });
});

test.for([[HOT], [[20, 40, 70, 100]], [[35, 35.5, 36, 37]]])(
  "FLIR's own equation gives %j °C from the counts that we write",
  async ([celsius]) => {
    const seen = apparent(celsius);
    const original = celsiusFrame([2, 2], (x, y) => seen[2 * y + x]!);
    const { path, warnings } = await exported(".seq", [original], { emissivity: 0.3 });
    expect(warnings).toEqual([]);
    const { counts, calibration } = await firstOf(path);
    const { r1, r2, b, f, o } = (calibration as PlanckCalibration).curve;
    const reflected = r1 / (r2 * (Math.exp(b / 293.15) - f)) - o;
    const theirs = Array.from(
      counts,
      (count) => b / Math.log(r1 / (r2 * ((count - 0.7 * reflected) / 0.3 + o)) + f) - 273.15,
    );
    expect(largestDifference(theirs, celsius)).toBeLessThan(0.05);
  },
);
