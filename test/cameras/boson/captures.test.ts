import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { conversionFor } from "../../../src/core/radiometry/conversion";
import { bytesOf, joinBytes } from "../../../src/core/words";
import { boson } from "../../../src/main/cameras/boson/family";
import { bosonModule } from "../../../src/main/cameras/boson/module";
import { decodeTelemetry, findStatusWord, telemetryFields } from "../../../src/main/cameras/boson/telemetry";
import { Options } from "../../../src/main/cameras/options";
import { decodeInChunks } from "../../support/decode-in-chunks";
import { lacks } from "../../support/outside-tools";

function decoderFor(text: string, scale?: number) {
  const [layout, ...options] = text.split(",");
  return bosonModule.decoder(layout!, Options.parse(layout!, options.join()), scale);
}

/** Written from the manual's table, by word. */
function telemetryRow(width: number, words: Record<number, number[]> = {}) {
  const row = new Uint16Array(width);
  for (const [word, values] of Object.entries({
    42: [0x0001, 0x2345],
    79: [2],
    89: [0x5a5a, 0xa55a, 0xa5a5],
    ...words,
  }))
    row.set(values, Number(word));
  return row;
}

function y16Frame(count: number, words: Record<number, number[]> = {}, first = true) {
  const extra = [bytesOf(telemetryRow(320, words)), new Uint8Array(640)];
  const image = bytesOf(new Uint16Array(320 * 256).fill(count));
  return joinBytes(first ? [...extra, image] : [image, ...extra]);
}

test("telemetry is read as the manual's table has it", () => {
  const row = telemetryRow(320, {
    0: [3, 0x0001, 0x6d94],
    5: [0x3230, 0x3634, 0x3041],
    22: [0, 3, 0, 0, 0, 25868],
    38: [0b1_0110_1001],
    47: [3001, 2995],
    55: [0x0002, 0x0011],
    81: [0xffff, 0xec78],
    140: [0x0002, 0x0001],
    188: [0xffff, 0xfffe],
    193: [2],
    243: [29315, 7, 29000, 10, 20, 30000, 30, 40],
  });
  expect([...bytesOf(row).subarray(84, 88)]).toEqual([0x01, 0x00, 0x45, 0x23]);
  const { telemetry, status } = decodeTelemetry(row);
  expect(telemetry).toMatchObject({
    frameCounter: 0x12345,
    serialNumber: 93588,
    partNumber: "20640A",
    firmware: "3.0.25868",
    ffcState: "imminent",
    gainMode: "automatic",
    sensorK: 300.1,
    lastFfcSensorK: 299.5,
    coreK: 268.15,
    timeStampMs: 0x20001,
    agcBrightnessBias: -2,
    spotAccuracy: 2,
    ffcApplied: true,
    gainApplied: false,
    temporalFilter: true,
    shadingFilter: true,
    spotMean: 29315,
    spotMinRow: 10,
    spotMaxColumn: 40,
    lowPower: false,
  });
  expect(status).toEqual({ ffcImminent: true, ffcDesired: true, tableSwitchDesired: true, overtemperature: true });
  expect(Object.keys(telemetry).sort()).toEqual(telemetryFields.map(({ id }) => id).sort());
});

test("the status is found in whichever word agrees with the serial link", () => {
  expect(decodeTelemetry(telemetryRow(320, { 41: [0b10] })).status).toEqual({ ffcRunning: true });
  const row = telemetryRow(320, { 38: [0x0002, 0, 0, 0b01011] });
  expect(findStatusWord(row, 3, 2)).toBe(41);
  expect(decodeTelemetry(row, 41).status).toEqual({ ffcDone: true });
});

test.each([true, false])("the scale follows each frame's gain state (telemetry first: %s)", (first) => {
  const frames = decoderFor("boson-y16,size=320x258,tlinear").push(
    joinBytes([y16Frame(29315, {}, first), y16Frame(29315, { 79: [0] }, first)]),
  );
  expect(frames.map(({ calibration }) => conversionFor(calibration).table[29315])).toEqual([
    Math.fround(293.15),
    Math.fround(586.3),
  ]);
  expect(frames.map(({ height, counts }) => [height, counts.length, counts.every((count) => count === 29315)])).toEqual(
    Array(2).fill([256, 81920, true]),
  );
});

test("a capture has temperatures only when its scale is known", () => {
  const bare = new Uint8Array(320 * 256 * 2);
  expect(decoderFor("boson-y16,size=320x258").push(y16Frame(1))[0]!.calibration).toMatchObject({
    kind: "none",
    acceptsScale: true,
  });
  expect(decoderFor("boson-y16,size=320x256,tlinear").push(bare)[0]!.calibration.kind).toBe("none");
  expect(decoderFor("boson-y16,size=320x256", 0.02).push(bare)[0]!.calibration).toMatchObject({ kelvinPerCount: 0.02 });
});

