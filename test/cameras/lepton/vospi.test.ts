import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../../../src/core/errors";
import { fromHex } from "../../../src/core/hex";
import { bytesOf, joinBytes } from "../../../src/core/words";
import { crc16 } from "../../../src/main/cameras/crc16";
import { captureDecoder } from "../../../src/main/cameras/lepton/video/capture-decoder";
import { usbFormatOf } from "../../../src/main/cameras/lepton/video/usb-frame";
import { encodePacket } from "../../../src/main/cameras/lepton/video/vospi-packet";
import { Options } from "../../../src/main/cameras/options";

const PACKET = 164;
const discard = Uint8Array.of(0x1f, 0xff, 0xff, 0xff, 0xdc, 0xd0, 0xdc, 0xad, ...new Uint8Array(156));

function decode(as: string, chunks: Uint8Array[], scale?: number) {
  const [layout = "", ...options] = as.split(",");
  const decoder = captureDecoder(layout, Options.parse(layout, options.join()), scale);
  const frames = [...chunks.flatMap((chunk) => decoder.push(chunk)), ...decoder.finish()];
  return { frames, damaged: decoder.damaged, counters: frames.map(({ telemetry }) => telemetry.frameCounter) };
}

const pixels = (length: number, seed: number) => new Uint16Array(length).map((_, at) => 29000 + ((at + seed) % 4999));

function telemetry(counter: number, length: number) {
  const words = Object.assign(new Uint16Array(length), { 0: 14, 3: 0x0830, 20: counter, 24: 30215, 208: 1, 209: 1 });
  words.set([8192, 29515, 8192, 29515, 8192, 0, 29515, 29515], 99);
  return words;
}

function segment(payloads: Uint8Array, number: number, payloadBytes = 160) {
  const length = payloads.length / payloadBytes;
  return joinBytes(
    Array.from({ length }, (_, at) =>
      encodePacket(at, number, payloads.subarray(at * payloadBytes, (at + 1) * payloadBytes)),
    ),
  );
}

/** The four segments of a 160x120 frame, or an 80x60 frame as one. */
function frame(width: 80 | 160, where: string, seed: number, counter = seed) {
  const rows = where ? telemetry(counter, width === 80 ? 240 : 320) : new Uint16Array(0);
  const parts = [bytesOf(pixels(width * width * 0.75, seed), "big"), bytesOf(rows, "big")];
  const bytes = joinBytes(where === "header" ? parts.reverse() : parts);
  const quarter = bytes.length / 4;
  if (width === 80) return [segment(bytes, 0)];
  return [0, 1, 2, 3].map((at) => segment(bytes.subarray(at * quarter, (at + 1) * quarter), at + 1));
}

const invalid = segment(bytesOf(pixels(61 * 80, 0), "big"), 0);
const LARGE = "vospi,size=160x120,telemetry=footer";

test("the CRC gives the published values", () => {
  expect(crc16(new TextEncoder().encode("123456789"), 0)).toBe(0x31c3);
  expect(crc16(Uint8Array.of(0x6e), 0)).toBe(0x8d68);
  const ramp = new Uint8Array(160).map((_, at) => at);
  expect(encodePacket(20, 3, ramp).slice(0, 4)).toEqual(fromHex("30 14 07 B6"));
  expect(encodePacket(0, 0, bytesOf(new Uint16Array(80).fill(0x7530), "big")).slice(0, 4)).toEqual(fromHex("00000021"));
});

