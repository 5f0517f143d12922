import { describe, expect, test } from "vitest";
import { withBadPixels, withFlatField, withGains, withReading } from "../../src/core/calibration/calibration-steps";
import { calibrationSummary } from "../../src/core/calibration/calibration-summary";
import { Exposure } from "../../src/core/calibration/exposure";
import { fitTemperatures, type TemperatureFit } from "../../src/core/calibration/fit-temperatures";
import { type HostCalibration, newCalibration } from "../../src/core/calibration/host-calibration";
import { HostCorrection } from "../../src/core/calibration/host-correction";
import { signalOfFrame } from "../../src/core/calibration/signal";
import type { Frame } from "../../src/core/frame";
import { frameWarnings } from "../../src/core/measure/frame-warnings";
import { takeReadings } from "../../src/core/measure/readings";
import { linearCalibration, type PlanckCalibration } from "../../src/core/radiometry/calibration";
import { neutralParameters } from "../../src/core/radiometry/parameters";
import { uncertaintyOf } from "../../src/core/radiometry/uncertainty";
import { emptyWorkspace } from "../../src/core/workspace";
import { normal } from "../analysis/support/sequences";
import { bandRadiance } from "../core/radiometry/reference-camera";

const [width, height] = [40, 30];
const draw = normal(7);

function frameOf(countAt: (index: number) => number, more: Partial<Frame> = {}): Frame {
  const counts = Uint16Array.from({ length: width * height }, (_, index) => Math.round(countAt(index)));
  const calibration = { kind: "none", reason: "Not radiometric." } as const;
  return {
    width,
    height,
    counts,
    timeMs: 0,
    sequence: 0,
    status: {},
    telemetry: { sensorK: 303 },
    calibration,
    ...more,
  };
}

function meanOf(next: () => Frame) {
  const exposure = new Exposure("Lepton 2.0");
  while (exposure.frames < 32) exposure.add(next());
  return exposure.mean();
}

const blank = (frame = frameOf(() => 8000)) => newCalibration({ model: "Lepton 2.0" }, signalOfFrame(frame));
const figuresOf = (calibration: HostCalibration, frame: Frame, parameters = {}) =>
  takeReadings(new HostCorrection(calibration).apply(frame), { ...emptyWorkspace, parameters }).frame;

/** A camera whose counts are R / (exp(B / T) - 1) + O. */
const flux = (kelvin: number, b = 1428) => 250_000 / Math.expm1(b / kelvin) + 5000;

function readAt(kelvins: number[], next: (kelvin: number) => Frame, start = blank(next(300)), emissivity = 1) {
  return kelvins.reduce(
    (calibration, kelvin) =>
      withReading(
        calibration,
        meanOf(() => next(kelvin)),
        { kelvin, emissivity, reflectedK: 295 },
      ),
    start,
  );
}
const ideal = (kelvin: number) => frameOf(() => flux(kelvin) + draw(1));

