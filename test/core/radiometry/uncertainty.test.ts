import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { airTransmission, classicAtmosphere } from "../../../src/core/radiometry/atmosphere";
import { linearCalibration } from "../../../src/core/radiometry/calibration";
import { countToKelvin } from "../../../src/core/radiometry/conversion";
import { neutralParameters, type Parameters } from "../../../src/core/radiometry/parameters";
import { signalOf } from "../../../src/core/radiometry/planck";
import { solveEmissivity } from "../../../src/core/radiometry/solve-emissivity";
import { uncertaintyOf } from "../../../src/core/radiometry/uncertainty";
import { anyParameters, planckCamera, radianceAtCamera, real } from "./reference-camera";

const counts = (kelvin: number) => signalOf(kelvin, planckCamera.curve);
const countOf = (kelvin: number, parameters: Parameters) =>
  radianceAtCamera(kelvin, parameters, airTransmission(parameters, classicAtmosphere), counts);
const read = (count: number, parameters: Parameters) => countToKelvin(planckCamera, parameters)(count);

describe("uncertainty", () => {
  const sure = { emissivity: 0, reflectedK: 0 };
  const blackBody = { calibration: linearCalibration(0.01), parameters: neutralParameters, tolerances: sure };

  test("of a black body is the manual's: the larger of its kelvin and its percent of the reading in °C", () => {
    const total = (kelvin: number) =>
      uncertaintyOf(kelvin, { ...blackBody, accuracy: { kelvin: 5, percent: 5 } })!.totalK;
    expect(total(323.15)).toBeCloseTo(5, 6);
    expect(total(413.15)).toBeCloseTo(7, 6);
  });

  test("leaves out a camera whose accuracy is not stated, and says so", () => {
    expect(uncertaintyOf(320, { ...blackBody, accuracy: undefined })).toMatchObject({ cameraK: null, totalK: 0 });
  });

  test("is not given for a reading near absolute zero", () => {
    expect(uncertaintyOf(1, { ...blackBody, accuracy: { kelvin: 3, percent: 0 } })).toBeNull();
  });

  test("has each share as large as the change that its cause makes to the reading", () => {
    const tolerances = { emissivity: 1e-5, reflectedK: 1e-3 };
    const accuracy = { kelvin: 1e-3, percent: 0 };
    fc.assert(
      fc.property(anyParameters, real(270, 700), (parameters, kelvin) => {
        const count = countOf(kelvin, parameters);
        const changes = {
          cameraK: read(counts(read(count, neutralParameters) + 1e-3), parameters) - kelvin,
          emissivityK: read(count, { ...parameters, emissivity: parameters.emissivity - 1e-5 }) - kelvin,
          reflectedK: read(count, { ...parameters, reflectedK: parameters.reflectedK + 1e-3 }) - kelvin,
        };
        const found = uncertaintyOf(kelvin, { calibration: planckCamera, parameters, tolerances, accuracy })!;
        for (const [name, change] of Object.entries({ ...changes, totalK: Math.hypot(...Object.values(changes)) })) {
          expect(Math.abs(found[name as "totalK"] - Math.abs(change))).toBeLessThan(Math.abs(change) * 0.002 + 1e-9);
        }
      }),
    );
  });
});

describe("solving for emissivity", () => {
  test("finds the true one, whatever was assumed", () => {
    fc.assert(
      fc.property(anyParameters, real(0.1, 1), real(355, 700), (truth, emissivity, kelvin) => {
        const assumed = { ...truth, emissivity };
        const solved = solveEmissivity(planckCamera, assumed, read(countOf(kelvin, truth), assumed), kelvin);
        expect(solved).toEqual({ emissivity: expect.closeTo(truth.emissivity, 8) });
      }),
    );
  });

  test.for([
    [300, 294, { problem: expect.stringContaining("any emissivity fits") }],
    [340, 320, { problem: expect.stringContaining("No emissivity") }],
    [280, 320, { problem: expect.stringContaining("No emissivity") }],
    [330.05, 330, { emissivity: 1 }],
    [300, 300, { emissivity: 1, caution: expect.stringContaining("rough") }],
  ] as const)("a reading of %d K on a surface of %d K", ([readingK, knownK, expected]) => {
    expect(solveEmissivity(planckCamera, neutralParameters, readingK, knownK)).toEqual(expected);
  });
});