describe.each([80, 160] as const)("%i wide", (width) => {
  test.each(["", "header", "footer"])("with telemetry '%s', any chunking and any start give the pixels", (where) => {
    const as = `vospi,size=${width}x${width * 0.75}${where && `,telemetry=${where}`}`;
    const stream = joinBytes([0, 1].flatMap((seed) => [discard, discard, ...frame(width, where, seed)]));
    fc.assert(
      fc.property(fc.nat(2 * PACKET), fc.array(fc.nat(stream.length), { maxLength: 12 }), (start, cuts) => {
        const edges = [start, ...cuts.filter((cut) => cut > start).sort((a, b) => a - b)];
        const { frames } = decode(
          as,
          edges.map((edge, at) => stream.subarray(edge, edges[at + 1])),
        );
        const expected = [0, 1].map((seed) => pixels(width * width * 0.75, seed).join());
        expect(frames.map(({ counts }) => counts.join())).toEqual(expected);
      }),
      { numRuns: 12 },
    );
  });
});

test("repeats count once, whether or not the frame counter moves during them", () => {
  const stream = (counterOf: (seed: number, copy: number) => number) =>
    [1, 2].flatMap((seed) => [0, 1, 2].flatMap((copy) => frame(80, "footer", seed, counterOf(seed, copy))));
  const as = "vospi,telemetry=footer";
  expect(
    decode(
      as,
      stream((seed) => seed),
    ).counters,
  ).toEqual([1, 2]);
  expect(
    decode(
      as,
      stream((seed, copy) => 3 * seed + copy),
    ).counters,
  ).toEqual([3, 6]);
});

test("invalid segments are no damage, but a lost, swapped or interrupted one costs its frame", () => {
  const [one, two, three, four] = frame(160, "footer", 2);
  const around = (middle: Uint8Array[]) =>
    decode(LARGE, [...frame(160, "footer", 1), invalid, ...middle, invalid, discard, ...frame(160, "footer", 3)]);
  expect(around([one!, discard, two!, three!, four!])).toMatchObject({ counters: [1, 2, 3], damaged: 0 });
  for (const broken of [
    [one, two, four],
    [two, three, four],
    [one, three, two, four],
    [one, two!.subarray(7), three, four],
    [one, two, three],
  ]) {
    expect(around(broken as Uint8Array[])).toMatchObject({ counters: [1, 3], damaged: 1 });
  }
  // Invalid segments come only between frames, so these are halves of two.
  expect(around([one!, two!, invalid, three!, four!])).toMatchObject({ counters: [1, 3], damaged: 2 });
});

test("a capture that starts at any byte of a discard keeps its first frame", () => {
  const stream = joinBytes([discard, ...frame(80, "footer", 1)]);
  for (let start = 0; start <= PACKET; start++) {
    const chunks = [stream.subarray(start, start + PACKET), stream.subarray(start + PACKET)];
    expect(decode("vospi,telemetry=footer", chunks).counters, `from byte ${start}`).toEqual([1]);
  }
});

test("a capture that ends in mid-frame has one damaged frame", () => {
  expect(decode(LARGE, frame(160, "footer", 1).slice(0, 3))).toMatchObject({ frames: [], damaged: 1 });
});

test("no change to one byte gives wrong pixels", () => {
  const good = frame(80, "", 1)[0]!;
  fc.assert(
    fc.property(fc.nat(good.length - 1), fc.integer({ min: 1, max: 255 }), (at, flip) => {
      const stream = good.slice();
      stream[at]! ^= flip;
      const { frames, damaged } = decode("vospi", [stream]);
      const unchecked = at % PACKET === 0 && (flip & 0x0f) === 0;
      expect(frames.map(({ counts }) => counts.join())).toEqual(unchecked ? [pixels(4800, 1).join()] : []);
      expect(damaged).toBe(unchecked ? 0 : 1);
    }),
  );
});

test("zeros are never a packet, except as a black row under AGC", () => {
  expect(() => decode("vospi", [new Uint8Array(PACKET * 200)])).toThrow("all zeros");
  expect(decode("vospi", [frame(80, "", 1)[0]!.fill(0, 0, PACKET)])).toMatchObject({ frames: [], damaged: 1 });
  const greys = new Uint16Array(4800).fill(200, 80);
  expect(decode("vospi", [segment(bytesOf(greys, "big"), 0)]).frames[0]!.counts).toEqual(greys);
});

