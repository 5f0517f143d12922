import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { decodeLeptonTelemetry } from "../../src/core/lepton-telemetry/decode-lepton-telemetry";
import { bytesOf, wordsOf } from "../../src/core/words";
import { captureDecoder } from "../../src/main/cameras/lepton/video/capture-decoder";
import { encodePacket } from "../../src/main/cameras/lepton/video/vospi-packet";
import { Options } from "../../src/main/cameras/options";
import { lacksReference, referenceFolder } from "../support/outside-tools";

const sample = (name: string) => readFileSync(join(referenceFolder, "samples/lepton", name));
const field = (name: string, key: string) => wordsOf(Buffer.from(JSON.parse(String(sample(name)))[key], "base64"));

describe.skipIf(lacksReference)("data from real Leptons", () => {
  test.each(["tcam_agc_off.tjsn", "tcam_agc_on.tjsn", "telemetry_ffc_imminent.bin"])("telemetry of %s", (name) => {
    const expected = JSON.parse(String(sample("expected.json"))).files[name].telemetry;
    const words = name.endsWith(".bin") ? wordsOf(sample(name)) : field(name, "telemetry");
    const { telemetry, output } = decodeLeptonTelemetry(words);
    const kelvin = (celsius: number) => expect.closeTo(celsius + 273.15, 6);
    const [top, left] = expected.spotRoiRowColRowCol;
    expect(telemetry).toMatchObject({
      uptimeMs: expected.uptimeMs,
      frameCounter: expected.frameCounter,
      frameMeanCounts: expected.frameMeanCounts,
      lastFfcMs: expected.lastFfcMs,
      ffcDesired: expected.ffcDesired,
      ffcState: ["never run", "imminent", "running", "done"][expected.ffcState],
      sensorK: kelvin(expected.fpaC),
      housingK: kelvin(expected.housingC),
      sensorAtFfcK: kelvin(expected.fpaAtLastFfcC),
      housingAtFfcK: kelvin(expected.housingAtLastFfcC),
      spotMeanK: kelvin(expected.spotMeanC),
      spotMaxK: kelvin(expected.spotMaxC),
      spotMinK: kelvin(expected.spotMinC),
      emissivity: expected.emissivityRaw / 8192,
      spotRegion: `${left},${top},2,2`,
      agcRegion: "0,0,160,120",
      gainRegion: "0,0,160,120",
      outputFormat: "Raw14",
      toLowGainK: 388,
      toHighGainPercent: 90,
    });
    expect(output).toMatchObject({ agc: expected.agcOn, tlinear: expected.tlinearOn, kelvinPerCount: 0.01 });
  });

  test("a packet of real pixels has the CRC that FLIR's code gives", () => {
    const row = field("tcam_agc_off.tjsn", "radiometric").slice(70 * 160, 70 * 160 + 80);
    expect([...encodePacket(20, 3, bytesOf(row, "big")).slice(0, 6)]).toEqual([0x30, 0x14, 0x7f, 0x87, 0x70, 0x3b]);
  });

  test("real discard packets are neither frames nor damage", () => {
    const decoder = captureDecoder("vospi", new Options("vospi", { size: "160x120" }), undefined);
    expect([decoder.push(sample("vospi_discard_3packets.bin")), decoder.finish(), decoder.damaged]).toEqual([
      [],
      [],
      0,
    ]);
  });
});
