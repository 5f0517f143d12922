import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { UsageError } from "../../../src/core/errors";
import { fromHex } from "../../../src/core/hex";
import { bytesOf, joinBytes } from "../../../src/core/words";
import { Options } from "../../../src/main/cameras/options";
import { scaleFactor, windowCalibration } from "../../../src/main/cameras/phycam/protocol/window";
import { decoder } from "../../../src/main/cameras/phycam/video/layout";
import { detectByteOrder } from "../../../src/main/cameras/phycam/video/pixels";
import { kelvinsOf } from "./connect-phycam";

const open = (list: string) => decoder("phycam", Options.parse("phycam", list));
const words = (values: number[], order?: "big") => bytesOf(Uint16Array.from(values), order);

/** Table 30, by hand: scene, trackers, the two flag pixels, the factor as a float, and the window 2590 to 2924. */
const EMBEDDED_ROW = fromHex("0A28 0B54 0ABE 0AC0  0AF0 0000 0B00 0001  01 05  3F43 72F8  0A1E 0B6C");

function embeddedFrame(width: number, height: number, bits: number, count: number, row = EMBEDDED_ROW) {
  const pixels = new Array(width * (height + 2)).fill(0).fill(count, 0, width * height);
  pixels.splice(width * height, row.length, ...Array.from(row, (byte) => byte << (bits - 8)));
  return bits === 8 ? Uint8Array.from(pixels) : words(pixels);
}

describe("the manual's worked examples", () => {
  test("4.6.3: in the window 2590 to 2924 at 8 bits, 21 is 2618 dK", () => {
    expect(scaleFactor({ minDk: 2590, maxDk: 2924 }, 8)).toBeCloseTo(0.763473053892216, 14);
    const [frame] = open("size=1x1,bits=8,window=2590:2924").push(Uint8Array.of(21));
    expect(Math.round(kelvinsOf(frame!)[0]! * 10)).toBe(2618);
  });

  test.each([
    // The manual says 9.95 for the first, but its own limits give 10200 / 1023.
    { window: [2531, 12731], stepDk: 9.97, celsius: [-20, 1000] },
    { window: [6600, 9600], stepDk: 2.93, celsius: [387, 687] },
  ])("figure 17: the window $window at 10 bits", ({ window, stepDk, celsius }) => {
    const [frame] = open(`size=3x1,bits=10,window=${window.join(":")}`).push(words([0, 1, 1023]));
    const [low, next, high] = kelvinsOf(frame!) as [number, number, number];
    expect([low, high].map((kelvin) => Math.round(kelvin - 273.15))).toEqual(celsius);
    expect((next - low) * 10).toBeCloseTo(stepDk, 2);
  });

  test("4.6.1.1: a window of 1023 dK keeps the full resolution at 10 bits", () => {
    expect(windowCalibration({ minDk: 2731, maxDk: 3754 }, 10).kelvinPerCount).toBe(0.1);
  });

  test("4.11: of 1088 pixels, 1024 are the image", () => {
    const stream = open("size=32x34,bits=8");
    expect(stream.frameBytes).toBe(1088);
    expect(stream.push(embeddedFrame(32, 32, 8, 21))[0]!.counts).toEqual(new Uint16Array(1024).fill(21));
  });
});

describe("embedded rows", () => {
  test.each([
    [32, 32, 8],
    [32, 32, 10],
    [80, 64, 12],
  ])("give every field at %ix%i and %i bits", (width, height, bits) => {
    const stream = open(`size=${width}x${height + 2},bits=${bits}`);
    const [frame] = stream.push(embeddedFrame(width, height, bits, 2 ** bits - 1));
    expect(frame).toMatchObject({ width, height, status: { overflow: true } });
    expect(kelvinsOf(frame!)[0]).toBeCloseTo(292.4, 4);
    expect(frame!.telemetry).toEqual({
      sceneMinK: 260,
      sceneMaxK: 290,
      sceneMeanK: 275,
      sceneCentreK: 275.2,
      tracker0K: 280,
      tracker2K: 281.6,
      tracker3K: 0.1,
      overflow: true,
      trackingFlags: "0x05",
      scaleFactor: "0x3F4372F8",
      windowMinK: 259,
      windowMaxK: 292.4,
    });
  });

  test("at the wrong depth make the frame damaged", () => {
    for (const [said, sent] of [
      [12, 10],
      [10, 12],
    ] as const) {
      const stream = open(`size=32x34,bits=${said}`);
      expect([stream.push(embeddedFrame(32, 32, sent, 100)), stream.damaged]).toEqual([[], 1]);
    }
  });

  test("with an empty window give counts", () => {
    const row = joinBytes([EMBEDDED_ROW.subarray(0, 22), fromHex("0B6C 0B6C")]);
    const [frame] = open("size=32x34,bits=8").push(embeddedFrame(32, 32, 8, 9, row));
    expect(frame!.calibration).toEqual({ kind: "none", reason: expect.stringContaining("empty") });
  });
});

