import { expect, test } from "vitest";
import { boson } from "../../../src/main/cameras/boson/family";
import { boardLandmarks } from "../../../src/main/simulation/scenes/circuit-board";
import { connectSimulated, inFakeTime, valueAt } from "../../support/simulated-camera";

const { blackbody } = boardLandmarks;

test.each([
  ["boson-640", 640, 512, 32],
  ["boson-320", 320, 256, 34],
])("%s reads the blackbody at its true temperature", async (model, width, height, fov) => {
  const { camera, nextFrames, warnings } = await connectSimulated(boson, model);
  const [first, second] = await nextFrames(2);
  expect(first).toMatchObject({
    width,
    height,
    status: { ffcDone: true },
    telemetry: { gainMode: "high", sensorK: 305.1 },
  });
  expect(first!.counts).toHaveLength(width * height);
  expect(Math.abs(valueAt(first!, blackbody) - blackbody.kelvin)).toBeLessThan(0.2);
  expect(second!.calibration).toBe(first!.calibration);
  expect(second!.telemetry.frameCounter).toBe(Number(first!.telemetry.frameCounter) + 1);
  expect(camera.info).toMatchObject({ model: `Boson ${width}`, horizontalFovDeg: fov, frameRateHz: 60 });
  expect(warnings).toEqual([]);
});

test("an FFC holds the image, is marked, and ends", async () => {
  const { controls, nextFrames } = await connectSimulated(boson, "boson-320");
  await nextFrames(1);
  await inFakeTime(controls.run("ffc.run"));
  const frames = await nextFrames(26);
  const held = frames.filter(({ status }) => status.ffcRunning);
  expect(held.length).toBeGreaterThan(8);
  expect(Buffer.from(held[0]!.counts).equals(Buffer.from(held.at(-1)!.counts))).toBe(true);
  expect(frames.at(-1)!.status).toEqual({ ffcDone: true });
});
