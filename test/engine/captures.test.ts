import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../src/core/errors";
import { requiredLayoutOptions } from "../../src/core/required-layout-options";
import { decoderMaker, layouts } from "../../src/main/engine/sources/layouts";
import { openCapture } from "../../src/main/engine/sources/open-capture";
import { lacks } from "../support/outside-tools";
import { temporaryFolder } from "../support/temporary-folder";

/** Two frames of 2x1 pixels, and half of a third. */
const bytes = Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8, 9, 10);

function capture(content: Uint8Array) {
  const path = join(temporaryFolder(), "capture.bin");
  writeFileSync(path, content);
  return path;
}

test("a headerless file seeks, is timed by its rate, and counts its partial frame", async () => {
  const source = await openCapture(capture(bytes), "raw16,size=2x1,endian=big,rate=4", undefined);
  const [second, first] = [await source.timeline!.read(1), await source.timeline!.read(0)];
  await source.close();
  expect([...first.counts, ...second.counts]).toEqual([0x0102, 0x0304, 0x0506, 0x0708]);
  expect(second.timeMs - first.timeMs).toBe(250);
  expect(source.counters).toMatchObject({ received: 2, damaged: 1 });
  expect(source.warnings).toHaveLength(1);
});

test.skipIf(lacks("mkfifo"))("a named pipe gives the same frames, once", async () => {
  const path = join(temporaryFolder(), "pipe");
  execFileSync("mkfifo", [path]);
  const source = await openCapture(path, "raw16,size=2x1", undefined);
  const written = writeFile(path, bytes);
  const counts: number[] = [];
  for await (const frame of source.frames(new AbortController().signal)) counts.push(...frame.counts);
  await written;
  expect(counts).toEqual([0x0201, 0x0403, 0x0605, 0x0807]);
  expect(source.timeline).toBeUndefined();
  expect(source.counters.damaged).toBe(1);
});

test.each([
  ["raw", /no layout "raw"\. Choose from raw16, /],
  ["raw16", /size/],
  ["raw16,size=2x1,colour=red", /colour/],
  ["raw16,size=65535x65535", /65535/],
  ["raw16,size=100x100", /whole frame/],
])("%s is refused with the cause", async (layout, message) => {
  await expect(openCapture(capture(bytes), layout, undefined)).rejects.toThrow(message);
});

const examples = [
  ...Object.entries(layouts).map(([name, syntax]) => [name, requiredLayoutOptions(syntax)].filter(Boolean).join()),
  "vospi,size=160x120,telemetry=footer",
  "boson-y16,size=320x258,tlinear",
  "infiray-usb,size=256x386",
  "phycam,size=32x34,bits=10",
];

test.each(examples)("any bytes as %s give whole frames or none, in whatever chunks they come", async (layout) => {
  const make = await decoderMaker(layout, undefined);
  const length = Math.ceil((make().frameBytes ?? 40_000) * 2.3);
  fc.assert(
    fc.property(
      fc.uint8Array({ minLength: 1, maxLength: 200 }),
      fc.integer({ min: 97, max: 70_000 }),
      (motif, size) => {
        const stream = Buffer.alloc(length, motif);
        const decode = (chunkBytes: number) => {
          const decoder = make();
          const frames = [];
          try {
            for (let at = 0; at < length; at += chunkBytes)
              frames.push(...decoder.push(stream.subarray(at, at + chunkBytes)));
            frames.push(...decoder.finish());
          } catch (error) {
            expect(error).toBeInstanceOf(InputError);
            return "refused";
          }
          for (const { width, height, counts } of frames) expect(counts.length).toBe(width * height);
          return frames.map(({ counts }) => counts.reduce((sum, count) => sum + count, 0));
        };
        expect(decode(size)).toEqual(decode(length));
      },
    ),
    { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns! / 5) },
  );
});
