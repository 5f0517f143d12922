import { expect, test } from "vitest";
import { channelUncertainty } from "../../../src/core/measure/channel-uncertainty";
import { takeReadings } from "../../../src/core/measure/readings";
import type { Region } from "../../../src/core/measure/region";
import { linearCalibration } from "../../../src/core/radiometry/calibration";
import type { Accuracy } from "../../../src/core/source";
import { celsiusFrame } from "../../support/celsius-frame";

// One Planck term, whose slope has a closed form.
const B = 1428;
const signal = (kelvin: number) => 1 / Math.expm1(B / kelvin);
const slope = (kelvin: number) => (B / kelvin ** 2) * signal(kelvin) * (1 + signal(kelvin));
const REFLECTED_K = 293.15;
const corrected = (apparentK: number, emissivity: number) =>
  B / Math.log1p(emissivity / (signal(apparentK) - (1 - emissivity) * signal(REFLECTED_K)));

interface Setup {
  emissivity?: number;
  own?: Partial<Region>;
  accuracy?: Accuracy;
  channels?: [of: string, minus: string];
}

/** Of the first pixel less the second, from their apparent temperatures. */
function uncertainty(apparentK: [number, number], { emissivity = 1, own, accuracy, channels }: Setup) {
  const calibration = linearCalibration(0.01, { planckB: B, validCounts: { min: 1, max: 65_000 } });
  const frame = celsiusFrame([2, 1], (x) => apparentK[x]! - 273.15, 0, { calibration });
  const regions: Region[] = [
    { id: "a", name: "", shape: { kind: "spot", x: 0, y: 0 }, ...own },
    { id: "b", name: "", shape: { kind: "spot", x: 1, y: 0 } },
    { id: "both", name: "", shape: { kind: "box", x: 0, y: 0, width: 2, height: 1 } },
  ];
  const [of, minus] = channels ?? ["region.a.mean", "region.b.mean"];
  const measuring = { regions, differences: [{ id: "d", name: "", of, minus }], parameters: { emissivity } };
  return channelUncertainty("difference.d", {
    ...measuring,
    tolerances: { emissivity: 0.02, reflectedK: 2 },
    accuracy: accuracy && { highGain: accuracy },
    frame,
    readings: takeReadings(frame, measuring),
  });
}

const lepton = { kelvin: 5, percent: 5 };
const ofEmissivity = (kelvin: number, emissivity: number) =>
  (0.02 * (signal(kelvin) - signal(REFLECTED_K))) / (emissivity * slope(kelvin));
const ofReflection = (kelvin: number, emissivity: number) =>
  (2 * (1 - emissivity) * slope(REFLECTED_K)) / (emissivity * slope(kelvin));

test("of a rise of 2.65 K, the camera's offset cancels and its 5 % of gain is left", () => {
  const [cameraK, emissivityK] = [0.05 * 2.65, Math.hypot(ofEmissivity(302.65, 1), ofEmissivity(300, 1))];
  expect(uncertainty([302.65, 300], { accuracy: lepton })).toEqual({
    cameraK: expect.closeTo(cameraK, 4),
    emissivityK: expect.closeTo(emissivityK, 4),
    reflectedK: 0,
    totalK: expect.closeTo(Math.hypot(cameraK, emissivityK), 4),
  });
});

test("a manual without a percentage has its kelvin build up over 100 K, to no more than of independent readings", () => {
  const accuracy = { kelvin: 3, percent: 0 };
  expect(uncertainty([350, 300], { accuracy })!.cameraK).toBeCloseTo(1.5, 4);
  expect(uncertainty([600, 300], { accuracy })!.cameraK).toBeCloseTo(3 * Math.SQRT2, 4);
});

test("the offset is left where one reading's correction magnifies it more than the other's", () => {
  // At the reflected temperature, an emissivity of 0.5 doubles every error.
  const found = uncertainty([REFLECTED_K, REFLECTED_K], { accuracy: lepton, own: { emissivity: 0.5 } });
  expect(found).toMatchObject({ cameraK: expect.closeTo(5 * (2 - 1), 3), reflectedK: expect.closeTo(2, 3) });
});

test("the reflected temperature's error cancels, unless a region has its own", () => {
  const [first, second] = [330, 310].map((kelvin) => ofReflection(corrected(kelvin, 0.6), 0.6)) as [number, number];
  expect(uncertainty([330, 310], { emissivity: 0.6 })).toMatchObject({
    cameraK: null,
    reflectedK: expect.closeTo(second - first, 4),
  });
  const own = { reflectedK: REFLECTED_K };
  expect(uncertainty([330, 310], { emissivity: 0.6, own })!.reflectedK).toBeCloseTo(Math.hypot(first, second), 4);
});

test("within one region the emissivity's error is shared, and adds up across the reflected temperature", () => {
  const channels: Setup["channels"] = ["region.both.max", "region.both.min"];
  const within = (apparentK: [number, number]) => uncertainty(apparentK, { channels })!.emissivityK;
  expect(within([375, 373])).toBeCloseTo(ofEmissivity(375, 1) - ofEmissivity(373, 1), 4);
  expect(within([313, 273])).toBeCloseTo(ofEmissivity(313, 1) + Math.abs(ofEmissivity(273, 1)), 4);
});

test("a difference with a mere bound has no uncertainty", () => {
  expect(uncertainty([655, 300], { accuracy: lepton })).toBeNull();
});
