import { execFileSync } from "node:child_process";
import { closeSync, ftruncateSync, openSync, writeSync } from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { indexBlocks } from "../../src/main/files/flir/index-blocks";
import { InputFile } from "../../src/main/files/input-file";
import { lacks } from "../support/outside-tools";
import { celsiusOf, open, readAll, saved } from "./support/frames";
import { cameraRecord, fffBlock, flirChunk, jpegWith, pixelRecord, words } from "./support/made-files";

const pixels = (first: number): Buffer => words([first, 10000, 10001, 10002, 10003, 10004]);
const block = (first: number): Buffer => fffBlock([cameraRecord(first), pixelRecord(3, 2, pixels(first))]);
const opened = async (...parts: Buffer[]): Promise<{ firsts: number[]; warnings: string[]; damaged: number }> => {
  const source = await open(saved(Buffer.concat(parts)));
  const firsts = (await readAll(source)).map(({ counts }) => counts[0]!);
  return { firsts, warnings: source.warnings, damaged: source.counters.damaged };
};

describe("a SEQ", () => {
  test("may change its layout, byte order and size, hold unknown records and a block among its pixels", async () => {
    const decoy = block(9);
    const source = await open(
      saved(
        Buffer.concat([
          block(1),
          fffBlock(
            [
              pixelRecord(3, 2, pixels(2).swap16(), 1),
              { type: 0x77, subtype: 0, bytes: Buffer.alloc(33) },
              cameraRecord(2),
            ],
            false,
          ),
          fffBlock([cameraRecord(7), pixelRecord(decoy.length / 2, 1, decoy)]),
        ]),
      ),
    );
    const frames = await readAll(source);
    expect(frames.map(({ counts, timeMs, width }) => [counts[0], timeMs, width])).toEqual([
      [1, 1000, 3],
      [2, 2000, 3],
      [0x4646, 7000, decoy.length / 2],
    ]);
    expect([source.info.model, source.warnings]).toEqual(["Caméra", []]);
    expect(celsiusOf(frames[1]!)[1]).toBeCloseTo(1400 / Math.log(101) - 273.15, 3);
    expect(frames[0]!.calibration).toMatchObject({ parameters: { humidity: 0.5 } });
  });

  test.for([1, 5, 70, 200, block(0).length - 1])("that ends %d bytes into a frame opens up to it", async (kept) => {
    const result = await opened(block(1), block(2), block(3).subarray(0, kept));
    expect(result).toEqual({ firsts: [1, 2], damaged: 1, warnings: [expect.stringMatching(/ends short.*2 frames/)] });
  });

  test.for([
    ["a wiped header", block(2).fill(0, 0, 64)],
    ["a frame cut short", block(2).subarray(0, 700)],
  ] as const)("goes on after %s", async ([, broken]) => {
    const result = await opened(block(1), broken, block(3), block(4));
    expect(result).toEqual({ firsts: [1, 3, 4], damaged: 1, warnings: [expect.stringMatching(/damaged in 1 place/)] });
  });

  test("may pad its frames", async () => {
    expect(await opened(block(1), Buffer.alloc(4), block(2), Buffer.alloc(4))).toEqual({
      firsts: [1, 2],
      damaged: 0,
      warnings: [],
    });
  });

  test("of 5 GiB is indexed from a few of its headers, and seeks", async () => {
    const path = saved("");
    const frame = fffBlock([cameraRecord(), pixelRecord(3, 2, Buffer.alloc(4 << 20))]);
    const descriptor = openSync(path, "w");
    for (let index = 0; index < 1300; index++) {
      frame.writeUInt16LE(index, frame.length - (4 << 20));
      writeSync(descriptor, frame, 0, 1400, index * frame.length);
    }
    ftruncateSync(descriptor, 1300 * frame.length);
    closeSync(descriptor);
    const { timeline } = await open(path);
    expect([timeline!.length, (await timeline!.read(1234)).counts[0]]).toEqual([1300, 1234]);

    const file = new InputFile(path);
    const read = vi.spyOn(file, "read");
    indexBlocks(file);
    file.close();
    expect(read.mock.calls.length).toBeLessThan(100);
  });
});

test.skipIf(lacks("ffmpeg"))("a CSQ frame that FFmpeg packed opens, even without its padding", async () => {
  const args = "-v error -f rawvideo -pix_fmt gray16le -s 3x2 -i - -c:v jpegls -f image2pipe -".split(" ");
  const packed = Buffer.concat([execFileSync("ffmpeg", args, { input: pixels(12345) }), Buffer.alloc(8)]);
  const frame = fffBlock([cameraRecord(), pixelRecord(3, 2, packed, 4)]);
  expect(await opened(frame, frame.subarray(0, -4))).toEqual({ firsts: [12345, 12345], damaged: 0, warnings: [] });
  expect((await opened(frame, frame.subarray(0, -12))).firsts).toEqual([12345]);
});

describe("a JPEG", () => {
  const [a, b, c] = [block(5).subarray(0, 500), block(5).subarray(500, 1000), block(5).subarray(1000)];

  test("may have its chunks out of order, or unnumbered", async () => {
    expect((await opened(jpegWith(flirChunk(1, 2, b), flirChunk(0, 2, a), flirChunk(2, 2, c)))).firsts).toEqual([5]);
    expect((await opened(jpegWith(flirChunk(0, 0, a), flirChunk(0, 0, b), flirChunk(0, 0, c)))).firsts).toEqual([5]);
  });

  test("opens without its picture, but not without a chunk", async () => {
    const result = await opened(jpegWith(flirChunk(0, 0, block(5))).subarray(0, -6));
    expect(result).toMatchObject({ firsts: [5], warnings: [expect.stringMatching(/damaged after/)] });
    await expect(opened(jpegWith(flirChunk(0, 2, a), flirChunk(2, 2, c)))).rejects.toThrow(/missing/);
  });
});

test.for([
  ["no constants", (record: Buffer) => record.writeFloatLE(0, 0x58), { kind: "none" }],
  ["pixels of an unknown meaning", (record: Buffer) => record.writeUInt32LE(2, 0x50), { kind: "none" }],
  [
    "an emissivity of 0",
    (record: Buffer) => record.writeFloatLE(0, 0x20),
    { assumed: expect.stringMatching(/emissivity/) },
  ],
] as const)("a file with %s does not pass off a guess as a temperature", async ([, change, calibration]) => {
  const [frame] = await readAll(await open(saved(fffBlock([cameraRecord(0, change), pixelRecord(3, 2, pixels(1))]))));
  expect(frame!.calibration).toMatchObject(calibration);
});
