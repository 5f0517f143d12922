import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { UnknownFormat } from "../../src/core/errors";
import { lacks } from "../support/outside-tools";
import { temporaryFolder } from "../support/temporary-folder";
import { celsiusOf, exported, open, rampFrame, readAll, saved } from "./support/frames";
import { appJpeg, irgFile, jpegWith, npyFile, tc001Raw, tcamImage, tiffFile, words } from "./support/made-files";

const pgm = (count: number): Buffer =>
  Buffer.concat([Buffer.from("P5\n# a comment\n1 1\n65535\n"), words([count]).swap16()]);

test.for([
  ["a handheld's IRG", irgFile("caac", 0, 4800), 26.85],
  ["a drone's IRG", irgFile("caac", 1, 3000), 26.85],
  ["an IRG in tenths", irgFile("baab", 0, 3000), 26.85],
  ["the computer software's IRG", irgFile("04a0", 1, 3000), 26.8],
  ["a P2 Pro JPEG", appJpeg(18600), 17.475],
  ["a TC001 frame", tc001Raw(18600), 17.475],
  ["a tCam image", tcamImage(29225, "1:02:03.4"), 19.1],
] as const)("%s is known by its content and keeps its own scale", async ([, content, celsius]) => {
  const [frame] = await readAll(await open(saved(content), { kelvinPerCount: 0.04 }));
  expect(celsiusOf(frame!).at(-1)).toBeCloseTo(celsius, 3);
});

test.for([
  ["AFF\0 and more", /older AFF/],
  [jpegWith([1, "Exif\0\0DJI\0ZH20T"], [3, "data"]), /DJI's newer thermal JPEG/],
  [jpegWith([1, "Exif\0\0TOPDON\0"]), /a Topdon app JPEG/],
  [jpegWith([1, "Exif\0\0FLIR Systems"]), /^input: This JPEG is only a picture/],
  [tiffFile(2, 2, 7, Buffer.alloc(8)), /compression \(7\)/],
  [tiffFile(2, 2, 1, Buffer.alloc(7)), /no whole page|ends before/],
  ["", /empty/],
] as const)("refusal %# names the cause", async ([content, reason]) => {
  await expect(open(saved(content))).rejects.toThrow(reason);
});

test("bytes of no known format may still be a raw capture", async () => {
  await expect(open(saved(words([0x7501, 0x7502, 0x7503])))).rejects.toBeInstanceOf(UnknownFormat);
});

test("a missing file is named on one line", async () => {
  await expect(open(join(temporaryFolder(), "a\nb.jpg"))).rejects.toThrow(/^a.b\.jpg: There is no such file/);
});

test.skipIf(lacks("mkfifo"))("a pipe is not waited for", async () => {
  const path = join(temporaryFolder(), "pipe");
  execFileSync("mkfifo", [path]);
  await expect(open(path)).rejects.toThrow(/pipe or a device/);
});

test("a TIFF of a later version of our note is not misread", async () => {
  const bytes = readFileSync((await exported(".tif", [rampFrame(29000, 30000)])).path);
  bytes.write("2", bytes.indexOf('"graybody":1') + 11);
  await expect(open(saved(bytes))).rejects.toThrow(/newer Graybody/);
});

test("floats stored as differences of byte planes are put together again", async () => {
  // 20.5 is 41 A4 00 00 and 21 is 41 A8 00 00.
  const planes = deflateSync(Buffer.of(0x41, 0, 0xa4 - 0x41, 4, 0x100 - 0xa8, 0, 0, 0));
  const [frame] = await readAll(await open(saved(tiffFile(2, 1, 8, planes, { 258: 32, 317: 3, 339: 3 }))));
  expect(celsiusOf(frame!).map((value) => value.toFixed(3))).toEqual(["20.500", "21.000"]);
});

describe("a sequence that ends short opens as far as it is whole", () => {
  const whole = async (content: Uint8Array | string): Promise<number> => {
    const source = await open(saved(content));
    expect([source.warnings[0], source.counters.damaged]).toEqual([expect.stringMatching(/ends short/), 1]);
    return (await readAll(source)).length;
  };

  test("NPY", async () => expect(await whole(npyFile("<u2", "3, 2, 2", Buffer.alloc(20)))).toBe(2));
  test("PGM", async () => expect(await whole(Buffer.concat([pgm(1), pgm(2), pgm(3)]).subarray(0, -1))).toBe(2));
  test("tCam", async () => expect(await whole(`${tcamImage(1, "")}\x03`.repeat(3).slice(0, -100))).toBe(2));
  test("TIFF", async () => {
    const { path } = await exported(
      ".tif",
      [0, 1, 2].map(() => rampFrame(29000, 30000)),
    );
    expect(await whole(readFileSync(path).subarray(0, -100))).toBe(2);
  });
});

test("a tCam movie has its own times, and skips a broken image", async () => {
  const images = [tcamImage(29000, "14:21:37.8"), tcamImage(1, "").slice(0, 20000), tcamImage(29002, "14:21:37.120")];
  const source = await open(saved([...images, '{"video_info":{"num_frames":3}}', ""].join("\x03")));
  const frames = await readAll(source);
  const start = new Date(2021, 1, 4, 14, 21, 37).getTime();
  expect(frames.map(({ counts, timeMs }) => [counts[0], timeMs - start])).toEqual([
    [29000, 8],
    [29002, 120],
  ]);
  expect([source.info.model, ...source.warnings]).toEqual(["Lepton 3.1R", expect.stringMatching(/damaged in 1 place/)]);
});

describe("a folder", () => {
  const folderOf = (files: Record<string, Buffer | string>): string => {
    const folder = temporaryFolder();
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
    return folder;
  };

  test("plays in the order of its numbers, and says what it left out", async () => {
    const files = { "f10.pgm": pgm(10), "f9.pgm": pgm(9), "f12.pgm": pgm(12), "f13.pgm": "P5 1", "notes.txt": "Hello" };
    const source = await open(folderOf(files), { frameRateHz: 9 });
    expect((await readAll(source)).map(({ counts, sequence }) => [sequence, counts[0]])).toEqual([
      [0, 9],
      [1, 10],
      [2, 12],
    ]);
    expect(source.warnings).toEqual(
      [/notes.txt/, /from f10.pgm to f12.pgm/, /Damaged.*f13/].map((w) => expect.stringMatching(w)),
    );
  });

  test("keeps the times that its files store", async () => {
    const frames = await readAll(
      await open(folderOf({ "1.tjsn": tcamImage(1, "0:00:01.0"), "2.tjsn": tcamImage(1, "0:00:06.0") })),
    );
    expect(frames[1]!.timeMs - frames[0]!.timeMs).toBe(5000);
  });

  test("without single numbered frames is refused", async () => {
    await expect(open(folderOf({ "a.pgm": pgm(1) }))).rejects.toThrow(/no numbered frames/);
    await expect(open(folderOf({ "1.pgm": Buffer.concat([pgm(1), pgm(2)]) }))).rejects.toThrow(/sequence in itself/);
  });
});
