import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { constants, deflateRawSync, deflateSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { builtCli } from "../support/built-program";
import { lacks } from "../support/outside-tools";
import { saved } from "./support/frames";
import { cameraRecord, fffBlock, irgFile, npyFile, pixelRecord, pngFile, tiffFile } from "./support/made-files";

const CAP_BYTES = 400 * 1024 * 1024;
const capped = (...args: string[]) =>
  spawnSync("prlimit", [`--data=${CAP_BYTES}`, process.execPath, ...args], { encoding: "utf8" });

/** Unpacks to 2 GiB. */
const zeros = deflateRawSync(Buffer.alloc(1 << 24), { finishFlush: constants.Z_FULL_FLUSH });
const bomb = Buffer.concat([Buffer.of(0x78, 0x9c), ...Array<Buffer>(128).fill(zeros), Buffer.of(3, 0, 0, 0, 0, 0)]);
const few = Buffer.alloc(64);
const flir = (...args: Parameters<typeof pixelRecord>): Buffer => fffBlock([cameraRecord(), pixelRecord(...args)]);
const jpegLs = readFileSync(join(import.meta.dirname, "../fixtures/files/ramp.jls"));

const OVER_LIMIT = /65535x65535 is over the limit/;
const UNPACKS_TO_MORE = /unpack to more than its size/;
const cases: Record<string, [Buffer | string, RegExp]> = {
  "a huge FFF": [flir(65535, 65535, few), OVER_LIMIT],
  "a huge PNG": [pngFile(65535, 65535, bomb), OVER_LIMIT],
  "a huge PNG in an FFF": [flir(2, 2, pngFile(65535, 65535, bomb), 3), OVER_LIMIT],
  "a huge JPEG-LS in a CSQ": [flir(16, 12, jpegLs.fill(0xff, 7, 11), 4), /two different sizes/],
  "a huge TIFF": [tiffFile(65535, 65535, 8, bomb), OVER_LIMIT],
  "a huge TIFF tile": [tiffFile(2, 2, 8, few, { 322: 65535, 323: 65535, 324: 256, 325: 64 }), OVER_LIMIT],
  "a huge NPY": [npyFile("<f4", "65535, 65535", few), OVER_LIMIT],
  "a huge PGM": ["P5 65535 65535 65535\n..", OVER_LIMIT],
  "a huge IRG": [irgFile("caac", 0, 1).fill(0xff, 8, 12), OVER_LIMIT],
  "a huge text": ["65535,65535\n1.5,2,3\n4,5,6\n", /where it says 65535x65535/],
  "a bomb in a PNG": [pngFile(640, 512, bomb), UNPACKS_TO_MORE],
  "a bomb in an FFF": [flir(640, 512, pngFile(640, 512, bomb), 3), UNPACKS_TO_MORE],
  "a bomb in a TIFF": [tiffFile(640, 512, 8, bomb), UNPACKS_TO_MORE],
};

describe.skipIf(lacks("prlimit"))("with 400 MiB of memory", () => {
  test("the bomb would end a program that unpacked it", () => {
    const script = "zlib.inflateSync(fs.readFileSync(process.argv[1]))";
    expect(capped("-e", script, saved(deflateSync(few))).status).toBe(0);
    // Depending on which allocation fails, Node reports it or dies of a signal.
    const { signal, stderr } = capped("-e", script, saved(bomb));
    expect(signal ?? stderr).toMatch(/^SIG(SEGV|ABRT|TRAP)$|alloc|memory/i);
  });

  test.for(Object.keys(cases))("%s is refused in one line", (name) => {
    const [content, reason] = cases[name]!;
    const { status, stderr } = capped(builtCli, "measure", saved(content));
    expect([status, stderr.trim().split("\n")]).toEqual([1, [expect.stringMatching(reason)]]);
  });
});
