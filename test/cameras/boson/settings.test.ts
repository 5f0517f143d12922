import { expect, test } from "vitest";
import { boson } from "../../../src/main/cameras/boson/family";
import { commandsById, isRead } from "../../../src/main/cameras/boson/protocol/commands";
import { connectSimulated, inFakeTime } from "../../support/simulated-camera";
import { type MakeRoom, walkSettings } from "../../support/walk-settings";

const makeRoom: MakeRoom = {
  "zoom.column": () => ({ "zoom.level": 48 }),
  "zoom.row": () => ({ "zoom.level": 48 }),
  "analog.mode": () => ({ "analog.needsEncoder": false }),
  "gain.toLowPopulation": () => ({ "gain.toHighPopulation": 100 }),
  "gain.toHighPopulation": () => ({ "gain.toLowPopulation": 100 }),
  "gain.flux.toLowPopulation": () => ({ "gain.flux.toHighPopulation": 100 }),
  "gain.flux.toHighPopulation": () => ({ "gain.flux.toLowPopulation": 100 }),
};

test.each<[string, Record<string, string>, number]>([
  ["boson-640", {}, 190],
  ["boson-320", { radiometric: "no", slow: "", shutter: "no" }, 160],
  ["boson-320", { firmware: "2" }, 80],
])("every setting of %s %o can be walked", { timeout: 120_000 }, async (model, variant, atLeast) => {
  const { controls, exchanges } = await connectSimulated(boson, model, { variant });
  expect(await walkSettings(controls, exchanges, makeRoom)).toBeGreaterThan(atLeast);
});

test("connecting and reading every setting and register sends only getters, and finds the manual's defaults", async () => {
  const { controls, exchanges } = await connectSimulated(boson, "boson-320");
  const readings = await inFakeTime(controls.read());
  for (const { id, default: expected } of controls.description.settings) {
    if (expected !== undefined) expect(readings[id], id).toEqual({ value: expected });
  }
  for (const { id, byteLength } of controls.description.registers) {
    expect(await inFakeTime(controls.readRegister(id)), id).toHaveLength(byteLength);
  }
  expect(exchanges.filter(({ request }) => !/^\w+(Get|lookup)/.test(request))).toEqual([]);
});

test("no command that is retried as a read has a setter's or an operation's shape", () => {
  const reads = [...commandsById.values()].filter(isRead);
  expect(reads.filter(({ reply }) => reply.length === 0)).toEqual([]);
  expect(reads.map(({ name }) => name)).not.toContain("fileOpsFread");
});

test.each<[string, unknown, string[]]>([
  [
    "radiometry.emissivity",
    0.95,
    ["radiometrySetEmissivityTarget value=95", "TLinearRefreshLUT mode=0", "TLinearRefreshLUT mode=1"],
  ],
  [
    "radiometry.airTemperature",
    25,
    ["radiometrySetTempAtmosphere value=298.15", "TLinearRefreshLUT mode=0", "TLinearRefreshLUT mode=1"],
  ],
  ["spotMeter.region", "174,142,17,17", ["spotMeterSetRoi rowStart=142 rowStop=158 colStart=174 colStop=190"]],
  ["ffc.temperatureDelta", 3, ["bosonSetFFCTempThreshold value=30"]],
  ["ffc.mode", "external-auto-table", ["bosonSetTauExtFfcCompatibilityMode value=1", "bosonSetFFCMode ffcMode=2"]],
  ["gain.mode", "low", ["bosonSetGainMode gainMode=1"]],
  ["video.frameSkip", "standby", ["roicSetFrameSkip value=65535"]],
  ["cmos.tap", "t-linear", ["dvoSetType tap=6"]],
  [
    "cmos.chromaOrder",
    "crcb",
    ["dvoSetOutputYCbCrSettings ycbcrFormat=0 cbcrOrder=0 yOrder=0", "dvoApplyCustomSettings"],
  ],
  ["telemetry.encoding", "8b", ["telemetrySetPacking value=2"]],
  ["isotherm.unit", "f", ["isothermSetUnit unit=4"]],
  [
    "isotherm.highGain.band2.from",
    47,
    ["isothermSetTemps table=1 thIsoT1=40 thIsoT2=47 thIsoT3=60 thIsoT4=80 thIsoT5=100"],
  ],
  ["uart.baudRate", "115200", ["uartSetStartupBaudRate value=3"]],
  ["overtemperature.shutdown", false, ["bosonSetPermitThermalShutdownOverride permitThermalShutdownOverride=1"]],
])("%s = %s is sent in the wire's terms", async (id, value, expected) => {
  const { controls, exchanges } = await connectSimulated(boson, "boson-320");
  await inFakeTime(controls.set(id, value, { confirmed: true }));
  expect(exchanges.map(({ request }) => request).filter((request) => !request.includes("Get"))).toEqual(expected);
});

test("the core's own refusal is given in words", async () => {
  const { controls } = await connectSimulated(boson, "boson-320");
  await inFakeTime(controls.set("gain.mode", "automatic"));
  await expect(inFakeTime(controls.set("gain.toHighPopulation", 50))).rejects.toThrow(
    "a value is out of range (status 0x203)",
  );
  await expect(inFakeTime(controls.set("zoom.column", 100))).rejects.toThrow("it reports 160 px");
});