test.each([
  ["vospi", frame(80, "header", 1), "size=80x60,telemetry=header"],
  ["vospi,telemetry=header", frame(80, "footer", 1), "size=80x60,telemetry=footer"],
  ["vospi", [...frame(160, "", 1), invalid], "size=160x120."],
  ["vospi,size=160x120", frame(160, "header", 1), "size=160x120,telemetry=header"],
])("the wrong layout %s is answered with the right one", (as, stream, right) => {
  expect(() => decode(as, [joinBytes(stream)])).toThrow(`Give --as vospi,${right}`);
});

test("RGB888 is a picture without temperatures, whatever the scale", () => {
  const rgb = new Uint8Array(4800 * 3).map((_, at) => [255, 0, 0][at % 3]!);
  const [picture] = decode("vospi,format=rgb888", [segment(rgb, 0, 240)], 0.01).frames;
  expect(picture).toMatchObject({ rgb, counts: new Uint16Array(4800).fill(76), calibration: { kind: "none" } });
});

test.each([
  [200, 0.01, "AGC is on"],
  [7800, 0.01, "too low to be temperatures"],
  [30000, undefined, "--scale"],
])("counts of %i with the scale %s stay counts", (count, scale, reason) => {
  const stream = segment(bytesOf(new Uint16Array(4800).fill(count), "big"), 0);
  expect(decode("vospi", [stream], scale).frames[0]!.calibration).toMatchObject({
    kind: "none",
    reason: expect.stringContaining(reason),
  });
});

test.each([
  ["160x122", 19200, 320],
  ["80x63", 4800, 240],
])("PureThermal's %s loses its telemetry rows", (size, length, words) => {
  const stream = [bytesOf(pixels(length, 1)), bytesOf(telemetry(9, words)), new Uint8Array(2 * (length + words) + 5)];
  const { frames, damaged, counters } = decode(`lepton-y16,size=${size}`, stream);
  expect(frames[0]!.counts.join()).toBe(pixels(length, 1).join());
  expect(frames[0]!.calibration).toMatchObject({ kelvinPerCount: 0.01 });
  expect([counters, damaged]).toEqual([[9], 2]);
});

test.each([
  ["BGR3", [0x00, 0x80, 0xff], [255, 128, 0]],
  ["RGBP", [0x1f, 0xf8], [255, 0, 255]],
])("%s is put in red, green, blue order", (fourcc, pixel, rgb) => {
  const format = usbFormatOf({ fourcc, width: 80, height: 60 })!;
  const bytes = new Uint8Array(format.frameBytes).map((_, at) => pixel[at % pixel.length]!);
  expect([...format.decode(bytes).rgb!.subarray(3, 6)]).toEqual(rgb);
});

test.each(["vospi,size=640x512", "vospi,format=rgb888,telemetry=header", "lepton-y16", "lepton-y16,size=160x121"])(
  "the layout %s is refused",
  (as) => expect(() => decode(as, [])).toThrow(InputError),
);

test("any mix of packets and noise gives whole frames or a clear error", () => {
  const pieces = [discard, invalid, ...frame(160, "footer", 1), ...frame(80, "header", 2), new Uint8Array(400)];
  const piece = fc.oneof(fc.constantFrom(...pieces), fc.uint8Array({ maxLength: 400 }));
  const layout = fc.constantFrom("vospi", LARGE, "vospi,format=rgb888", "lepton-y16,size=80x63");
  // Single packets at random never add up to a frame, so whole frames are mixed in.
  const run = fc.oneof(fc.array(piece), fc.constantFrom(frame(160, "footer", 1), frame(80, "header", 2)));
  let decoded = 0;
  fc.assert(
    fc.property(layout, fc.array(run, { maxLength: 5 }), (as, runs) => {
      try {
        for (const { counts, width, height } of decode(as, runs.flat()).frames) {
          expect(counts.length).toBe(width * height);
          decoded++;
        }
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }),
  );
  expect(decoded).toBeGreaterThan(0);
});
