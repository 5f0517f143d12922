import { expect, test } from "vitest";
import { boardLandmarks } from "../../../src/main/simulation/scenes/circuit-board";
import { inFakeTime, valueAt } from "../../support/simulated-camera";
import { connectPhycam, throughKernel } from "./connect-phycam";

const { blackbody } = boardLandmarks;
const aroundBlackbody = { "crop.region": "60,8,20,16" };
const middle = { x: 0.5, y: 0.5 };

test("a busy address without a sub-device says what to add", async () => {
  const address = ({ subdev, ...rest }: Record<string, string>) => rest;
  await expect(connectPhycam("vm-050", { ...throughKernel, address })).rejects.toThrow(
    "A kernel driver owns address 0x4A on /dev/i2c-1. Add its sub-device, as in subdev=/dev/v4l-subdev0.",
  );
});

test("connecting and reading every setting sets nothing", async () => {
  const address = ({ subdev }: Record<string, string>) => ({ subdev: subdev! });
  const { controls, writes, camera } = await connectPhycam("vm-051", { ...throughKernel, address });
  await inFakeTime(controls.read());
  expect(camera.info).toMatchObject({ name: "phyCAM VM-051", details: { Control: "Kernel driver" } });
  expect(writes()).toEqual([]);
});

test("settings go to the driver's control ids", async () => {
  const { set, writes } = await connectPhycam("vm-050", throughKernel);
  await set({ "mirror.horizontal": true, "window.mode": "fixed-max", "window.max": 76.85, "tracker2.mode": "above" });
  expect(writes().map(({ requestHex }) => requestHex)).toEqual([
    "0x00980914 0x0001",
    "0x00980003 0x0003",
    "0x00980031 0x0DAC",
    "0x00980019 0x0000 0x0000 0x0003 0x0000",
  ]);
});

test("what the driver does not offer is refused with the reason", async () => {
  const { set, get, run, type } = await connectPhycam("vm-050", throughKernel);
  await expect(set({ "noise.filter": "off" })).rejects.toThrow(/kernel driver does not offer it/);
  await expect(run("trigger.software")).rejects.toThrow(/kernel driver does not offer it/);
  await expect(set({ "trigger.mode": "software" })).rejects.toThrow(/one of continuous, hardware,/);
  await expect(type("read 0")).rejects.toThrow(/kernel driver owns the registers/);
  // Its control would answer with the coldest pixel.
  await expect(get("window.min")).rejects.toThrow(/cannot report/);
});

test("a manual window outlasts the start of the video, which zeroes its lower limit", async () => {
  const { set, frame } = await connectPhycam("vm-050", throughKernel);
  await set({ "window.mode": "manual", "window.min": 10.05, "window.max": 90.05 });
  expect((await frame()).telemetry).toMatchObject({ windowMinK: 283.2, windowMaxK: 363.2 });
  await set({ "window.mode": "fixed-min", "output.depth": 8 });
  expect((await frame()).telemetry.windowMinK).toBe(283.2);
});

test("a cropped frame has temperatures only once its window is known", async () => {
  const { set, frame } = await connectPhycam("vm-051", throughKernel);
  await set(aroundBlackbody);
  expect((await frame()).calibration.kind).toBe("none");
  await set({ "window.mode": "manual", "window.min": 10.05, "window.max": 90.05 });
  expect(valueAt(await frame(), middle)).toBeCloseTo(blackbody.kelvin, 0);
  await set({ "window.mode": "dynamic" });
  await frame();
  await set({ "window.mode": "manual" });
  expect((await frame()).calibration.kind).toBe("none");
});

test("the fix for an unknown window brings the whole image back", async () => {
  const { set, run, frame } = await connectPhycam("vm-051", throughKernel);
  await set(aroundBlackbody);
  const { calibration } = await frame();
  await run(calibration.kind === "none" ? calibration.fix!.action : "");
  expect(valueAt(await frame(), blackbody)).toBeCloseTo(blackbody.kelvin, 0);
});
