import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { HostCorrection } from "../../src/core/calibration/host-correction";
import { takeReadings } from "../../src/core/measure/readings";
import { emptyWorkspace } from "../../src/core/workspace";
import { calibrationText, parseCalibration } from "../../src/main/engine/storage/calibration-format";

// Its camera has R = 200000, B = 1400 and O = 6000. Pixel n has a flat of 7988 + n, and the even ones a gain of 1.25.
const fixture = readFileSync(new URL("../fixtures/calibration-v1.json", import.meta.url), "utf8");

test("version 1 gives the temperatures that it was made for", () => {
  const counts = Uint16Array.from({ length: 24 }, (_, at) => (at === 8 ? 0 : 7988 + at + (at % 2 ? 1000 : 800)));
  const frame = new HostCorrection(parseCalibration(fixture, "c.json")).apply({
    ...{ width: 6, height: 4, counts, timeMs: 0, sequence: 0, status: {}, telemetry: {} },
    calibration: { kind: "none", reason: "" },
  });
  const { min, max } = takeReadings(frame, emptyWorkspace).frame;
  for (const kelvin of [min, max]) expect(kelvin).toBeCloseTo(1400 / Math.log(200_000 / 3000 + 1), 2);
});

test.for([1, 2])("version %i is written as it was read", (version) => {
  const text = readFileSync(new URL(`../fixtures/calibration-v${version}.json`, import.meta.url), "utf8");
  expect(JSON.parse(calibrationText(parseCalibration(text, "c.json")))).toEqual(JSON.parse(text));
});

const { uniformity, signal } = JSON.parse(fixture);

test.each([
  [{ version: 3 }, /newer Graybody/],
  [{ format: "graybody-workspace" }, /not a Graybody calibration/],
  [{ signal: { ...signal, width: 7 } }, /must have 7 × 4 values/],
  [{ uniformity: { ...uniformity, flat: "AAA" } }, /32-bit floats/],
  [{ uniformity: { ...uniformity, gain: "/".repeat(128) } }, /finite/],
  [{ badPixels: [[6, 0]] }, /outside the image/],
  [{ readings: [{ kelvin: -1 }] }, /readings\[0\]\.kelvin/],
])("%j is refused", (changes, message) => {
  expect(() => parseCalibration(JSON.stringify({ ...JSON.parse(fixture), ...changes }), "c.json")).toThrow(message);
});