test("any chunking gives the same frames, and damaged ones are counted", () => {
  const wire = joinBytes([y16Frame(1), y16Frame(2, { 90: [0x5aa5] }), y16Frame(3), new Uint8Array(9)]);
  fc.assert(
    fc.property(fc.integer({ min: 500, max: 400_000 }), (chunk) => {
      const { frames, damaged } = decodeInChunks(decoderFor("boson-y16,size=320x258"), wire, [chunk]);
      expect([frames.map(({ counts }) => counts[0]), damaged]).toEqual([[1, 3], 2]);
    }),
    { numRuns: 20 },
  );
});

test.each([
  ["boson-cmos16,size=320x258,telemetry=8b", "big", 2, 2],
  ["boson-cmos16,size=640x514,telemetry=8b-swapped", "little", 2, 2],
  ["boson-cmos8,size=320x258", "big", 1, 1],
  ["boson-cmos8,size=640x514,telemetry=8b-swapped", "little", 1, 1],
  ["boson-ycbcr,size=640x514,telemetry=8b", "big", 2, 2],
  ["boson-ycbcr,size=640x514,muxed", "big", 2, 1],
] as const)("%s carries its telemetry a byte a clock", (layout, order, bytesPerPixel, bytesPerClock) => {
  const decoder = decoderFor(layout);
  const width = layout.includes("640") ? 640 : 320;
  const frame = new Uint8Array(decoder.frameBytes!).fill(0x80, 2 * width * bytesPerPixel);
  bytesOf(telemetryRow(160), order).forEach((byte, clock) => {
    frame[clock * bytesPerClock] = byte;
  });
  const [{ telemetry, height, counts }] = decoder.push(frame) as [ReturnType<typeof decoder.push>[0]];
  expect([telemetry.frameCounter, height, counts[0]! & 0xff]).toEqual([0x12345, width * 0.8, 0x80]);
  expect("spotMean" in telemetry).toBe(width === 640);
});

test("big-endian words from a frame grabber", () => {
  const swapped = Buffer.from(y16Frame(29315)).swap16();
  const [frame] = decoderFor("boson-cmos16,size=320x258,endian=big").push(swapped);
  expect([frame!.counts[0], frame!.telemetry.frameCounter]).toEqual([29315, 0x12345]);
});

test.skipIf(lacks("ffmpeg")).each([
  ["boson-420,format=i420", "yuv420p", ""],
  ["boson-420,format=nv12", "nv12", ""],
  ["boson-420,format=nv21", "nv21", ""],
  ["boson-ycbcr", "yuyv422", ""],
  ["boson-ycbcr,order=ycrcb", "yvyu422", ""],
  ["boson-ycbcr,order=cbcry", "uyvy422", ""],
  ["boson-ycbcr,order=crcby", "uyvy422", ",format=yuv422p,swapuv,scale=in_range=full:out_range=full"],
])("%s gives the colours that ffmpeg encoded", (layout, format, filter) => {
  const source = `color=0xc83c1e:size=640x512,format=rgb24,drawbox=320:256:320:256:0x1464dc:fill,scale=out_range=full:out_color_matrix=bt601${filter}`;
  const bytes = execFileSync("ffmpeg", [
    "-v",
    "error",
    "-f",
    "lavfi",
    "-i",
    `${source},format=${format}`,
    "-frames:v",
    "1",
    "-f",
    "rawvideo",
    "-",
  ]);
  const [frame] = decoderFor(`${layout},size=640x512`).push(bytes);
  const seen = [...frame!.rgb!.subarray(0, 3), ...frame!.rgb!.subarray(-3)];
  const errors = [0xc8, 0x3c, 0x1e, 0x14, 0x64, 0xdc].map((channel, at) => Math.abs(channel - seen[at]!));
  expect(Math.max(...errors)).toBeLessThanOrEqual(2);
  expect(frame!.calibration.kind).toBe("none");
});

test.each(Object.keys(boson.layouts))("%s turns noise into frames or counted damage", (layout) => {
  fc.assert(
    fc.property(fc.uint8Array({ minLength: 1 }), fc.constantFrom("640x512", "640x514"), (noise, size) => {
      const decoder = decoderFor(`${layout},size=${size}${layout === "boson-420" ? ",format=nv12" : ""}`);
      const frames = decoder.push(Buffer.alloc(decoder.frameBytes!, noise));
      expect(frames.length + decoder.damaged).toBe(1);
      for (const { counts } of frames) expect(counts.length).toBe(640 * 512);
    }),
    { numRuns: 6 },
  );
});

test("a wrong layout says what it takes", () => {
  expect(() => decoderFor("boson-y16")).toThrow("size=640x514");
  expect(() => decoderFor("boson-y16,size=160x120")).toThrow("640x514 or 320x258");
  expect(() => decoderFor("boson-cmos8,size=320x258,telemetry=16b")).toThrow("8b or 8b-swapped");
});
