import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { leptonCalibration } from "../../../src/core/lepton-telemetry/lepton-calibration";
import { airTransmission, classicAtmosphere } from "../../../src/core/radiometry/atmosphere";
import { linearCalibration } from "../../../src/core/radiometry/calibration";
import { conversionFor, countToKelvin } from "../../../src/core/radiometry/conversion";
import { neutralParameters, type Parameters } from "../../../src/core/radiometry/parameters";
import { solveEmissivity } from "../../../src/core/radiometry/solve-emissivity";
import { bandOfPlanckB, planckBForBand } from "../../../src/core/radiometry/spectral-band";
import { uncertaintyOf } from "../../../src/core/radiometry/uncertainty";
import { inCameraCorrection } from "../../../src/main/simulation/count-encoder";
import { Optics } from "../../../src/main/simulation/optics";
import type { Scene } from "../../../src/main/simulation/scene";
import { anyParameters, apparentKelvin, bandRadiance, kelvinWhere, radianceAtCamera, real } from "./reference-camera";

const seenThrough = (kelvin: number, parameters: Parameters) =>
  radianceAtCamera(kelvin, parameters, airTransmission(parameters, classicAtmosphere), bandRadiance);
const shiny = { ...neutralParameters, emissivity: 0.3 };

test("the reference gives Stefan and Boltzmann's law over the whole spectrum", () => {
  const edges = [0.5, 3, 10, 30, 100, 1000, 10_000];
  const total = edges.slice(1).reduce((sum, longUm, at) => sum + bandRadiance(300, edges[at], longUm), 0);
  expect((Math.PI * total) / (5.670374419e-8 * 300 ** 4)).toBeCloseTo(1, 5);
});

// The constants are those in released files.
describe.for([
  [8, 14, 1368.2],
  [8, 12, 1467.2],
] as const)("from %d to %d µm", ([shortUm, longUm, planckB]) => {
  const radiance = (kelvin: number) => bandRadiance(kelvin, shortUm, longUm);

  test("the band keeps the constant that names it", () => {
    expect(planckBForBand(shortUm, longUm)).toBe(planckB);
  });

  test("the signal follows Planck's law, and has its inverse, from 100 to 5000 K", () => {
    const band = bandOfPlanckB(planckB)!;
    const scale = band.signals.at(256) / radiance(256);
    fc.assert(
      fc.property(real(100, 5000), (kelvin) => {
        expect(kelvinWhere(radiance, band.signals.at(kelvin) / scale)).toBeCloseTo(kelvin, 3);
        expect(band.kelvins.at(scale * radiance(kelvin))).toBeCloseTo(kelvin, 3);
      }),
    );
  });

  test.for([1, 0.95, 0.6, 0.3, 0.1])("the table holds 0.05 K from -20 to 550 °C at emissivity %d", (emissivity) => {
    for (let celsius = -20; celsius <= 550; celsius += 10) {
      const kelvin = celsius + 273.15;
      // With an offset that puts the apparent temperature on a whole count.
      const offsetK = apparentKelvin(kelvin, emissivity, 293.15, radiance) - 200;
      const { table } = conversionFor(linearCalibration(0.02, { offsetK, planckB }), { emissivity });
      expect(Math.abs(table[10_000]! - kelvin), `${celsius} °C`).toBeLessThan(0.05);
    }
  });
});

test("whatever a camera has applied is undone on the band", () => {
  fc.assert(
    fc.property(anyParameters, anyParameters, real(253.15, 823.15), (inCamera, truth, kelvin) => {
      const seen = seenThrough(kelvin, truth);
      fc.pre(seenThrough(150, inCamera) < seen);
      const reportedK = kelvinWhere((guessK) => seenThrough(guessK, inCamera), seen);
      const camera = linearCalibration(1, { parameters: inCamera });
      expect(countToKelvin(camera, truth)(reportedK)).toBeCloseTo(kelvin, 2);
      expect(countToKelvin(camera, inCamera)(reportedK)).toBe(reportedK);
    }),
  );
});

test.for([
  [1428, undefined],
  [1368.2, 1],
  [1501, 1.35],
] as const)("a camera's own curve, with B %d and F %s, is used in place of a band", ([planckB, planckF]) => {
  const own = (kelvin: number) => 1 / (Math.exp(planckB / kelvin) - (planckF ?? 1));
  const apparentK = planckB / Math.log(1 / (0.3 * own(573.15) + 0.7 * own(293.15)) + (planckF ?? 1));
  expect(countToKelvin(linearCalibration(1, { planckB, planckF }), shiny)(apparentK)).toBeCloseTo(573.15, 6);
});

describe("a surface at 300 °C with an emissivity of 0.3", () => {
  const [kelvin, apparentK] = [573.15, apparentKelvin(573.15, 0.3)];
  const calibration = linearCalibration(0.01);

  test("is solved for that emissivity", () => {
    expect(solveEmissivity(calibration, neutralParameters, apparentK, kelvin)).toEqual({
      emissivity: expect.closeTo(0.3, 5),
    });
  });

  test("has the uncertainty that the band gives", () => {
    const read = (seenK: number, emissivity: number) =>
      kelvinWhere(bandRadiance, (bandRadiance(seenK) - (1 - emissivity) * bandRadiance(293.15)) / emissivity);
    const [tolerances, accuracy] = [
      { emissivity: 0.02, reflectedK: 0 },
      { kelvin: 3, percent: 0 },
    ];
    expect(uncertaintyOf(kelvin, { calibration, parameters: shiny, tolerances, accuracy })).toMatchObject({
      cameraK: expect.closeTo(300 * (read(apparentK + 0.005, 0.3) - read(apparentK - 0.005, 0.3)), 2),
      emissivityK: expect.closeTo(100 * (read(apparentK, 0.2999) - read(apparentK, 0.3001)), 2),
    });
  });

  test("looks so to the simulated optics, and is corrected by a simulated camera", () => {
    const rasterise: Scene["rasterise"] = ({ width, height }) => ({
      emissivity: new Float32Array(width * height).fill(0.3),
      kelvinAt: (_timeS, cells) => void cells.fill(kelvin),
    });
    const image = new Float32Array(320);
    const optics = new Optics({ reflectedK: 293.15, rasterise } as Scene, { width: 320, height: 1 }, 1368.2);
    Array.from(optics.render(0, image));
    expect(image[100]).toBeCloseTo(apparentK, 3);
    expect(inCameraCorrection(shiny)(apparentK)).toBeCloseTo(kelvin, 3);
  });
});

test("a Lepton that corrects for emissivity saturates where the apparent temperature is 140 °C", () => {
  const output = { agc: false, tlinear: true, kelvinPerCount: 0.01, lowGain: false, parameters: shiny };
  const limitK = kelvinWhere((kelvin) => seenThrough(kelvin, shiny), bandRadiance(413.15));
  expect(conversionFor(leptonCalibration(output)).maxValidCount).toBe(Math.round(100 * limitK));
});
