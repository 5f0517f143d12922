import { expect, test } from "vitest";
import type { Frame } from "../../../src/core/frame";
import type { Region } from "../../../src/core/measure/region";
import { reasonFor } from "../../../src/core/measure/validity";
import { linearCalibration } from "../../../src/core/radiometry/calibration";
import type { Workspace } from "../../../src/core/workspace";
import { emptyWorkspace } from "../../../src/core/workspace";
import { kelvin, measured, plate } from "../../watch/support/scenes";

const reasonOf = (frame: Frame, changes: Partial<Workspace> = {}, channel = "frame.mean") =>
  reasonFor(channel, measured(frame, { ...emptyWorkspace, ...changes }).validity);

const box: Region = { id: "r", name: "", shape: { kind: "box", x: 0, y: 0, width: 4, height: 4 } };

test("a frame's own flags and calibration give their reasons", () => {
  expect(reasonOf(plate(0, 20))).toBeUndefined();
  expect(reasonOf(plate(0, 20, { status: { ffcRunning: true } }))).toBe("ffc");
  expect(reasonOf(plate(0, 20, { status: { frozen: true, ffcRunning: true } }))).toBe("frozen");
  expect(reasonOf(plate(0, 20, { status: { warmingUp: true } }))).toBe("warming-up");
  expect(reasonOf(plate(0, 20, { calibration: { kind: "none", reason: "AGC is on." } }))).toBe("no-radiometry");
});

test("absolute zero and a scale that is ten times off are implausible, and a cold sky or a furnace is not", () => {
  const scaled = (kelvinPerCount: number) => plate(0, 22, { calibration: linearCalibration(kelvinPerCount) });
  expect([plate(0, -273.15), scaled(0.001), scaled(0.1)].map((frame) => reasonOf(frame))).toEqual(
    Array(3).fill("implausible"),
  );
  expect([plate(0, -55), scaled(0.05)].map((frame) => reasonOf(frame))).toEqual([undefined, undefined]);
});

test("a reflected temperature of 295 °C is kelvin typed as °C, unless the scene is an oven", () => {
  const parameters = { emissivity: 0.98, reflectedK: kelvin(295) };
  expect(measured(plate(0, 60), { ...emptyWorkspace, parameters }).validity.doubt?.message).toMatch(
    /kelvin typed as °C.*21\.9/,
  );
  expect(reasonOf(plate(0, 250), { parameters })).toBeUndefined();
  expect(reasonOf(plate(0, 60), { parameters: { ...parameters, airK: kelvin(200) } })).toBeUndefined();
  const regions = [{ ...box, ...parameters }];
  expect([reasonOf(plate(0, 60), { regions }, "region.r.mean"), reasonOf(plate(0, 60), { regions })]).toEqual([
    "implausible",
    undefined,
  ]);
});

test("a saturated pixel spoils the maximum, the mean and their differences, but not the minimum", () => {
  const frame = plate(0, 20);
  frame.counts[0] = 65_535;
  const differences = [{ id: "d", name: "", of: "region.r.max", minus: "frame.min" }];
  const reasons = ["region.r.max", "region.r.mean", "region.r.min", "difference.d"].map((channel) =>
    reasonOf(frame, { regions: [box], differences }, channel),
  );
  expect(reasons).toEqual(["out-of-range", "out-of-range", undefined, "out-of-range"]);
});

test("a region outside the image has no valid pixels", () => {
  const regions: Region[] = [{ ...box, shape: { kind: "spot", x: 99, y: 99 } }];
  expect(reasonOf(plate(0, 20), { regions }, "region.r.mean")).toBe("no-pixels");
});
