import { describe, expect, test, vi } from "vitest";
import type { Frame } from "../../../src/core/frame";
import { sleep } from "../../../src/core/sleep";
import { lepton } from "../../../src/main/cameras/lepton/family";
import { boardLandmarks } from "../../../src/main/simulation/scenes/circuit-board";
import { connectSimulated, inFakeTime, valueAt } from "../../support/simulated-camera";

const { blackbody } = boardLandmarks;
const errorK = (frame: Frame) => Math.abs(valueAt(frame, blackbody) - blackbody.kelvin);

describe.each(["spi", "usb"])("on %s", (link) => {
  const connect = (setup: Parameters<typeof connectSimulated>[2] = {}, model = "lepton-2.5") =>
    connectSimulated(lepton, model, { ...setup, variant: { link, ...setup.variant } });

  test("a lost reply is asked for again", async () => {
    const { controls, links } = await connect();
    links.inject("lost-reply");
    expect(await inFakeTime(controls.get("identity.partNumber"))).toBe("500-0763-01");
    expect(await inFakeTime(controls.get("ffc.period"))).toBe(180);
  });

  test("a camera that takes 10 s to boot is waited for", async () => {
    const { camera } = await connect({ faults: ["slow-boot"] });
    expect(camera.info.name).toBe("Lepton 2.5");
  });

  test("denied permission names the device and the fix", async () => {
    await expect(connect({ faults: ["permission-denied"] })).rejects.toThrow(/Permission to open \/dev.*doctor/);
  });

  test("a pulled cable ends the stream with a link error", async () => {
    const { nextFrames, links } = await connect();
    await nextFrames(1);
    links.inject("unplug");
    await expect(nextFrames(3)).rejects.toMatchObject({ failure: "disconnected" });
  });

  test("the stream ends when its signal aborts, and can start again", async () => {
    const { camera, nextFrames } = await connect();
    const stop = new AbortController();
    const stream = camera.frames!(stop.signal)[Symbol.asyncIterator]();
    await inFakeTime(stream.next());
    const waiting = stream.next();
    stop.abort();
    expect((await inFakeTime(waiting, 50)).done).toBe(true);
    expect(errorK((await nextFrames(1))[0]!)).toBeLessThan(0.2);
  });

  test.each([
    ["drop-frame", "dropped"],
    ["damage-frame", "damaged"],
  ] as const)("%s is counted, and leaves a gap in the sequence", async (fault, counter) => {
    const { nextFrames, links, counters } = await connect({}, "lepton-3.5");
    const frames = await nextFrames(1);
    links.inject(fault);
    frames.push(...(await nextFrames(3)));
    expect(counters[counter]).toBe(1);
    expect(frames.at(-1)!.sequence - frames[0]!.sequence).toBe(3 + counters.dropped + counters.damaged);
    expect(Math.max(...frames.map(errorK))).toBeLessThan(0.2);
  });

  test.each([
    ["agc.enabled", "AGC is on"],
    ["radiometry.tlinear", "TLinear is off"],
    ["radiometry.enabled", "Radiometry is off"],
  ])("a change of %s gives counts, the reason and a fix that works", async (id, reason) => {
    const { nextFrames, controls } = await connect();
    await nextFrames(1);
    await inFakeTime(controls.set(id, id === "agc.enabled"));
    const frames = await nextFrames(4);
    for (const frame of frames.filter(({ calibration }) => calibration.kind !== "none")) {
      expect(errorK(frame)).toBeLessThan(0.2);
    }
    const { calibration } = frames.at(-1)!;
    if (calibration.kind !== "none") throw new Error("expected counts");
    expect(calibration.reason).toContain(reason);
    await inFakeTime(controls.run(calibration.fix!.action));
    expect(errorK((await nextFrames(1))[0]!)).toBeLessThan(0.2);
  });

  test.each(["on", "off"])("with telemetry %s no frame has the wrong scale", async (telemetry) => {
    const { nextFrames, controls, counters } = await connect({ address: (address) => ({ ...address, telemetry }) });
    const frames = await nextFrames(1);
    expect("frameCounter" in frames[0]!.telemetry).toBe(telemetry === "on");
    for (const [id, value] of [
      ["radiometry.resolution", "decikelvin"],
      ["radiometry.resolution", "centikelvin"],
      ["gain.mode", "low"],
    ]) {
      // Leaves frames from before the change in the queue.
      await inFakeTime(sleep(400));
      await inFakeTime(controls.set(id!, value));
      frames.push(...(await nextFrames(6)));
    }
    expect(Math.max(...frames.map(errorK))).toBeLessThan(0.6);
    expect(frames.map(({ calibration }) => calibration)).toContainEqual(
      expect.objectContaining({ kelvinPerCount: 0.1 }),
    );
    expect(frames.at(-1)!.status.lowGain).toBe(true);
    expect(counters.dropped).toBe(0);
  });

  test("automatic resolution without telemetry gives counts until it is fixed", async () => {
    const { nextFrames, controls } = await connect({ address: (address) => ({ ...address, telemetry: "off" }) });
    await inFakeTime(controls.set("radiometry.autoResolution", true));
    expect((await nextFrames(1))[0]!.calibration).toMatchObject({ reason: expect.stringContaining("resolution") });
    await inFakeTime(controls.run("radiometry.restore"));
    expect(errorK((await nextFrames(1))[0]!)).toBeLessThan(0.2);
  });
});

