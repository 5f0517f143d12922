import { execFileSync } from "node:child_process";
import { closeSync, openSync, readFileSync, writeSync } from "node:fs";
import { Readable } from "node:stream";
import { decode } from "fast-png";
import { describe, expect, test } from "vitest";
import { linearCalibration, userScaleCalibration } from "../../src/core/radiometry/calibration";
import { wordsOf } from "../../src/core/words";
import { emptyWorkspace } from "../../src/core/workspace";
import { writeTiff } from "../../src/main/files/tiff/write-tiff";
import { lacks, lacksPythonModules } from "../support/outside-tools";
import {
  benchInfo,
  celsiusOf,
  exported,
  largestDifference,
  open,
  planck,
  rampFrame,
  readAll,
  saved,
} from "./support/frames";
import { runPython } from "./support/python";

const room = rampFrame(29000, 33000);
const roomC = Array.from(room.counts, (count) => count / 100 - 273.15);
const sequence = [0, 1, 2].map((index) => rampFrame(29000 + index, 33000, linearCalibration(0.01), index));
const sequenceC = sequence.flatMap(({ counts }) => Array.from(counts, (count) => count / 100 - 273.15));

describe.skipIf(lacks("exiftool"))("exiftool", () => {
  const exiftool = (...args: string[]): Buffer => execFileSync("exiftool", args);
  const tagsOf = (path: string): Record<string, number> => JSON.parse(exiftool("-j", "-n", path).toString())[0];
  const countsOf = (path: string, pixels: number): Uint16Array =>
    wordsOf(new Uint8Array(exiftool("-b", "-RawThermalImage", path).subarray(-2 * pixels)));

  test("extracts the same counts and constants from a JPEG of several chunks", async () => {
    const counts = Uint16Array.from({ length: 320 * 240 }, (_, index) => 11000 + (index % 9973));
    const { path } = await exported(".jpg", [{ ...rampFrame(0, 0, planck), width: 320, height: 240, counts }], {
      emissivity: 0.8,
    });
    expect(largestDifference(countsOf(path, counts.length), counts)).toBe(0);
    const tags = tagsOf(path);
    const constants = { PlanckR1: 16327.72, PlanckR2: 0.02315835, PlanckB: 1424.8, PlanckF: 1.35, PlanckO: -6872 };
    const parameters = { Emissivity: 0.8, ObjectDistance: 3, RelativeHumidity: 0.5, AtmosphericTransX: 1.9 };
    for (const [name, value] of Object.entries({ ...constants, ...parameters }))
      expect(tags[name]! / value).toBeCloseTo(1, 6);
    expect(tags).toMatchObject({ CameraModel: "Boson 640", LensModel: "14 mm 32°", RawThermalImageWidth: 320 });
    expect(Date.parse(String(tags.DateTimeOriginal).replace(/:(..):(..) /, "-$1-$2T"))).toBe(room.timeMs);
  });

  test("gives a linear camera's temperatures through FLIR's equation", async () => {
    const { path } = await exported(".jpg", [room]);
    const { PlanckR1, PlanckR2, PlanckB, PlanckF, PlanckO } = tagsOf(path);
    const celsius = Array.from(
      countsOf(path, 192),
      (count) => PlanckB! / Math.log(PlanckR1! / (PlanckR2! * (count + PlanckO!)) + PlanckF!) - 273.15,
    );
    expect(largestDifference(celsius, roomC)).toBeLessThan(0.005);
  });

  test.for([".jpg", ".tif"])("finds nothing wrong with a %s", async (ending) => {
    const { path } = await exported(ending, sequence);
    expect(exiftool("-s3", "-validate", "-warning", "-a", path).toString().trim()).toBe("OK");
  });

  test("finds every frame of a SEQ", async () => {
    const { path } = await exported(".seq", sequence);
    const times = exiftool("-ee2", "-a", "-s3", "-DateTimeOriginal", path).toString();
    expect(times.match(/\.\d{3}/g)).toEqual([".250", ".267", ".283"]);
  });
});

