import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeLeptonTelemetry } from "../../../src/core/lepton-telemetry/decode-lepton-telemetry";
import { leptonCalibration } from "../../../src/core/lepton-telemetry/lepton-calibration";
import { leptonTelemetryFields } from "../../../src/core/lepton-telemetry/lepton-telemetry-fields";

/** Words by their place in the manual's table: row A from 0, B from 80 and C from 160. */
function decode(set: Record<number, number>) {
  const words = new Uint16Array(240);
  words.set([8192, 29515, 8192, 29515, 8192, 0, 29515, 29515], 99);
  return decodeLeptonTelemetry(Object.assign(words, { 0: 14, 208: 1, 209: 1 }, set));
}

test.each([
  [14, 0x0830, { ffcDone: true }],
  [14, 0x0818, { ffcDesired: true, ffcImminent: true }],
  [9, 0x0020, { ffcRunning: true }],
  [8, 0x0010, { ffcRunning: true }],
  [8, 0x0020, { ffcDone: true }],
  [14, 0x108000, { shutterLockout: true, overtemperature: true }],
])("revision %i reads status %i", (revision, status, flags) => {
  expect(decode({ 0: revision, 3: status & 0xffff, 4: status >> 16 }).status).toEqual(flags);
});

test("32-bit values come low word first, and an absent thermometer is left out", () => {
  const { telemetry } = decode({ 20: 0x1170, 21: 1, 24: 30215 });
  expect(telemetry).toMatchObject({ frameCounter: 70000, sensorK: 302.15 });
  expect(telemetry).not.toHaveProperty("housingK");
});

test("the scale follows the resolution word only while TLinear is on and AGC is off", () => {
  const calibration = (set: Record<number, number>) => leptonCalibration(decode(set).output);
  expect(calibration({})).toMatchObject({ kelvinPerCount: 0.01, validCounts: { max: 41315 } });
  expect(calibration({ 209: 0, 165: 1 })).toMatchObject({ kelvinPerCount: 0.1, validCounts: { max: 65534 } });
  expect(calibration({ 208: 0 })).toMatchObject({ kind: "none", reason: expect.stringContaining("TLinear is off") });
  expect(calibration({ 3: 0x1830 })).toMatchObject({ kind: "none", reason: expect.stringContaining("AGC is on") });
});

test("the scene words are in telemetry's order, which is not the command's", () => {
  const words = { 99: 4096, 100: 30000, 101: 6144, 102: 30100, 103: 7168, 104: 512, 105: 30200, 106: 30300 };
  expect(decode(words).output.parameters).toMatchObject({
    emissivity: 0.5,
    reflectedK: 300,
    transmission: 0.75,
    airK: 301,
    windowTransmission: 0.875,
    windowReflection: 0.0625,
    windowK: 302,
    windowReflectedK: 303,
  });
});

test("the effective gain counts only in automatic mode", () => {
  const lowGain = (mode: number, effective: number) => decode({ 165: mode, 166: effective }).output.lowGain;
  expect([lowGain(0, 1), lowGain(1, 0), lowGain(2, 0), lowGain(2, 1)]).toEqual([false, true, false, true]);
});

test("any words give finite values under declared keys", () => {
  const ids = leptonTelemetryFields.map(({ id }) => id);
  fc.assert(
    fc.property(fc.uint16Array({ minLength: 240, maxLength: 240 }), fc.boolean(), (words, radiometric) => {
      if (radiometric) words.fill(8000, 99, 104);
      for (const [key, value] of Object.entries(decodeLeptonTelemetry(words).telemetry)) {
        expect(ids).toContain(key);
        expect(typeof value !== "number" || Number.isFinite(value)).toBe(true);
      }
    }),
  );
});

test("short rows are refused", () => {
  expect(() => decodeLeptonTelemetry(new Uint16Array(80))).toThrow("240 words, not 80");
});
