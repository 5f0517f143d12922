import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { inflateRawSync } from "node:zlib";
import { McapWriter, TempBuffer } from "@mcap/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../src/core/errors";
import type { Frame } from "../../src/core/frame";
import { linearCalibration } from "../../src/core/radiometry/calibration";
import { timelineSource } from "../../src/core/timeline-source";
import { recordedWorkspace } from "../../src/main/engine/storage/recorded-workspace";
import { bytesInMemory, type InputFile } from "../../src/main/files/input-file";
import { decodeFrame } from "../../src/main/files/mcap/decode-frame";
import { encodeFrame } from "../../src/main/files/mcap/encode-frame";
import { huffmanDeflate } from "../../src/main/files/mcap/huffman-deflate";
import { readMcap } from "../../src/main/files/mcap/read-mcap";
import { exported, open, planck, readAll, saved } from "../files/support/frames";
import { lacksPythonModules, python } from "../support/outside-tools";
import { collected, encoded, frameAt, libraryReader, numbers, START_MS } from "./support/recordings";

const frames = numbers(40).map((index) => frameAt(index));
const { bytes, ends } = encoded(frames, 5);

async function inMemory(content: Buffer, onRead = (_bytes: number) => {}) {
  const read = (at: number, length: number) => {
    const part = bytesInMemory(content).read(at, length);
    onRead(part.length);
    return part;
  };
  return timelineSource(await readMcap({ name: "run.mcap", size: content.length, read } as InputFile, {}));
}

test("zlib reads our DEFLATE, also where Huffman's codes would be too long", () => {
  const skewed = Uint8Array.from(numbers(24).flatMap((symbol) => Array(Math.round(1.62 ** symbol)).fill(symbol)));
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 3000, size: "max" }), (data) =>
      inflateRawSync(huffmanDeflate(data)).equals(data),
    ),
    { examples: [[new Uint8Array()], [new Uint8Array(500)], [skewed]] },
  );
});

test("any counts and colours come back exactly, whatever came before them", async () => {
  const image = fc.tuple(fc.integer({ min: 2, max: 3 }), fc.boolean()).chain(([width, coloured]) =>
    fc.record({
      width: fc.constant(width),
      height: fc.constant(2),
      counts: fc.uint16Array({ minLength: 2 * width, maxLength: 2 * width }),
      ...(coloured && { rgb: fc.uint8Array({ minLength: 6 * width, maxLength: 6 * width }) }),
    }),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(image, { minLength: 1, maxLength: 12 }), async (images) => {
      const given = images.map((each, index) => frameAt(index, each));
      expect(await readAll(await inMemory(encoded(given, 5).bytes))).toEqual(given);
    }),
  );
});

test("time, status, telemetry and each kind of calibration belong to the frame", async () => {
  const given = [
    frameAt(0, { calibration: planck, status: { ffcRunning: true }, timeMs: START_MS + 0.125 }),
    frameAt(1, { calibration: linearCalibration(0.1, { validCounts: { min: 1, max: 9 }, assumed: "a guess" }) }),
    frameAt(2, { calibration: { kind: "none", reason: "AGC is on." }, telemetry: { a: "µ", b: true, c: Number.NaN } }),
    frameAt(3, { calibration: { kind: "derived", unit: "deltaK", label: "Rise", perCount: 0.5, offset: -3 } }),
  ];
  const source = await open((await exported(".mcap", given, { emissivity: 0.7 })).path);
  expect(await readAll(source)).toEqual(given);
  expect(source.info).toMatchObject({ model: "Boson 640", serialNumber: "12345" });
  expect((await recordedWorkspace(source)).parameters).toEqual({ emissivity: 0.7 });
});

