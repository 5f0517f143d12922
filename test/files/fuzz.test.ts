import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../src/core/errors";
import { takeReadings } from "../../src/core/measure/readings";
import { emptyWorkspace } from "../../src/core/workspace";
import { openFile } from "../../src/main/files/open-file";
import { exported, rampFrame, saved } from "./support/frames";
import * as made from "./support/made-files";

const frames = [rampFrame(29000, 33000), rampFrame(20000, 65000)];
const ours = (ending: string) => async (): Promise<Buffer> => readFileSync((await exported(ending, frames)).path);
const fixture = (name: string) => (): Buffer => readFileSync(join(import.meta.dirname, "../fixtures/files", name));
const png = made.pngFile(2, 2, deflateSync(Buffer.of(1, 1, 2, 3, 4, 4, 5, 6, 7, 8)));
const flir = (pixels: Buffer, subtype: number, width = 2, height = 2): Buffer =>
  made.fffBlock([made.pixelRecord(width, height, pixels, subtype), made.cameraRecord()]);

const originals: Record<string, () => Buffer | string | Promise<Buffer>> = {
  "FLIR JPEG": ours(".jpg"),
  SEQ: fixture("snapshot-v1.seq"),
  "FFF with a PNG": () => flir(png, 3),
  CSQ: () => flir(fixture("ramp.jls")(), 4, 16, 12),
  "float TIFF": ours(".tif"),
  "LZW TIFF": fixture("ramp-lzw.tif"),
  "PackBits TIFF": () => made.tiffFile(2, 2, 32773, Buffer.of(1, 7, 8, 251, 9)),
  "tiled TIFF": () => made.tiffFile(3, 3, 1, Buffer.alloc(32), { 322: 4, 323: 4, 324: 256, 325: 32 }),
  PNG: () => png,
  "binary PGM": () => "P5 2 2 65535\nabcdefgh",
  "text PGM": () => "P2\n# c\n2 2\n300\n1 2\n3 300\n",
  NPY: ours(".npy"),
  tCam: () => `${made.tcamImage(29000, "1:02:03.4")}\x03`.repeat(2),
  IRG: () => made.irgFile("caac", 0, 4800),
  "P2 Pro JPEG": () => made.appJpeg(18600),
  "TC001 raw": () => made.tc001Raw(18600),
  text: () => 'Unit: °C\n3,3\nFrame 1;"20,5";21;22\n;23;24,5;25\n;26;27;28\n',
  "plain text": () => "0,1,2,3\n20,5,21,75\n22,25,23,5\n24,1,25,2\n",
};

/** Headers lie at a file's start, and TIFF's and tCam's at its end, so most changes go there. */
const place = fc.oneof(fc.nat(160), fc.nat(3500), fc.integer({ min: -700, max: -1 }));
const replacement = fc.oneof(
  fc.uint8Array({ minLength: 1, maxLength: 4 }),
  fc
    .constantFrom("\0\0\0\0", "\xff\xff\xff\xff", "\xff\xff\xff\x7f", ...'\n,;-." 09e')
    .map((text) => Buffer.from(text, "latin1")),
);
const changes = fc.array(fc.tuple(place, replacement), { minLength: 1, maxLength: 4 });
const cut = fc.option(place, { freq: 2 });

/** "opened" or "refused". Anything else that goes wrong is thrown. */
async function outcomeOf(path: string): Promise<string> {
  try {
    const source = await openFile(path, {});
    try {
      for await (const frame of source.frames(new AbortController().signal)) {
        expect(frame.counts.length).toBe(frame.width * frame.height);
        const { min, max, mean } = takeReadings(frame, emptyWorkspace).frame;
        expect([min, max, mean, frame.timeMs].filter((value) => !Number.isFinite(value))).toEqual([]);
      }
    } finally {
      await source.close();
    }
    return "opened";
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.message).toMatch(/^[^\n]{20,400}$/);
    return "refused";
  }
}

test.for(Object.keys(originals))("a damaged %s gives frames or one clear line", async (name) => {
  const original = Buffer.from(await originals[name]!());
  const path = saved(original);
  expect(await outcomeOf(path)).toBe("opened");
  await fc.assert(
    fc.asyncProperty(changes, cut, async (edits, end) => {
      const bytes = Buffer.from(original);
      const within = (at: number): number => ((at % bytes.length) + bytes.length) % bytes.length;
      for (const [at, content] of edits) Buffer.from(content).copy(bytes, within(at));
      writeFileSync(path, bytes.subarray(0, end === null ? undefined : within(end)));
      await outcomeOf(path);
    }),
  );
});