describe.skipIf(lacksPythonModules("numpy", "tifffile"))("Python", () => {
  const loaders = { ".tif": "tifffile.imread(p)", ".npy": "np.load(p)", ".csv": "np.loadtxt(p, delimiter=',')" };
  const loaded = (ending: keyof typeof loaders, path: string): [string, number[], number[]] =>
    runPython(
      `import tifffile\np = sys.argv[1]\na = ${loaders[ending]}\nprint(json.dumps([str(a.dtype), a.shape, a.ravel().tolist()]))`,
      path,
    ) as [string, number[], number[]];

  test.for([".tif", ".npy"] as const)("reads a %s sequence as float32 degrees", async (ending) => {
    const [type, shape, values] = loaded(ending, (await exported(ending, sequence)).path);
    expect([type, shape]).toEqual(["float32", [3, 12, 16]]);
    expect(largestDifference(values, sequenceC)).toBeLessThan(0.0001);
  });

  test.for([".tif", ".npy", ".csv"] as const)("reads one %s frame, of degrees or counts", async (ending) => {
    const [, shape, values] = loaded(ending, (await exported(ending, [room])).path);
    expect(shape).toEqual([12, 16]);
    expect(largestDifference(values, roomC)).toBeLessThan(0.0006);
    const counts = { ...room, calibration: userScaleCalibration(undefined) };
    expect(loaded(ending, (await exported(ending, [counts])).path)[2]).toEqual([...room.counts]);
  });

  test("reads a TIFF beyond 4 GiB, as we do", async () => {
    const path = saved("");
    const descriptor = openSync(path, "w");
    const output = {
      size: 0,
      patch: async (offset: number, bytes: Uint8Array) => void writeSync(descriptor, bytes, 0, bytes.length, offset),
      async append(bytes: Uint8Array | string) {
        await output.patch(output.size, Buffer.from(bytes));
        // A hole after the header stands for the frames of a long recording.
        output.size += output.size === 0 ? 2 ** 32 : bytes.length;
      },
    };
    const job = { first: room, info: benchInfo, workspace: emptyWorkspace, unit: "C" as const, warn: () => {} };
    await writeTiff(output, { ...job, frames: Readable.from(sequence) });
    closeSync(descriptor);
    expect(largestDifference(loaded(".tif", path)[2], sequenceC)).toBeLessThan(0.0001);
    const frames = await readAll(await open(path));
    expect(
      largestDifference(
        frames.flatMap((frame) => celsiusOf(frame)),
        sequenceC,
      ),
    ).toBeLessThan(0.001);
  });

  test("finds a TIFF page's parameters and time", async () => {
    const { path } = await exported(".tif", sequence, { emissivity: 0.9 });
    const note = runPython("import tifffile\nprint(tifffile.TiffFile(sys.argv[1]).pages[2].description)", path);
    expect(note).toMatchObject({ unit: "C", timeMs: sequence[2]!.timeMs, parameters: { emissivity: 0.9 } });
  });
});

test.skipIf(lacks("ffprobe")).for([".jpg", ".png"])("ffprobe decodes a %s", async (ending) => {
  const { path } = await exported(ending, [room]);
  const args = [
    "-v",
    "error",
    "-count_frames",
    "-show_entries",
    "stream=width,height,nb_read_frames",
    "-of",
    "csv=p=0",
  ];
  expect(execFileSync("ffprobe", [...args, path], { encoding: "utf8" }).trim()).toBe("740,480,1");
});

test("a PNG shows the view's palette and range, in the image and on its bar", async () => {
  const view = { ...emptyWorkspace.view, palette: "white-hot", range: { low: 290, high: 370, unit: "K" as const } };
  const { path } = await exported(".png", [room], {}, { workspace: { ...emptyWorkspace, view } });
  const { data, width } = decode(readFileSync(path));
  const grey = (x: number, y: number): number => data[(y * width + x) * 4]!;
  expect([grey(0, 0), grey(639, 479)]).toEqual([0, 128]);
  // The bar has rows 40 to 461, so its middle lies between 250 and 251.
  expect([40, 250, 251, 461].map((row) => grey(660, row))).toEqual([255, 128, 127, 0]);
});