test("the MCAP library's indexed reader finds every frame, mark and metadata record", async () => {
  const reader = await libraryReader(bytes);
  expect(reader.statistics).toMatchObject({ messageCount: 48n, messageStartTime: BigInt(START_MS) * 1_000_000n });
  const read = (options: object) => collected(reader.readMessages({ validateCrcs: true, ...options }));
  const later = await read({ topics: ["/graybody/frames"], startTime: BigInt(START_MS + 1200) * 1_000_000n });
  expect(later.map(({ sequence }) => sequence)).toEqual(numbers(28, 12));
  const marks = await read({ topics: ["/graybody/marks"] });
  expect(JSON.parse(Buffer.from(marks[2]!.data).toString())).toMatchObject({ index: 10, text: "At 10" });
  const [source] = await collected(reader.readMetadata({ name: "graybody.source" }));
  expect(JSON.parse(source!.metadata.get("json")!).serialNumber).toBe("12345");
});

test.skipIf(lacksPythonModules("numpy"))("the NumPy reader in the docs reads every predictor, and a cut file", () => {
  const shifted = (by: number, index: number) =>
    frameAt(index, { width: 80, counts: frameAt(0, { width: 80 }).counts.map((count) => count + by) });
  const smooth = frameAt(3, { width: 80, counts: Uint16Array.from({ length: 960 }, (_, n) => 65_000 + n) });
  const given = [shifted(0, 0), shifted(0, 1), shifted(-5000, 2), smooth, ...frames.slice(4, 12)];
  const predictors = [1, 2, 3].map((at) => encodeFrame(given[at]!, encodeFrame(given[at - 1]!)).parts[0]![0]);
  expect(predictors).toEqual([1, 3, 2]);

  const code = /```python\n(.*?)```/s.exec(readFileSync("docs/recording-format.md", "utf8"))![1];
  const main =
    "import sys\nprint(json.dumps([[d['timeMs'], c.shape, c.ravel().tolist()] for d, c in read_frames(sys.argv[1])]))";
  const numpyReads = (content: Buffer) =>
    JSON.parse(execFileSync(python, ["-W", "error", "-c", `${code}\n${main}`, saved(content)], { encoding: "utf8" }));
  const expected = given.map(({ timeMs, width, height, counts }) => [timeMs, [height, width], [...counts]]);
  const whole = encoded(given, 5);
  expect(numpyReads(whole.bytes)).toEqual(expected);
  expect(numpyReads(whole.bytes.subarray(0, whole.ends[2]! - 200))).toEqual(expected.slice(0, 10));
});

test("a file that is cut at any byte gives every whole chunk, and says so", async () => {
  const chunks = (await libraryReader(bytes)).chunkIndexes.filter(({ messageIndexOffsets }) =>
    messageIndexOffsets.has(1),
  );
  const chunkEnds = chunks.map(({ chunkStartOffset, chunkLength }) => Number(chunkStartOffset + chunkLength));
  const edges = [...chunkEnds, ...ends].flatMap((end): [number][] => [[end - 1], [end], [end + 1]]);
  await fc.assert(
    fc.asyncProperty(fc.noBias(fc.integer({ min: 8, max: bytes.length - 1 })), async (length) => {
      const whole = 5 * chunkEnds.filter((end) => end <= length).length;
      const opening = inMemory(bytes.subarray(0, length));
      if (whole === 0) return void (await expect(opening).rejects.toThrow(/no whole frame/));
      const source = await opening;
      expect(await readAll(source)).toEqual(frames.slice(0, whole));
      expect(source.warnings).toEqual([expect.stringMatching(`cut short.* ${whole} frames are whole`)]);
      expect(await source.timeline!.marks!()).toHaveLength(whole / 5);
      expect((await recordedWorkspace(source)).parameters).toEqual({ emissivity: 0.8 });
    }),
    { examples: edges, numRuns: edges.length + 100 },
  );
});

test("a tail of zeros, as a power cut can leave, is passed over", async () => {
  const source = await inMemory(Buffer.concat([bytes.subarray(0, ends[3]! - 300), Buffer.alloc(700_000)]));
  expect(await readAll(source)).toEqual(frames.slice(0, 15));
});

test("a damaged chunk in the middle costs only its own frames", async () => {
  const source = await inMemory(Buffer.from(bytes).fill(0x55, ends[3]! - 300, ends[3]! - 290));
  expect(await readAll(source)).toEqual(frames.toSpliced(15, 5));
  expect(source.warnings).toEqual(["Frames 15 to 19 are damaged, and are left out."]);
});

