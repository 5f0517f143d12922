import { describe, expect, test } from "vitest";
import { LONG_WAVE_B, signalOf, unitCurve } from "../../../src/core/radiometry/planck";
import { lepton } from "../../../src/main/cameras/lepton/family";
import { Options } from "../../../src/main/cameras/options";
import { boardLandmarks } from "../../../src/main/simulation/scenes/circuit-board";
import { connectSimulated, inFakeTime, valueAt } from "../../support/simulated-camera";

const { blackbody, coldPlate } = boardLandmarks;

describe.each(["spi", "usb"])("on %s", (link) => {
  test.each([
    ["lepton-2.5", {}, "Lepton 2.5", 80, 60],
    ["lepton-3.5", {}, "Lepton 3.5", 160, 120],
    ["camera-15.100", {}, "Camera 15.100", 160, 120],
    ["camera-15.100", { size: "80x60" }, "Camera 15.100", 80, 60],
  ])("%s %o reads the references, each frame once", async (model, variant, name, width, height) => {
    const { camera, nextFrames, counters, warnings } = await connectSimulated(lepton, model, {
      variant: { link, ...variant },
    });
    expect(camera.info).toMatchObject({ name, serialNumber: "2400001", accuracy: { highGain: { kelvin: 5 } } });
    const frames = await nextFrames(4);
    const [first] = frames;
    const declared = camera.info.telemetryFields.map(({ id }) => id);
    expect(Object.keys(first!.telemetry).sort()).toEqual(declared.sort());
    frames.forEach((frame, index) => {
      expect(frame).toMatchObject({ width, height, sequence: first!.sequence + index, status: { ffcDone: true } });
      expect(frame.telemetry.frameCounter).toBe(Number(first!.telemetry.frameCounter) + index);
      expect(frame.calibration).toEqual(first!.calibration);
      expect(Math.abs(frame.timeMs - first!.timeMs - (index * 1000) / 8.7)).toBeLessThan(15);
      expect(Math.abs(valueAt(frame, blackbody) - blackbody.kelvin)).toBeLessThan(0.2);
      expect(Math.abs(valueAt(frame, coldPlate) - coldPlate.kelvin)).toBeLessThan(0.2);
      expect(Math.min(...frame.counts)).toBeGreaterThan(28000);
    });
    expect([counters.dropped, counters.damaged, warnings]).toEqual([0, 0, []]);
  });

  test.each(["1.5", "1.6", "2.0", "3.0", "fs1", "uwfov"])("Lepton %s gives counts and says why", async (model) => {
    const { camera, nextFrames } = await connectSimulated(lepton, `lepton-${model}`, { variant: { link } });
    const [frame] = await nextFrames(1);
    expect(camera.info.name).toBe(`Lepton ${model.toUpperCase()}`);
    expect(frame!.calibration).toEqual({ kind: "none", reason: expect.stringContaining("not radiometric") });
    expect(frame!.telemetry.sensorK).toBeCloseTo(303.15, 1);
  });
});

test.each(["10", "30", "50"])("counts follow radiance less that of a sensor at %s °C", async (sensor) => {
  const { nextFrames } = await connectSimulated(lepton, "lepton-2.0", { variant: { sensor } });
  const [frame] = await nextFrames(1);
  const radiance = (kelvin: number) => signalOf(kelvin, unitCurve(LONG_WAVE_B));
  const ofSensor = radiance(Number(frame!.telemetry.sensorK));
  for (const mark of [blackbody, coldPlate]) {
    expect(Math.abs(valueAt(frame!, mark) - 8192 - 200_000 * (radiance(mark.kelvin) - ofSensor))).toBeLessThan(6);
  }
});

test.each(["8", "9"])("telemetry revision %s tells a running FFC from a finished one", async (revision) => {
  const { nextFrames, controls } = await connectSimulated(lepton, "lepton-2.0", { variant: { revision } });
  expect((await nextFrames(1))[0]!.status).toEqual({ ffcDone: true });
  await inFakeTime(controls.run("ffc.run"));
  const states = (await nextFrames(10)).map(({ status }) => Object.keys(status).join());
  expect(states.filter((state) => state === "ffcRunning").length).toBeGreaterThan(5);
  expect(states.at(-1)).toBe("ffcDone");
});

describe("without a control link", () => {
  test.each([
    ["lepton-2.5", "telemetry.enabled", false, 80, "none"],
    ["lepton-2.5", "telemetry.location", "header", 80, "linear"],
    ["lepton-2.5", "telemetry.location", "footer", 80, "linear"],
    ["lepton-2.5", "video.format", "rgb888", 80, "none"],
    ["lepton-3.5", "telemetry.enabled", false, 160, "none"],
    ["lepton-3.5", "telemetry.location", "header", 160, "linear"],
    ["lepton-3.5", "telemetry.location", "footer", 160, "linear"],
    ["lepton-3.5", "video.format", "rgb888", 160, "none"],
  ])("the format of a %s with %s %s is found by listening", async (model, id, value, width, kind) => {
    const { controls, links, counters } = await connectSimulated(lepton, model);
    await inFakeTime(controls.set("telemetry.enabled", true));
    await inFakeTime(controls.set(id, value));
    const signal = new AbortController().signal;
    const camera = await (await lepton.load()).connect(Options.parse("lepton", "spi=/dev/spidev0.0"), {
      links,
      signal,
      counters,
      logExchange: () => expect.unreachable(),
      warn: () => {},
    });
    const { value: frame } = await inFakeTime(camera.frames!(signal)[Symbol.asyncIterator]().next());
    expect(camera.controls).toBeUndefined();
    expect(frame).toMatchObject({ width, calibration: { kind } });
    expect(frame.rgb !== undefined).toBe(value === "rgb888");
    if (kind === "linear") expect(valueAt(frame, blackbody)).toBeCloseTo(blackbody.kelvin, 0);
  });
});

test("without SPI there are settings and no video", async () => {
  const { camera, controls } = await connectSimulated(lepton, "lepton-3.5", { address: ({ i2c }) => ({ i2c: i2c! }) });
  expect(camera.frames).toBeUndefined();
  expect(await inFakeTime(controls.get("identity.partNumber"))).toBe("500-0771-01");
});

test("a camera with an unknown part number is asked for its size and radiometry", async () => {
  const { camera, nextFrames } = await connectSimulated(lepton, "camera-15.100", {
    address: ({ model, ...links }) => links,
  });
  expect(camera.info).toMatchObject({ name: "Lepton", details: { Array: "160x120" } });
  expect((await nextFrames(1))[0]!.calibration.kind).toBe("linear");
});

test("PureThermal is recognised by its USB ids, and early firmware goes without telemetry", () => {
  const board = { vendorId: 0x1e4e, productId: 0x0100, port: "1-2", videoPath: "/dev/video2" };
  const optionsOf = (product: string) => lepton.recognise!({ ...board, product })?.options;
  expect(optionsOf("PureThermal (fw:v1.3.0)")).toEqual({ video: "/dev/video2" });
  expect(optionsOf("PureThermal (fw:v1.2.1)")).toEqual({ video: "/dev/video2", telemetry: "off" });
  expect(lepton.recognise!({ ...board, productId: 0x0109 })).toBeUndefined();
});

test.each([
  [{}, "Name either"],
  [{ spi: "/dev/spidev0.0", video: "/dev/video0" }, "Name either"],
  [{ spi: "/dev/spidev0.0", speed: "25" }, "from 2.5 to 20"],
])("the address %o is refused", async (address, message) => {
  await expect(connectSimulated(lepton, "lepton-3.5", { address: () => address })).rejects.toThrow(message);
});
