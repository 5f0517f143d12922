import { expect, test, vi } from "vitest";
import { nowMs } from "../../../src/core/frame";
import { phycam } from "../../../src/main/cameras/phycam/family";
import { boardLandmarks } from "../../../src/main/simulation/scenes/circuit-board";
import { connectSimulated, inFakeTime, valueAt } from "../../support/simulated-camera";
import { connectPhycam, throughKernel } from "./connect-phycam";

const { blackbody } = boardLandmarks;
const withOptions = (more: Record<string, string>) => ({ address: (address: object) => ({ ...address, ...more }) });

test.each([{}, throughKernel])("waits for a camera that needs 10 s to boot, with %j", async (setup) => {
  const { frame, exchanges } = await connectPhycam("vm-050", { ...setup, faults: ["slow-boot"] });
  expect(nowMs() - exchanges[0]!.timeMs).toBeGreaterThanOrEqual(10_000);
  expect((await frame()).calibration.kind).toBe("linear");
});

test("a transfer that is not acknowledged is logged and made again", async () => {
  const { links, get, exchanges } = await connectPhycam();
  links.inject("lost-reply");
  expect(await get("noise.filter")).toBe("gaussian");
  expect(exchanges.slice(-2).map(({ request, ok }) => [request, ok])).toEqual([
    ["read CONTROL6", false],
    ["read CONTROL6", true],
  ]);
});

test("a silent address is named, with the others to try", async () => {
  await expect(connectPhycam("vm-050", withOptions({ address: "0x5E" }))).rejects.toThrow(
    /No phyCAM answers at address 0x5E on \/dev\/i2c-1.*0x4A, 0x4E/,
  );
});

test("the manual's 8-bit address is understood", async () => {
  expect((await connectPhycam("vm-050", withOptions({ address: "0x94" }))).camera.info.name).toBe("phyCAM VM-050");
});

test("some other chip at the address is refused", async () => {
  const module = await phycam.load();
  const simulate: typeof module.simulate = (model, options) => ({
    ...module.simulate(model, options),
    i2c: { address: 0x4a, transfer: () => Uint8Array.of(0x12, 0x34) },
  });
  const family = { ...phycam, load: async () => ({ ...module, simulate }) };
  await expect(connectSimulated(family, "vm-050")).rejects.toThrow(/sensor type 52, so it is not a VM-050/);
});

test.each<[Record<string, string>, RegExp]>([
  [{ address: "0x90" }, /one of 0x4A, 0x4E, 0x5A, 0x5E/],
  [{ lens: "105" }, /021 or 036 or 050 or 070/],
  [{ bits: "8" }, /bits is a setting of the camera/],
  [{ serial: "/dev/ttyS0" }, /no option "serial"/],
])("refuses the options %j", async (options, message) => {
  await expect(connectPhycam("vm-050", withOptions(options))).rejects.toThrow(message);
});

test("denied permission is passed on", async () => {
  await expect(connectPhycam("vm-050", { faults: ["permission-denied"] })).rejects.toMatchObject({
    failure: "permission",
  });
});

test("a pulled cable fails the video and the settings", async () => {
  const { links, frame, get } = await connectPhycam();
  await frame();
  links.inject("unplug");
  await expect(frame()).rejects.toMatchObject({ failure: "disconnected" });
  await expect(get("noise.filter")).rejects.toMatchObject({ failure: "disconnected" });
});

test("a stall is not taken for waiting on a trigger, and the stream can be given up", async () => {
  const { camera, links } = await connectPhycam();
  links.inject("stall");
  const abort = new AbortController();
  const next = camera.frames!(abort.signal)[Symbol.asyncIterator]().next();
  await vi.advanceTimersByTimeAsync(3000);
  expect(camera.isIdle!()).toBe(false);
  abort.abort();
  expect((await inFakeTime(next)).done).toBe(true);
});

test("dropped and damaged frames are counted", async () => {
  const { links, frame, counters } = await connectPhycam();
  await frame();
  links.inject("drop-frame");
  links.inject("damage-frame");
  await frame();
  expect(counters).toMatchObject({ dropped: 1, damaged: 1 });
});

test.each([{}, { "output.depth": 16 }, { "crop.region": "0,0,16,16" }])(
  "dead data lines are named, and are not a temperature, with %j",
  async (settings) => {
    const { set, frame } = await connectPhycam("vm-050", { faults: ["dead-data-line"] });
    await set(settings);
    expect((await frame()).calibration).toEqual({ kind: "none", reason: expect.stringContaining("data lines") });
  },
);

test("where the port grants another format, the camera follows and the user is told", async () => {
  const { device, frame, get, warnings } = await connectPhycam("vm-051");
  const start = device.video!.start;
  device.video!.start = (mode) => start({ ...mode, fourcc: "GREY" });
  expect(valueAt(await frame(), blackbody)).toBeCloseTo(blackbody.kelvin, 0);
  expect(await get("output.depth")).toBe("8");
  expect(warnings).toEqual([expect.stringContaining("granted GREY 80x66 instead of Y10 80x66")]);
});

test("a port that never grants what is asked is refused", async () => {
  const { frame } = await connectPhycam("vm-050", { faults: ["other-mode"] });
  await expect(frame()).rejects.toThrow(/granted .* instead of .*media-ctl/);
});

test("a format that the camera cannot send is refused", async () => {
  const { device, frame } = await connectPhycam();
  device.video!.start = () => ({ fourcc: "YUYV", width: 640, height: 480 });
  await expect(frame()).rejects.toThrow("granted YUYV 640x480 instead of Y10 32x34");
});