test("pixels in the top bits of their words are moved down", () => {
  const read = (values: number[]) => [...open("size=2x1,bits=10,window=1:2").push(words(values))[0]!.counts];
  expect(read([0x0040, 0xffc0])).toEqual([1, 1023]);
  expect(read([0x8020, 0xffff])).toEqual([512, 1023]);
});

test("16 bits are decikelvin, and in the wrong byte order are not temperatures", () => {
  expect(kelvinsOf(open("size=1x1,bits=16").push(fromHex("0B B8"))[0]!)).toEqual([300]);
  expect(kelvinsOf(open("size=1x1,bits=16,endian=little").push(fromHex("B8 0B"))[0]!)).toEqual([300]);
  expect(open("size=1x1,bits=16").push(fromHex("B8 0B"))[0]!.calibration).toHaveProperty(
    "reason",
    expect.stringContaining("endian=little"),
  );
});

test("the byte order is found for any noisy scene, also where both orders are in range", () => {
  const noise = fc.array(fc.integer({ min: 0, max: 12 }), { minLength: 64, maxLength: 64 });
  const order = fc.constantFrom("big" as const, "little" as const);
  fc.assert(
    fc.property(fc.integer({ min: 2531, max: 12700 }), noise, order, (level, offsets, sent) => {
      const pixels = Uint16Array.from(offsets, (offset, index) => level + offset + (index % 2) * 13);
      expect(detectByteOrder(bytesOf(pixels, sent))).toBe(sent);
    }),
    { examples: [[0x0b14, new Array(64).fill(0), "little"]] },
  );
});

test("any chunking gives the same frames, and a partial one is damaged", () => {
  const bytes = joinBytes([embeddedFrame(32, 32, 10, 7), embeddedFrame(32, 32, 10, 900), new Uint8Array(5)]);
  fc.assert(
    fc.property(fc.array(fc.nat(bytes.length), { maxLength: 8 }), (cuts) => {
      const stream = open("size=32x34,bits=10");
      const edges = [0, ...cuts.sort((one, other) => one - other), bytes.length];
      const frames = edges.slice(1).flatMap((end, index) => stream.push(bytes.subarray(edges[index], end)));
      stream.finish();
      expect([frames.map(({ counts }) => counts[1023]), stream.damaged]).toEqual([[7, 900], 1]);
    }),
  );
});

test("any bytes give a frame with a rising scale, a frame in counts, or a damaged one", () => {
  const bits = fc.constantFrom(8, 10, 12, 16);
  fc.assert(
    fc.property(bits, fc.uint8Array({ minLength: 1, maxLength: 61 }), (depth, motif) => {
      const stream = open(`size=32x34,bits=${depth}`);
      const frames = stream.push(new Uint8Array(stream.frameBytes!).map((_, index) => motif[index % motif.length]!));
      expect(frames.length + stream.damaged).toBe(1);
      for (const { calibration, counts } of frames) {
        expect(counts).toHaveLength(1024);
        if (calibration.kind === "linear") expect(calibration.kelvinPerCount).toBeGreaterThan(0);
      }
    }),
  );
});

test.each([
  ["bits=8", /needs the option size/],
  ["size=32x32", /needs the option bits/],
  ["size=32x32,bits=14", /8 or 10 or 12 or 16/],
  ["size=160x120,bits=8", /up to 80x66/],
  ["size=32x32,bits=8,window=2924:2590", /a lower and a higher limit/],
  ["size=32x32,bits=8,window=20.5:40", /whole decikelvin/],
  ["size=32x34,bits=8,window=2590:2924", /carry their own scale/],
  ["size=32x32,bits=10,endian=big", /only with bits=16/],
])("refuses the layout %s", (list, message) => {
  expect(() => open(list)).toThrow(UsageError);
  expect(() => open(list)).toThrow(message);
});
