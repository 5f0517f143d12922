import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { airTransmission, classicAtmosphere } from "../../../src/core/radiometry/atmosphere";
import { linearCalibration } from "../../../src/core/radiometry/calibration";
import { conversionFor, countToKelvin } from "../../../src/core/radiometry/conversion";
import { neutralParameters, type Parameters, withOverrides } from "../../../src/core/radiometry/parameters";
import { anyParameters, planckCamera, radianceAtCamera, real } from "./reference-camera";

const air = (parameters: Partial<Parameters>) =>
  airTransmission({ ...neutralParameters, ...parameters }, classicAtmosphere);

describe("the air", () => {
  test("1 m at 50 % and 20 °C passes 0.993943, as ResearchIR stores it, and not the 0.991462 of two half paths", () => {
    expect(air({ distanceM: 1 })).toBeCloseTo(0.993943, 6);
    expect(air({ distanceM: 0.5 }) ** 2).toBeCloseTo(0.991462, 6);
  });

  test("no distance passes everything, and a given transmission replaces the model", () => {
    expect(air({ distanceM: 0 })).toBe(1);
    expect(air({ distanceM: 50, transmission: 0.7 })).toBe(0.7);
  });

  test("a new distance or humidity puts a stored transmission aside, unless the user gives one too", () => {
    const stored = { ...neutralParameters, transmission: 1 };
    const changes = [{ emissivity: 0.9 }, { distanceM: 5 }, { humidity: 0.2 }, { distanceM: 5, transmission: 0.8 }];
    expect(changes.map((each) => withOverrides(stored, each).transmission)).toEqual([1, null, null, 0.8]);
  });

  test("air that passes nothing is refused", () => {
    expect(() => conversionFor(planckCamera, { distanceM: 10_000, humidity: 1, airK: 320 })).toThrow(
      /shorter distance/,
    );
  });
});

describe("the measurement equation", () => {
  test("gives back the temperature of any surface seen through any air and window", () => {
    const counts = (kelvin: number) => 21106.77 / (0.012545258 * Math.expm1(1501 / kelvin)) + 7340;
    fc.assert(
      fc.property(anyParameters, real(240, 900), (parameters, kelvin) => {
        const count = radianceAtCamera(kelvin, parameters, air(parameters), counts);
        expect(countToKelvin(planckCamera, parameters)(count)).toBeCloseTo(kelvin, 6);
      }),
    );
  });

  test("undoes whatever a temperature-linear camera applied on its own curve, so that nothing is applied twice", () => {
    const radiance = (kelvin: number) => 1 / Math.expm1(1428 / kelvin);
    fc.assert(
      fc.property(anyParameters, anyParameters, real(300, 600), (inCamera, truth, kelvin) => {
        const seen = radianceAtCamera(kelvin, truth, air(truth), radiance);
        const expected = (guessK: number) => radianceAtCamera(guessK, inCamera, air(inCamera), radiance);
        let [low, high] = [150, 9000];
        fc.pre(expected(low) < seen && seen < expected(high));
        while (high - low > 1e-9) {
          const middle = (low + high) / 2;
          if (expected(middle) < seen) low = middle;
          else high = middle;
        }
        const camera = linearCalibration(0.01, { planckB: 1428, parameters: inCamera });
        expect(countToKelvin(camera, truth)(low * 100)).toBeCloseTo(kelvin, 5);
        expect(countToKelvin(camera, inCamera)(low * 100)).toBeCloseTo(low, 9);
      }),
    );
  });
});

describe("the table", () => {
  test("is finite and never falls, even where counts have no solution", () => {
    fc.assert(
      fc.property(fc.constantFrom(planckCamera, linearCalibration(0.01)), anyParameters, (calibration, parameters) => {
        const { table } = conversionFor(calibration, parameters);
        expect(table.findIndex((value, count) => !Number.isFinite(value) || value < (table[count - 1] ?? 0))).toBe(-1);
      }),
      { numRuns: 20 },
    );
  });

  test("marks counts without a solution as under range", () => {
    expect(conversionFor(planckCamera).minValidCount).toBe(7341);
  });

  test("holds at the clip limits, and marks what lies beyond", () => {
    const { table, minValidCount, maxValidCount } = conversionFor(
      linearCalibration(0.25, { clipK: { min: 250, max: 400 } }),
    );
    expect([table[0], table[1200], table[65535], minValidCount, maxValidCount]).toEqual([250, 300, 400, 1000, 1600]);
  });

  test("gives counts as they are where there is no calibration", () => {
    const { unit, table } = conversionFor({ kind: "none", reason: "AGC is on." }, { emissivity: 0.5 });
    expect([unit, table[1234]]).toEqual(["counts", 1234]);
  });
});
