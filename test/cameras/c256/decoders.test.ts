import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fromHex, toHex } from "../../../src/core/hex";
import { conversionFor } from "../../../src/core/radiometry/conversion";
import { bytesOf, joinBytes } from "../../../src/core/words";
import { decoder } from "../../../src/main/cameras/c256/video/decoder";
import type { DecodedFrame } from "../../../src/main/cameras/family";
import { Options } from "../../../src/main/cameras/options";
import { seededRandom } from "../../../src/main/simulation/random";
import { decodeInChunks } from "../../support/decode-in-chunks";

const decode = (layout: string, bytes: Uint8Array, options = "", scale?: number, chunks?: number[]) =>
  decodeInChunks(decoder(layout, Options.parse(layout, options), scale), bytes, chunks);
const celsius = ({ counts, calibration }: DecodedFrame, at = 0) =>
  conversionFor(calibration).table[counts[at]!]! - 273.15;
const flat = (word: number) => bytesOf(new Uint16Array(256 * 192).fill(word));
const same = (one: Uint16Array, other: Uint16Array) => one.every((word, at) => word === other[at]);

function cds3(lineAt: (row: number) => Uint8Array) {
  const idle = fromHex(`FF0000B6 ${"8010".repeat(6)} FF0000AB ${"8010".repeat(512)}`);
  const head = fromHex(`FF00009D ${"8010".repeat(6)} FF000080`);
  return joinBytes([idle, ...Array.from({ length: 192 }, (_, row) => [head, lineAt(row)]).flat(), idle]);
}

const PICTURE = fromHex("8078".repeat(256));
const lineOf = (words: Uint16Array) => (row: number) =>
  joinBytes([PICTURE, bytesOf(words.subarray(row * 256, row * 256 + 256))]);
const scene = (seed: number) => {
  const random = seededRandom(seed);
  // Around 0x0BFF and 0x0C00, whose bytes are those of a reference code.
  return new Uint16Array(256 * 192).map(() => 3068 + random() * 8);
};

describe("CDS3", () => {
  test("a real module's line gives its picture and its temperatures", () => {
    const line = fromHex(`80788078 80768076 ${"8076".repeat(252)} D20BD20B D00BD00B ${"A20B".repeat(252)}`);
    const [frame] = decode(
      "cds3",
      cds3(() => line),
    ).frames;
    expect([0, 2, 255].map((at) => celsius(frame!, at).toFixed(3))).toEqual(["29.400", "29.200", "24.600"]);
    const [picture] = decode(
      "cds3",
      cds3(() => line),
      "show=picture",
    ).frames;
    expect([...picture!.counts.subarray(256, 260)]).toEqual([120, 120, 118, 118]);
    expect(toHex(picture!.rgb!.subarray(0, 3))).toBe("78 78 78");
  });

  test("a whole reference code inside a line's data is data", () => {
    const words = scene(1);
    words.set([0x00ff, 0xb600], 300);
    expect(same(decode("cds3", cds3(lineOf(words))).frames[0]!.counts, words)).toBe(true);
  });

  const scenes = [1, 2, 3].map(scene);
  const streams = scenes.map((words) => cds3(lineOf(words)));

  test("any chunking gives the same frames", () => {
    fc.assert(
      fc.property(fc.array(fc.integer({ min: 1, max: 5000 }), { maxLength: 6 }), (chunks) => {
        const { frames, damaged } = decode("cds3", joinBytes(streams), "", undefined, [...chunks, 1, 1021]);
        expect([damaged, ...frames.map(({ counts }, at) => same(counts, scenes[at]!))]).toEqual([0, true, true, true]);
      }),
      { numRuns: 20 },
    );
  });

  test("bytes lost anywhere cost that frame at most, and never shift one", () => {
    const middle = streams[1]!;
    const place = fc.oneof(
      fc.integer({ min: 1100, max: middle.length - 1400 }),
      fc.integer({ min: middle.length - 2200, max: middle.length - 1400 }),
    );
    fc.assert(
      fc.property(place, fc.integer({ min: 1, max: 300 }), (at, lost) => {
        const bytes = joinBytes([streams[0]!, middle.subarray(0, at), middle.subarray(at + lost), streams[2]!]);
        const { frames, damaged } = decode("cds3", bytes);
        const found = frames.map(({ counts }) => scenes.findIndex((words) => same(words, counts)));
        expect([
          [0, 0, 1, 2],
          [1, 0, 2],
        ]).toContainEqual([damaged, ...found]);
      }),
    );
  });

  test("a capture that starts or stops inside a frame counts it, but one that stops with its last line keeps it", () => {
    const [stream] = streams as [Uint8Array];
    const outcome = (bytes: Uint8Array) => {
      const { frames, damaged } = decode("cds3", bytes);
      return [frames.length, damaged];
    };
    expect(outcome(stream.subarray(5000))).toEqual([0, 1]);
    expect(outcome(stream.subarray(0, -1045))).toEqual([0, 1]);
    expect(outcome(stream.subarray(0, -1044))).toEqual([1, 0]);
  });
});

