import { describe, expect, test } from "vitest";
import type { Frame } from "../../../src/core/frame";
import { toHex } from "../../../src/core/hex";
import { lepton } from "../../../src/main/cameras/lepton/family";
import { profiles } from "../../../src/main/cameras/lepton/models";
import { commands } from "../../../src/main/cameras/lepton/protocol/commands";
import { boardLandmarks } from "../../../src/main/simulation/scenes/circuit-board";
import { connectSimulated, inFakeTime, valueAt } from "../../support/simulated-camera";
import { walkSettings } from "../../support/walk-settings";

const { blackbody, shield } = boardLandmarks;

async function connect(model: string, variant: Record<string, string> = {}) {
  const camera = await connectSimulated(lepton, model, { variant });
  /** The first frame of a stream that starts after those writes. */
  const frameWith = async (values: Record<string, unknown>) => {
    await camera.stopStream();
    for (const [id, value] of Object.entries(values)) {
      await inFakeTime(camera.controls.set(id, value, { confirmed: true }));
    }
    return (await camera.nextFrames(1))[0]!;
  };
  return { ...camera, frameWith };
}

/** The mean difference between neighbours in the top rows, which see only the room. */
function roughness({ counts, width }: Frame) {
  const top = counts.slice(0, 3 * width);
  return top.reduce((sum, count, at) => sum + Math.abs(count - (top[at - 1] ?? count)), 0) / top.length;
}

describe.each(["spi", "usb"])("on %s", (link) => {
  test.each(Object.keys(link === "spi" ? profiles : lepton.simulated))(
    "every setting of %s takes its bounds and no more",
    async (model) => {
      const { controls, exchanges } = await connect(model, { link });
      const makeRoom = { "radiometry.windowReflection": () => ({ "radiometry.windowTransmission": 0.01 }) };
      expect(await walkSettings(controls, exchanges, makeRoom)).toBeGreaterThan(30);
    },
  );

  test("a reboot returns settings to their defaults, and the video comes back", async () => {
    const { controls, frameWith } = await connect("lepton-2.5", { link });
    expect((await frameWith({ "radiometry.emissivity": 0.5 })).telemetry.emissivity).toBe(0.5);
    await inFakeTime(controls.run("power.reboot"));
    expect((await frameWith({})).telemetry.emissivity).toBe(1);
  });
});

test("every documented command is behind a setting or an action", async () => {
  const { controls, exchanges } = await connect("lepton-3.5");
  const { settings, actions } = controls.description;
  for (const { id } of actions) await inFakeTime(controls.run(id, {}, { confirmed: true }));
  const reached = [
    ...settings.map(({ register }) => register),
    ...exchanges.map(({ request }) => request.split(" ")[1]),
  ];
  // The output format has a command in two modules, and every model has the other one.
  expect(commands.map(({ name }) => name).filter((name) => !reached.includes(name))).toEqual(["vid.outputFormat"]);
});

test.each([
  ["lepton-2.0", { "ffc.period": 300, "ffc.temperatureStep": 3, "agc.clipHigh": 4800, "radiometry.enabled": false }],
  ["lepton-2.5", { "ffc.period": 180, "spot.region": { x: 39, y: 29, width: 2, height: 2 }, "ffc.frames": "8" }],
  [
    "lepton-3.5",
    {
      "ffc.temperatureStep": 1.5,
      "gain.toLowTemperature": 115,
      "radiometry.reflectedTemperature": 22,
      "focus.region": { x: 1, y: 1, width: 158, height: 118 },
    },
  ],
])("%s has the manuals' defaults", async (model, defaults) => {
  const { controls } = await connect(model);
  for (const [id, value] of Object.entries(defaults)) {
    expect(await inFakeTime(controls.get(id)), id).toEqual(value);
    expect(controls.description.settings.find((setting) => setting.id === id)!.default, id).toEqual(value);
  }
});