const damage = (length: number) =>
  fc.array(fc.tuple(fc.noBias(fc.nat(length - 1)), fc.nat(255)), { minLength: 1, maxLength: 8 });
const spoiled = (original: Buffer, changes: [number, number][]) => {
  const copy = Buffer.from(original);
  for (const [at, value] of changes) copy[at] = value;
  return copy;
};

test("spoiled bytes never give a wrong frame, nor a missing one without a warning", async () => {
  let shortened = 0;
  await fc.assert(
    fc.asyncProperty(damage(bytes.length), async (changes) => {
      let read: Frame[];
      let warnings: string[];
      try {
        const source = await inMemory(spoiled(bytes, changes));
        [read, warnings] = [await readAll(source), source.warnings];
        await source.timeline!.marks!();
        if ((await recordedWorkspace(source)).parameters.emissivity !== 0.8) expect(warnings).not.toEqual([]);
      } catch (error) {
        if (error instanceof InputError) return;
        throw error;
      }
      expect(read).toEqual(read.map(({ sequence }) => frames[sequence]));
      if (read.length === frames.length) return;
      expect(warnings).not.toEqual([]);
      shortened++;
    }),
  );
  expect(shortened).toBeGreaterThan(0);
});

test("a spoiled frame inside a sound chunk is refused in plain words", () => {
  const message = Buffer.concat(encodeFrame(frames[0]!).parts);
  expect(decodeFrame(message, 0).frame.counts).toEqual(frames[0]!.counts);
  let refused = 0;
  fc.assert(
    fc.property(damage(message.length), fc.nat(40), (changes, cut) => {
      try {
        const { frame } = decodeFrame(spoiled(message, changes).subarray(0, message.length - cut), 0);
        expect(frame.counts).toHaveLength(frame.width * frame.height);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        refused++;
      }
    }),
  );
  expect(refused).toBeGreaterThan(0);
});

test("opening and seeking read a small part of a long file, even where its frames vary in size", async () => {
  const noise = Uint16Array.from({ length: 160 * 120 }, (_, n) => Math.imul(n * n, 2654435761) >>> 13);
  const frameOf = (index: number) =>
    index % 1000 < 700
      ? frameAt(index)
      : { ...frameAt(index), width: 160, height: 120, counts: noise.map((count) => count * index) };
  const long = encoded(numbers(4000).map(frameOf), 4).bytes;
  let bytesRead = 0;
  const { timeline } = await inMemory(long, (length) => {
    bytesRead += length;
  });
  expect(long.length).toBeGreaterThan(40e6);
  expect(bytesRead).toBeLessThan(1e6);
  for (const index of [0, 3999, 1, 2345, 699, 700, 1850, 1849, 3000]) {
    bytesRead = 0;
    expect(
      Buffer.from((await timeline!.read(index)).counts.buffer).equals(Buffer.from(frameOf(index).counts.buffer)),
    ).toBe(true);
    expect(bytesRead).toBeLessThan(long.length / 8);
  }
});

test("another program's MCAP file is refused as such", async () => {
  const buffer = new TempBuffer();
  const writer = new McapWriter({ writable: buffer });
  await writer.start({ library: "other", profile: "" });
  await writer.end();
  await expect(open(saved(buffer.get()))).rejects.toThrow(/not a Graybody recording/);
});

test("a version 1 recording opens", async () => {
  const source = await open("test/fixtures/recording-v1.mcap");
  const read = await readAll(source);
  expect(read.map(({ counts, timeMs }) => ({ counts, timeMs }))).toEqual(
    frames.slice(0, 4).map(({ counts, timeMs }) => ({ counts, timeMs })),
  );
  expect(read[3]!.calibration).toMatchObject({ kind: "linear", kelvinPerCount: 0.01 });
  expect(await source.timeline!.marks!()).toMatchObject([{ index: 0 }, { index: 2, kind: "note", text: "At 2" }]);
  expect((await recordedWorkspace(source)).parameters).toEqual({ emissivity: 0.8 });
  expect(source.warnings).toEqual([]);
});