describe("scales", () => {
  const read = (word: number, options = "", scale?: number) =>
    decode("lvcmos", flat(word), `source=temp,${options}`, scale).frames[0]!;

  test.each([
    ["k10", 2956, 22.4],
    ["k10", 3073, 34.1],
    ["k10", 2534, -19.8],
    ["two-slope", 1886, 23],
    ["two-slope", 7300, 203.467],
    ["two-slope", 9000, 106.8],
    ["k16", 4740, 23.1],
    ["body", 6000, 36.8],
  ])("%s reads %d as %d °C", (scale, word, expected) => {
    expect(celsius(read(word, `scale=${scale}`))).toBeCloseTo(expected, 3);
  });

  test("the user's kelvin per count is taken as it is, and still marked", () => {
    const frame = read(6000, "", 0.05);
    expect(celsius(frame)).toBeCloseTo(26.85, 3);
    expect(frame.calibration).toMatchObject({ assumed: expect.stringContaining("0.05 K") });
    expect(() => read(6000, "scale=k16", 0.05)).toThrow("not both");
  });

  test("a room in another scale gives counts and that scale's name, not -84 °C", () => {
    expect(read(1890).calibration).toEqual({ kind: "none", reason: expect.stringContaining("scale=two-slope") });
    const lines = joinBytes(new Array(192).fill(joinBytes([PICTURE, flat(18950).subarray(0, 512)])));
    expect(decode("c256-mipi", lines).frames[0]!.calibration).toMatchObject({
      reason: expect.stringContaining("scale=k64"),
    });
    expect(celsius(decode("c256-mipi", lines, "scale=k64").frames[0]!)).toBeCloseTo(22.944, 3);
  });

  test("words beyond -20 to 550 °C are marked", () => {
    expect(conversionFor(read(3000).calibration)).toMatchObject({ minValidCount: 2532, maxValidCount: 8232 });
  });

  test("the two bits that the 14 data lines do not carry are ignored", () => {
    expect(celsius(read(0xc000 | 2956))).toBeCloseTo(22.4, 3);
  });
});

test("LVCMOS stays in counts unless it is said to carry temperatures", () => {
  expect(decode("lvcmos", flat(3000)).frames[0]!.calibration).toMatchObject({ kind: "none", acceptsScale: true });
});

test("filler is no frame", () => {
  expect(decode("c256-mipi", fromHex("8010".repeat(512 * 192)))).toEqual({ frames: [], damaged: 1 });
});

test.each(["cds2", "cds3", "c256-mipi", "lvcmos"])("%s gives whole frames or none from any bytes", (layout) => {
  const pieces = ["FF000080", "FF00009D", "FF0000B6", "FF0000", "00", "D20B".repeat(512), "FF".repeat(70_000)].map(
    fromHex,
  );
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 40, size: "max" }), (parts) => {
      const bytes = joinBytes(parts);
      const { frames } = decode(layout, bytes);
      expect(frames.length).toBeLessThanOrEqual(bytes.length / (256 * 192 * 2));
      expect(frames.filter(({ counts }) => counts.length !== 256 * 192)).toEqual([]);
    }),
    { numRuns: 30 },
  );
});