test("emissivity set in the camera corrects the reading, and the host does not apply it again", async () => {
  const { frameWith } = await connect("lepton-3.5");
  const plain = await frameWith({});
  const corrected = await frameWith({ "radiometry.emissivity": shield.emissivity });
  expect(valueAt(plain, shield)).toBeLessThan(shield.kelvin - 15);
  expect(Math.abs(valueAt(corrected, shield) - shield.kelvin)).toBeLessThan(0.4);
  expect(Math.abs(valueAt(corrected, shield, { emissivity: 0.3 }) - shield.kelvin)).toBeLessThan(0.4);
  expect(Math.abs(valueAt(corrected, blackbody, { emissivity: 1 }) - blackbody.kelvin)).toBeLessThan(0.2);
});

test("each scene parameter and region reaches its own telemetry field", async () => {
  const { frameWith } = await connect("lepton-2.5");
  const { telemetry } = await frameWith({
    "radiometry.reflectedTemperature": 26.85,
    "radiometry.transmission": 0.75,
    "radiometry.airTemperature": 27.85,
    "radiometry.windowTransmission": 0.5,
    "radiometry.windowTemperature": 28.85,
    "radiometry.windowReflection": 0.25,
    "radiometry.windowReflectedTemperature": 29.85,
    "agc.region": "1,2,30,40",
    "gain.mode": "auto",
    "gain.region": "5,6,70,8",
    "ffc.frames": 32,
  });
  expect(telemetry).toMatchObject({ reflectedK: 300, airK: 301, windowK: 302, windowReflectedK: 303, ffcFrames: 32 });
  expect(telemetry).toMatchObject({ airTransmission: 0.75, windowTransmission: 0.5, windowReflection: 0.25 });
  expect(telemetry).toMatchObject({ agcRegion: "1,2,30,40", gainRegion: "5,6,70,8" });
});

test("a window cannot reflect what it lets through", async () => {
  const { controls } = await connect("lepton-2.5");
  await expect(inFakeTime(controls.set("radiometry.windowReflection", 0.1))).rejects.toThrow("at most 0.");
});

test("the spot meter reads its region, also with AGC on", async () => {
  const { frameWith, controls } = await connect("lepton-3.5");
  const { telemetry } = await frameWith({ "spot.region": "139,29,3,2", "agc.enabled": true });
  expect(telemetry).toMatchObject({ spotRegion: "139,29,3,2", spotPixels: 6 });
  expect(telemetry.spotMeanK).toBeCloseTo(blackbody.kelvin, 0);
  expect(await inFakeTime(controls.get("spot.mean"))).toBeCloseTo(50, 0);
});

test("automatic gain follows its thresholds, and automatic resolution follows the gain", async () => {
  const { frameWith, nextFrames } = await connect("lepton-2.5");
  await frameWith({
    "gain.mode": "auto",
    "radiometry.autoResolution": true,
    "gain.toHighTemperature": 0,
    "gain.toLowTemperature": 20,
  });
  const frame = (await nextFrames(2))[1]!;
  expect(frame).toMatchObject({ status: { lowGain: true, ffcDesired: true }, calibration: { kelvinPerCount: 0.1 } });
  expect(valueAt(frame, blackbody)).toBeCloseTo(blackbody.kelvin, 0);
});

test("AGC settings change the greys", async () => {
  const { frameWith } = await connect("lepton-2.5");
  const mean = ({ counts }: Frame) => counts.reduce((sum, count) => sum + count, 0) / counts.length;
  const equalised = await frameWith({ "agc.enabled": true, "agc.damping": 0, "agc.clipLow": 0, "agc.emptyBin": 0 });
  // Equalised, a pixel's grey is the share of pixels that are no brighter.
  const { counts } = equalised;
  for (const grey of new Set(counts)) {
    const share = counts.filter((count) => count <= grey).length / counts.length;
    expect(Math.abs(grey - 255 * share), `grey ${grey}`).toBeLessThan(0.51);
  }
  expect(Math.max(...(await frameWith({ "agc.outputScale": "14-bit" })).counts)).toBe(16383);
  expect(mean(await frameWith({ "agc.outputScale": "8-bit", "agc.policy": "linear" }))).toBeLessThan(80);
  expect(valueAt(await frameWith({ "agc.region": "0,0,80,3" }), shield)).toBe(255);
});

