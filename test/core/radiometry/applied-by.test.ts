import { expect, test } from "vitest";
import { appliedBy } from "../../../src/core/radiometry/applied-by";
import { linearCalibration } from "../../../src/core/radiometry/calibration";
import { neutralParameters } from "../../../src/core/radiometry/parameters";
import { planckCamera } from "./reference-camera";

const grey = { ...neutralParameters, emissivity: 0.9 };
const correcting = linearCalibration(0.01, { parameters: { ...grey, transmission: 0.99394 } });

test("with a black body and no air, nobody applies anything", () => {
  expect(new Set(Object.values(appliedBy(linearCalibration(0.01), {})))).toEqual(new Set(["nobody"]));
});

test("a camera's value is the camera's until the user gives another", () => {
  expect(appliedBy(correcting, {})).toMatchObject({ emissivity: "camera", reflectedK: "camera", windowK: "nobody" });
  expect(appliedBy(correcting, { emissivity: 0.9 }).emissivity).toBe("camera");
  expect(appliedBy(correcting, { emissivity: 1 })).toMatchObject({ emissivity: "host", transmission: "camera" });
});

test("a value that the camera holds to no effect is the host's once it matters", () => {
  expect(appliedBy(linearCalibration(0.01), { emissivity: 0.5 })).toMatchObject({ reflectedK: "host", airK: "nobody" });
});

test("a distance is the camera's where it comes to the transmission that the camera has", () => {
  expect([{}, { distanceM: 1 }, { distanceM: 9 }].map((each) => appliedBy(correcting, each).distanceM)).toEqual([
    "nobody",
    "camera",
    "host",
  ]);
});

test("raw counts have nothing applied, so the host applies even what the file stores", () => {
  expect(appliedBy({ ...planckCamera, parameters: grey }, {}).emissivity).toBe("host");
});
