import fc from "fast-check";
import { expect, test } from "vitest";
import { takeReadings } from "../../../src/core/measure/readings";
import type { Region } from "../../../src/core/measure/region";
import { linearCalibration } from "../../../src/core/radiometry/calibration";
import { COUNT_LEVELS, conversionFor, converterFor, countToKelvin } from "../../../src/core/radiometry/conversion";
import { celsiusFrame, normalNoise } from "../../support/celsius-frame";
import { anyParameters, bandRadiance, kelvinWhere, planckCamera } from "../radiometry/reference-camera";

const noise = normalNoise(0.05);
const frame = celsiusFrame([640, 512], (x, y) => 60 + 35 * Math.sin(x / 23) * Math.cos(y / 19) + noise());
const regions = Array.from({ length: 256 }, (_, index): Region => {
  const shape = { kind: "box", x: 40 * (index % 16), y: 32 * (index >> 4), width: 40, height: 32 } as const;
  return { id: `${index}`, name: "", shape, emissivity: 0.2 + index / 400 };
});

test("each of 256 regions is read with its own emissivity", () => {
  const readings = takeReadings(frame, { regions, parameters: {} });
  for (const { id, emissivity } of regions) {
    const { max, maxAt } = readings.regions[id]!;
    const seen = bandRadiance(frame.counts[maxAt.y * 640 + maxAt.x]! / 100);
    const emitted = (seen - (1 - emissivity!) * bandRadiance(293.15)) / emissivity!;
    expect(max).toBeCloseTo(kelvinWhere(bandRadiance, emitted), 3);
  }
});

test("they push no table out of the cache", () => {
  const before = conversionFor(frame.calibration, { emissivity: 0.99 });
  takeReadings(frame, { regions, parameters: {} });
  expect(conversionFor(frame.calibration, { emissivity: 0.99 }) === before).toBe(true);
});

test("they take less than 40 ms on a frame whose calibration has just changed", () => {
  // The quickest of many, so that a busy machine does not decide.
  const timesMs = Array.from({ length: 30 }, (_, change) => {
    const calibration = linearCalibration(0.01, { offsetK: (change + 1) / 1000 });
    const startMs = performance.now();
    takeReadings({ ...frame, calibration }, { regions, parameters: { emissivity: 0.95 } });
    return performance.now() - startMs;
  });
  expect(Math.min(...timesMs)).toBeLessThan(40);
});

test("a table is within 0.0001 K of the equation, also where that is steep or has a pole", () => {
  const withPole = { ...planckCamera, curve: { ...planckCamera.curve, r1: 400, f: 0.4 } };
  const calibrations = fc.constantFrom(planckCamera, withPole, linearCalibration(0.01), linearCalibration(1));
  fc.assert(
    fc.property(calibrations, anyParameters, (calibration, parameters) => {
      const { table, minValidCount, maxValidCount } = conversionFor(calibration, parameters);
      const kelvinAt = countToKelvin(calibration, parameters);
      const errors = table
        .subarray(minValidCount, maxValidCount + 1)
        // Less the rounding to 32 bits.
        .map((kelvin, step) => Math.abs(kelvin - kelvinAt(minValidCount + step)) - kelvin * 2 ** -24);
      expect(errors.length).toBeGreaterThan(1000);
      expect(errors.findIndex((errorK) => !(errorK < 1e-4))).toBe(-1);
    }),
    { numRuns: 30 },
  );
});

test("values that are worked out when asked are exactly the table's", () => {
  const clipped = linearCalibration(0.02, { clipK: { min: 250, max: 400 } });
  const count = fc.nat(COUNT_LEVELS - 1);
  const calibrations = fc.constantFrom(planckCamera, linearCalibration(0.01), clipped);
  fc.assert(
    fc.property(calibrations, anyParameters, count, count, (calibration, parameters, one, other) => {
      const { table } = conversionFor(calibration, parameters);
      const converter = converterFor(calibration, parameters);
      const [low, high] = [Math.min(one, other), Math.max(one, other)];
      const [ranged, single] = [new Float32Array(COUNT_LEVELS).fill(-1), new Float32Array(COUNT_LEVELS)];
      converter.fillRange(ranged, low, high);
      converter.fillAt(single, Uint16Array.of(one, other));
      expect(ranged.findIndex((value, at) => value !== (at < low || at > high ? -1 : table[at]))).toBe(-1);
      expect([single[one], single[other]]).toEqual([table[one], table[other]]);
    }),
    { numRuns: 40 },
  );
});