test("RGB888 uses the uploaded palette, and the fix brings temperatures back", async () => {
  const { frameWith, controls } = await connect("lepton-3.5");
  const palette = new Uint8Array(768).map((_, at) => [at / 3, 7, 9][at % 3]!);
  const { rgb, telemetry, calibration } = await frameWith({
    "video.userPalette": toHex(palette),
    "video.palette": "user",
    "video.format": "rgb888",
  });
  expect([rgb![1], rgb![2], telemetry]).toEqual([7, 9, {}]);
  expect(calibration).toMatchObject({ kind: "none", fix: { action: "radiometry.restore" } });
  await inFakeTime(controls.run("radiometry.restore"));
  expect(valueAt(await frameWith({}), blackbody)).toBeCloseTo(blackbody.kelvin, 0);
});

test("filters, the shutter and freezing show in the picture", async () => {
  const { frameWith, nextFrames } = await connect("lepton-3.5");
  const filtered = roughness(await frameWith({}));
  for (const id of ["filter.temporal", "filter.columnNoise", "filter.pixelNoise"]) {
    expect(roughness(await frameWith({ [id]: false })), id).toBeGreaterThan(1.5 * filtered);
    await frameWith({ [id]: true });
  }
  expect(Math.min(...(await frameWith({ "filter.badPixels": false })).counts)).toBe(0);
  expect(valueAt(await frameWith({ "shutter.position": "closed" }), blackbody)).toBeCloseTo(303.15, 0);
  const frozen = await frameWith({ "video.freeze": true, "shutter.position": "open" });
  expect((await nextFrames(1))[0]!.counts.join()).toBe(frozen.counts.join());
});

test("telemetry that the user switches off stays off", async () => {
  const { frameWith } = await connect("lepton-2.5");
  const frame = await frameWith({ "telemetry.enabled": false });
  expect(frame.telemetry).toEqual({});
  expect(valueAt(frame, blackbody)).toBeCloseTo(blackbody.kelvin, 0);
});

test("the camera is idle while its output is off or it is powered down", async () => {
  const { camera, controls, frameWith } = await connect("lepton-2.5");
  await inFakeTime(controls.set("video.enabled", false));
  const stop = new AbortController();
  const waiting = camera.frames!(stop.signal)[Symbol.asyncIterator]().next();
  setTimeout(() => stop.abort(), 6000);
  expect([(await inFakeTime(waiting)).done, camera.isIdle!()]).toEqual([true, true]);
  await frameWith({ "video.enabled": true });
  expect(camera.isIdle!()).toBe(false);

  await inFakeTime(controls.run("power.down", {}, { confirmed: true }));
  expect(camera.isIdle!()).toBe(true);
  await expect(inFakeTime(controls.get("ffc.mode"))).rejects.toThrow("power.wake");
  await inFakeTime(controls.run("power.wake"));
  expect((await frameWith({})).calibration.kind).toBe("linear");
});

test("traffic is logged in words and in hex", async () => {
  const { controls, exchanges } = await connect("lepton-2.5");
  expect(await inFakeTime(controls.sendConsoleLine("set 0x4855 05 00 00 00"))).toBe("done");
  expect(await inFakeTime(controls.sendConsoleLine("GET oem.gpiomode"))).toBe("value=5 [05 00 00 00]");
  expect(exchanges.slice(-2)).toMatchObject([
    { request: "set oem.gpioMode value=5", requestHex: "48 55 05 00 00 00", ok: true },
    { request: "get oem.gpioMode", reply: "value=5", replyHex: "05 00 00 00" },
  ]);
  for (const line of controls.description.console.examples) await inFakeTime(controls.sendConsoleLine(line));
});