describe("uniformity", () => {
  const offsets = Array.from({ length: width * height }, () => draw(40));
  const gains = offsets.map(() => 1 + draw(0.03));
  const uneven = (level: number, noise = 1) =>
    frameOf((at) => (at === 100 ? 9000 : 8000 + level * gains[at]! + offsets[at]! + draw(noise)));
  const onePoint = withFlatField(
    blank(),
    meanOf(() => uneven(0)),
  );
  const twoPoint = withGains(
    onePoint,
    meanOf(() => uneven(1000)),
  );

  test("one point removes the offsets, and leaves the gains", () => {
    expect(figuresOf(onePoint, uneven(0, 0)).std).toBeLessThan(0.5);
    expect(figuresOf(onePoint, uneven(500, 0)).std / (500 * 0.03)).toBeCloseTo(1, 1);
    expect(onePoint.badPixels).toEqual([{ x: 20, y: 2 }]);
  });

  test("two points hold between and beyond them, and keep the mean", () => {
    for (const level of [-300, 500, 1400]) {
      const { std, mean } = figuresOf(twoPoint, uneven(level, 0));
      expect(std).toBeLessThan(0.6);
      expect(Math.abs(mean - 8000 - level)).toBeLessThan(5);
    }
  });

  test("a new first point keeps the gains", () => {
    const renewed = withFlatField(
      twoPoint,
      meanOf(() => uneven(200)),
    );
    expect(figuresOf(renewed, uneven(900, 0)).std).toBeLessThan(0.6);
  });

  test("the raw frame is not written to", () => {
    const raw = uneven(500);
    const before = raw.counts.slice();
    new HostCorrection(twoPoint).apply(raw);
    expect(raw.counts).toEqual(before);
  });

  test("a camera with steps of 0.1 K is flattened more finely than that", () => {
    const coarse = () => frameOf((at) => 3000 + offsets[at]! / 10 + draw(0.6), { calibration: linearCalibration(0.1) });
    const calibration = withFlatField(blank(coarse()), meanOf(coarse));
    // Noise of 0.6 counts and one rounding. A second rounding would make it 0.074 K.
    expect(figuresOf(calibration, coarse()).std).toBeLessThan(0.071);
  });

  test("refuses a second point that is too close, or saturated", () => {
    expect(() =>
      withGains(
        onePoint,
        meanOf(() => uneven(10)),
      ),
    ).toThrow(/too alike/);
    expect(() =>
      withGains(
        onePoint,
        meanOf(() => frameOf(() => 16_383)),
      ),
    ).toThrow(/beyond the camera's range/);
  });

  test("a cluster and a corner take the values around them", () => {
    const cluster = [4, 5, 6].flatMap((x) => [4, 5, 6].map((y) => ({ x, y })));
    const calibration = withBadPixels(blank(), [...cluster, { x: 0, y: 0 }]);
    const bad = new Set(calibration.badPixels.map(({ x, y }) => y * width + x));
    const { counts } = new HostCorrection(calibration).apply(
      frameOf((at) => (bad.has(at) ? 0 : 8000 + 30 * (at % width))),
    );
    expect([counts[5 * width + 5], counts[0]]).toEqual([8150, 8020]);
    expect(counts.includes(0)).toBe(false);
  });
});

describe("temperatures", () => {
  test("four readings give back the camera's constants", () => {
    const fit = fitTemperatures(readAt([280, 310, 340, 380], ideal)) as TemperatureFit & { model: "planck" };
    expect(Math.abs(fit.curve.b - 1428)).toBeLessThan(2);
    expect(fit.curve.r1 / 250_000).toBeCloseTo(1, 2);
    expect(Math.max(...fit.residualsK.map(Math.abs))).toBeLessThan(0.005);
  });

  test("two readings are enough between them, and one is not", () => {
    expect(Math.abs(figuresOf(readAt([293, 333], ideal), ideal(313)).mean - 313)).toBeLessThan(0.15);
    expect(fitTemperatures(readAt([293], ideal))).toMatch(/at least 5 K/);
  });

  test.for([[[293, 673]], [[260, 300, 400, 600, 800]]])(
    "readings at %j K of an 8 to 14 µm camera hold 0.05 K from -20 to 550 °C",
    ([kelvins]) => {
      // The noise lets a mean of whole counts be finer than one of them.
      const banded = (kelvin: number) => {
        const count = 12 * bandRadiance(kelvin) + 100;
        return frameOf(() => count + draw(0.5));
      };
      const calibration = readAt(kelvins, banded);
      for (const kelvin of [253.15, 330, 573.15, 823.15]) {
        expect(Math.abs(figuresOf(calibration, banded(kelvin)).mean - kelvin), `${kelvin} K`).toBeLessThan(0.05);
      }
    },
  );

  test("a grey source is allowed for, and emissivity applies to the result", () => {
    const grey = (emissivity: number) => (kelvin: number) =>
      frameOf(() => emissivity * flux(kelvin) + (1 - emissivity) * flux(295) + draw(1));
    const calibration = readAt([280, 310, 340, 380], grey(0.95), blank(), 0.95);
    expect(Math.abs(figuresOf(calibration, ideal(350)).mean - 350)).toBeLessThan(0.05);
    const reading = figuresOf(calibration, grey(0.6)(350), { emissivity: 0.6, reflectedK: 295 });
    expect(Math.abs(reading.mean - 350)).toBeLessThan(0.1);
  });

  test("a straight line through a curve shows its residuals", () => {
    const { fit, warnings } = calibrationSummary({ ...readAt([280, 330, 380], ideal), model: "linear" });
    expect((fit as TemperatureFit).residualsK.map(Math.sign)).toEqual([1, -1, 1]);
    expect(warnings.join()).toMatch(/misses a reading/);
  });

  test("readings that fall give no temperatures", () => {
    const swapped = readAt([290, 330], (kelvin) => ideal(620 - kelvin));
    expect(fitTemperatures(swapped)).toMatch(/do not rise/);
    expect(new HostCorrection(swapped).apply(ideal(300)).calibration.kind).toBe("none");
  });

  const radiometric = (cameraK: number, emissivity = 1) =>
    frameOf(() => 100 * cameraK + draw(2), {
      calibration: linearCalibration(0.01, { parameters: { ...neutralParameters, emissivity } }),
    });

  test("a radiometric camera takes an offset from one reading, and a gain from two", () => {
    const off = (kelvin: number) => radiometric(303 + 1.05 * (kelvin - 300));
    expect(figuresOf(readAt([300], off), off(320)).mean).toBeCloseTo(321, 1);
    expect(figuresOf(readAt([300, 350], off), off(320)).mean).toBeCloseTo(320, 2);
  });

  test("a camera that corrects for emissivity itself is not blamed for that", () => {
    // At an emissivity of 0.9 in a room at 20 °C, a blackbody at 350 K has to read 355.2 K.
    const calibration = readAt([293.15, 350], (kelvin) => radiometric(kelvin < 300 ? kelvin : 355.2, 0.9));
    expect(fitTemperatures(calibration)).toMatchObject({ gain: expect.closeTo(1, 2) });
    expect(new HostCorrection(calibration).apply(radiometric(320, 0.5)).caution).toMatch(/another emissivity/);
  });

  const calibration = readAt([293.15, 333.15], ideal);
  const warningsOf = (raw: Frame) => {
    const frame = new HostCorrection(calibration).apply(raw);
    return frameWarnings(frame, takeReadings(frame, emptyWorkspace).frame);
  };

  test("temperatures are labelled, and warn once the sensor has drifted", () => {
    const label = "User-calibrated with a blackbody at 20 to 60 °C.";
    expect(warningsOf({ ...ideal(300), telemetry: { sensorK: 303.25 } })).toEqual([label]);
    expect(warningsOf({ ...ideal(300), telemetry: { sensorK: 302.65 } })).toEqual([
      expect.stringContaining(`${label} The sensor is colder`),
    ]);
  });

  /** Its counts follow the scene's radiance less the sensor's own. */
  const uncompensated = (kelvin: number, sensorK: number) =>
    frameOf(() => 8000 + flux(kelvin) - flux(sensorK) + draw(1), { telemetry: { sensorK } });

  test.for([255, 288, 303, 353])("a drift that is not followed is warned of before %i K is off by 0.5 K", (kelvin) => {
    const cold = readAt([255, 288, 320, 353], (each) => uncompensated(each, 303));
    for (let sensorK = 303; sensorK < 305; sensorK += 0.05) {
      const frame = new HostCorrection(cold).apply(uncompensated(kelvin, sensorK));
      const { mean } = takeReadings(frame, emptyWorkspace).frame;
      if (!frame.caution) expect(Math.abs(mean - kelvin)).toBeLessThan(0.5);
      const { totalK } = uncertaintyOf(mean, {
        calibration: frame.calibration as PlanckCalibration,
        parameters: neutralParameters,
        tolerances: { emissivity: 0, reflectedK: 0 },
        accuracy: undefined,
      })!;
      expect(Math.abs(totalK - Math.abs(mean - kelvin)), `at ${sensorK} K`).toBeLessThan(0.06 + 0.05 * totalK);
    }
  });

  test("a reading that is repeated with a warmer sensor lets the fit follow it, but not for ever", () => {
    const cold = readAt([288, 353], (each) => uncompensated(each, 303));
    const warm = readAt([288], (each) => uncompensated(each, 303.4), cold);
    const at = (sensorK: number) => new HostCorrection(warm).apply(uncompensated(288, sensorK));
    for (const sensorK of [302, 303, 304.5]) {
      expect(at(sensorK).caution).toBeUndefined();
      expect(Math.abs(takeReadings(at(sensorK), emptyWorkspace).frame.mean - 288)).toBeLessThan(0.05);
    }
    expect(at(307).caution).toMatch(/sensor is warmer/);
    expect(calibrationSummary(warm).warnings).toEqual([]);
  });

  test("an error of the curve is not taken for a drift", () => {
    const warming = readAt([280, 330, 380], (each) => uncompensated(each, 300 + (each / 200) ** 4));
    expect(fitTemperatures(warming)).not.toHaveProperty("drift");
    expect(calibrationSummary(warming).warnings.join()).toMatch(/moved between the readings/);
  });

  test("a saturated pixel is marked, with a uniformity correction too", () => {
    const flattened = withFlatField(
      calibration,
      meanOf(() => frameOf((at) => 8000 + (at % 7) + draw(1))),
    );
    const hot = frameOf((at) => (at < 14 ? 16_383 : 8000));
    expect([calibration, flattened].map((each) => figuresOf(each, hot).overRange)).toEqual([14, 14]);
  });

  test.each([
    ["AGC", frameOf((at) => at % 256), /8-bit picture/],
    ["low gain", frameOf(() => 8000, { status: { lowGain: true } }), /made in high gain/],
    ["another size", frameOf(() => 8000, { width: 30, height: 40 }), /40 × 30/],
    [
      "a test pattern",
      frameOf(() => 8000, { calibration: { kind: "none", reason: "A ramp.", fix: { label: "", action: "" } } }),
      /A ramp/,
    ],
  ])("no temperature is made up under %s", (_, raw, reason) => {
    expect(warningsOf(raw)).toEqual([expect.stringMatching(/counts, not temperatures/), expect.stringMatching(reason)]);
  });
});