test("AGC that was left on shows from the first frame, with or without telemetry", async () => {
  for (const telemetry of ["on", "off"]) {
    const { nextFrames } = await connectSimulated(lepton, "lepton-3.5", {
      variant: { agc: "on" },
      address: (address) => ({ ...address, telemetry }),
    });
    const [frame] = await nextFrames(1);
    expect(Math.max(...frame!.counts)).toBe(255);
    expect(frame!.calibration).toMatchObject({ kind: "none", fix: { label: "Switch AGC off" } });
  }
});

test("a reply held up by an automatic FFC is still the right one", async () => {
  const { controls, nextFrames, exchanges } = await connectSimulated(lepton, "lepton-2.5");
  await inFakeTime(controls.set("ffc.warningFrames", 10));
  await inFakeTime(controls.set("gain.mode", "low"));
  expect((await nextFrames(1))[0]!.status).toMatchObject({ ffcDesired: true, ffcImminent: true });
  expect((await nextFrames(3)).at(-1)!.status.ffcRunning).toBe(true);
  expect(await inFakeTime(controls.get("identity.partNumber"))).toBe("500-0763-01");
  expect(exchanges.at(-1)!.durationMs).toBeGreaterThan(300);
});

test("a corrupt reply is read again, and a set that did not take is sent again", async () => {
  const { controls, device } = await connectSimulated(lepton, "lepton-2.5");
  const transfer = device.i2c!.transfer;
  const once = new Set(["read", "write"]);
  vi.spyOn(device.i2c!, "transfer").mockImplementation((write, length) => {
    const ofData = write[1] === 0x08;
    if (ofData && length === 0 && once.delete("write")) return transfer(write.slice(0, 10), 0);
    const reply = transfer(write, length);
    return ofData && length > 0 && once.delete("read") ? reply.map((byte) => byte ^ 4) : reply;
  });
  expect(await inFakeTime(controls.get("ffc.period"))).toBe(180);
  expect(await inFakeTime(controls.set("ffc.period", 60))).toBe(60);
  expect(once.size).toBe(0);
});

test("a bus where nothing answers is reported", async () => {
  const { links, controls } = await connectSimulated(lepton, "lepton-2.5");
  links.inject("slow-boot");
  await expect(inFakeTime(controls.get("ffc.mode"))).rejects.toThrow("does not answer. Check its wiring");
});

test("with spidev's default buffer the video runs, with a warning", async () => {
  const { nextFrames, warnings } = await connectSimulated(lepton, "lepton-3.5", { faults: ["small-spi-buffer"] });
  expect(Math.max(...(await nextFrames(2)).map(errorK))).toBeLessThan(0.2);
  expect(warnings).toEqual([expect.stringContaining("spidev.bufsiz=65536")]);
});

test("a clock too slow for 160x120 is named", async () => {
  const { nextFrames, warnings } = await connectSimulated(lepton, "lepton-3.5", {
    address: (address) => ({ ...address, speed: "4" }),
  });
  await nextFrames(1);
  expect(warnings).toEqual([expect.stringContaining("over 8.5 MHz")]);
});

test.each([
  ["dead-data-line", "reads only zeros"],
  ["stall", "sends no frames"],
] as const)("on SPI, %s ends in an error and never in a frame", async (fault, message) => {
  const { nextFrames } = await connectSimulated(lepton, "lepton-2.5", { faults: [fault] });
  await expect(nextFrames(1)).rejects.toThrow(message);
});

test("on USB, frames of zeros are counted as damaged and explained", async () => {
  const { nextFrames, links, counters, warnings } = await connectSimulated(lepton, "lepton-2.5", {
    variant: { link: "usb" },
    faults: ["dead-data-line"],
  });
  setTimeout(() => links.inject("clear"), 400);
  expect(errorK((await nextFrames(1))[0]!)).toBeLessThan(0.2);
  expect([counters.damaged, warnings]).toEqual([3, [expect.stringContaining("all zeros")]]);
});

test("another format than was asked for is shown as a picture, with a warning", async () => {
  const { nextFrames, warnings } = await connectSimulated(lepton, "lepton-3.5", {
    variant: { link: "usb" },
    faults: ["other-mode"],
  });
  expect((await nextFrames(1))[0]).toMatchObject({ height: 120, calibration: { kind: "none" } });
  expect(warnings).toEqual(["The video driver granted UYVY 160x120 instead of Y16 160x122."]);
});

test("telemetry that another program moves never becomes pixels", async () => {
  const { nextFrames, device } = await connectSimulated(lepton, "lepton-2.5");
  await nextFrames(1);
  for (const write of [
    [0, 8, 0, 0, 0, 0],
    [0, 6, 0, 2],
    [0, 4, 0x02, 0x1d],
  ]) {
    device.i2c!.transfer(Uint8Array.from(write), 0);
  }
  await expect(nextFrames(1)).rejects.toMatchObject({ failure: "timeout" });
});

test("a consumer that falls behind loses the oldest frames, and they are counted", async () => {
  const { nextFrames, counters } = await connectSimulated(lepton, "lepton-2.0");
  const [first] = await nextFrames(1);
  await inFakeTime(sleep(4200));
  const dropped = counters.dropped;
  expect(dropped).toBeGreaterThan(0);
  expect((await nextFrames(1))[0]!.sequence).toBe(first!.sequence + 1 + dropped);
});

test("an overheating camera says so, and refuses an FFC with its shutter", async () => {
  const { nextFrames, controls } = await connectSimulated(lepton, "lepton-3.5", { variant: { sensor: "85" } });
  expect((await nextFrames(1))[0]!.status).toEqual({ ffcDesired: true, shutterLockout: true, overtemperature: true });
  await expect(inFakeTime(controls.run("ffc.run"))).rejects.toThrow("too hot");
});
