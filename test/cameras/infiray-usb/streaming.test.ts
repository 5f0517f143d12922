import { expect, test, vi } from "vitest";
import { infirayUsb } from "../../../src/main/cameras/infiray-usb/family";
import { boardLandmarks } from "../../../src/main/simulation/scenes/circuit-board";
import { SimulatedLinks } from "../../../src/main/simulation/simulated-links";
import { LinkError } from "../../../src/main/transports/links";
import { connectSimulated, inFakeTime, valueAt } from "../../support/simulated-camera";

const { blackbody } = boardLandmarks;
const connect = (setup?: Parameters<typeof connectSimulated>[2]) => connectSimulated(infirayUsb, "p2-pro", setup);

test.each(["256x384", "256x386"])("%s reads the blackbody true, and only pixels count", async (size) => {
  const { nextFrames, warnings, camera } = await connect({ variant: { size } });
  const [first, second] = await nextFrames(2);
  expect([first!.width, first!.height, warnings, camera.info.serialNumber]).toEqual([256, 192, [], "SIMP2000001"]);
  expect(Math.abs(valueAt(first!, blackbody) - blackbody.kelvin)).toBeLessThan(0.25);
  expect(first!.counts.every((count) => count > 280 * 64 && count % 4 === 0)).toBe(true);
  expect(second!.calibration).toEqual(first!.calibration);
});

test("the noise of the first two seconds is held back", async () => {
  const { nextFrames } = await connect({ variant: { warmup: "yes" } });
  const startedAtMs = Date.now();
  const [frame] = await nextFrames(1);
  expect(Date.now() - startedAtMs).toBeGreaterThanOrEqual(2000);
  expect(Math.abs(valueAt(frame!, blackbody) - blackbody.kelvin)).toBeLessThan(0.25);
});

test("where the driver grants the picture-only mode, there is a picture and the reason", async () => {
  const [frame] = await (await connect({ faults: ["other-mode"] })).nextFrames(1);
  expect(frame!.calibration).toEqual({ kind: "none", reason: expect.stringContaining("256x192") });
  expect(frame!.rgb).toHaveLength(256 * 192 * 3);
});

test("zeros give counts and the reason, not -273 °C", async () => {
  const [frame] = await (await connect({ faults: ["dead-data-line"] })).nextFrames(1);
  expect(frame!.calibration).toEqual({ kind: "none", reason: expect.stringContaining("zeros") });
});

test("lost and damaged frames are counted", async () => {
  const { nextFrames, links, counters } = await connect();
  await nextFrames(1);
  links.inject("drop-frame");
  links.inject("damage-frame");
  await nextFrames(1);
  expect(counters).toMatchObject({ dropped: 1, damaged: 1 });
});

test("a pulled cable fails the video and the settings", async () => {
  const { nextFrames, links, controls } = await connect();
  await nextFrames(1);
  links.inject("unplug");
  await expect(nextFrames(1)).rejects.toMatchObject({ failure: "disconnected" });
  await expect(inFakeTime(controls.get("gain.mode"))).rejects.toMatchObject({ failure: "disconnected" });
});

test("a stalled stream gives nothing, is not called idle, and ends on request", async () => {
  const { camera } = await connect({ faults: ["stall"] });
  const abort = new AbortController();
  const next = camera.frames!(abort.signal)[Symbol.asyncIterator]().next();
  await vi.advanceTimersByTimeAsync(3000);
  expect(camera.isIdle!()).toBe(false);
  abort.abort();
  expect((await inFakeTime(next)).done).toBe(true);
});

test("a camera that takes 10 s to boot is waited for, and a lost request is repeated", async () => {
  const { controls, links } = await connect({ faults: ["slow-boot"] });
  links.inject("lost-reply");
  expect(await inFakeTime(controls.get("radiometry.distance"))).toBe(0.25);
});

test("without permission for the USB node the video still runs, and without any it says so", async () => {
  vi.spyOn(SimulatedLinks.prototype, "openUsb").mockRejectedValueOnce(new LinkError("permission", "Denied."));
  const { camera, warnings, nextFrames } = await connect();
  expect([camera.controls, warnings[0]]).toEqual([undefined, "The camera's settings are out of reach. Denied."]);
  expect(await nextFrames(1)).toHaveLength(1);
  await expect(connect({ faults: ["permission-denied"] })).rejects.toMatchObject({ failure: "permission" });
});

test("settings work without video", async () => {
  const { camera, controls } = await connect({ address: ({ usb }) => ({ usb: usb! }) });
  expect([camera.frames, await inFakeTime(controls.get("gain.mode"))]).toEqual([undefined, "high"]);
});

test("it recognises its USB ids, and not those of cameras with another layout", () => {
  const nodes = { port: "1-2", videoPath: "/dev/video2", usbPath: "/dev/bus/usb/001/004" };
  const recognise = (vendorId: number, productId: number) => infirayUsb.recognise!({ vendorId, productId, ...nodes });
  expect(recognise(0x0bda, 0x5830)?.options).toEqual({ video: "/dev/video2", usb: "/dev/bus/usb/001/004" });
  expect(recognise(0x3474, 0x4281)?.label).toBe("Thermal Master P2");
  expect([recognise(0x2bdf, 0x0102), recognise(0x3474, 0x45a2)]).toEqual([undefined, undefined]);
});
