import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import type { Frame } from "../../src/core/frame";
import { frameFigures } from "../../src/core/measure/figures";
import { conversionFor } from "../../src/core/radiometry/conversion";
import { lacks, lacksPythonModules } from "../support/outside-tools";
import { celsiusOf, largestDifference, open, readAll } from "./support/frames";
import { runPython } from "./support/python";

const [WIDTH, HEIGHT] = [75, 50];
const countsOf = (frames: number): number[] =>
  Array.from({ length: frames * WIDTH * HEIGHT }, (_, index) => 29000 + ((index * index) % 4001));

const script = `
import os, cv2, tifffile
os.chdir(sys.argv[1])
counts = (29000 + np.arange(3 * ${WIDTH * HEIGHT}) ** 2 % 4001).astype("u2").reshape(3, ${HEIGHT}, ${WIDTH})
celsius = (counts / 100 - 273.15).astype("f4")
def tiff(name, data, **options): tifffile.imwrite(name, data, photometric="minisblack", **options)
tiff("plain.tif", counts)
tiff("big-endian.tif", counts, byteorder=">", compression="zlib", predictor=True, rowsperstrip=7)
tiff("tiles.tif", counts, tile=(16, 32), compression="zlib")
tiff("bigtiff.tif", counts, bigtiff=True)
tifffile.imwrite("imagej.tif", counts, imagej=True, truncate=True)
with tifffile.TiffWriter("thumbnail.tif") as file:
    file.write(counts[0])
    file.write(counts[0, ::2, ::2], subfiletype=1)
for name, scheme in [("lzw", 5), ("packbits", 32773)]: cv2.imwrite(name + ".tif", counts[0], [259, scheme])
cv2.imwrite("grey.png", counts[0], [cv2.IMWRITE_PNG_COMPRESSION, 9])
cv2.imwrite("binary.pgm", counts[0])
cv2.imwrite("text.pgm", counts[0], [cv2.IMWRITE_PXM_BINARY, 0])
np.save("uint16.npy", counts)
np.save("int64.npy", counts.astype("i8"))
np.save("fortran.npy", np.asfortranarray(counts.astype(">u2")))
np.save("counts-as-float.npy", counts.astype("f8"))
np.savetxt("counts.txt", counts[0])
tiff("float32.tif", celsius)
tiff("float64.tif", celsius.astype("f8"), byteorder=">", compression="zlib")
np.save("float32.npy", celsius)
np.save("channel.npy", celsius[..., None])
np.save("kelvin.npy", celsius + 273.15)
np.save("600K.npy", np.linspace(-20, 580, 3750).reshape(50, 75))
np.save("1300K.npy", np.linspace(-20, 1280, 3750).reshape(50, 75))
np.save("2500K.npy", np.linspace(0, 2500, 3750).reshape(50, 75))
np.save("holes.npy", np.array([[np.nan, 20.5], [-9999, 30.5], [np.inf, 25]]))
np.save("negative.npy", np.array([[-5, 2000], [2100, 2200]], "i2"))
np.save("complex.npy", np.zeros((4, 4), "c8"))
np.save("list.npy", np.zeros(4))
colour = np.zeros((20, 20, 3), "u1")
np.save("colour.npy", colour)
for ending in ["png", "tif", "jpg"]: cv2.imwrite("colour." + ending, colour)
`;

describe.skipIf(lacksPythonModules("numpy", "tifffile", "cv2") || lacks("ffmpeg"))("files of other programs", () => {
  let folder = "";
  const framesOf = async (name: string, kelvinPerCount?: number): Promise<Frame[]> =>
    readAll(await open(join(folder, name), { kelvinPerCount }));
  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), "graybody-"));
    runPython(script, folder);
    execFileSync("ffmpeg", ["-v", "error", "-i", "grey.png", "-flags", "+ildct", "-pred", "avg", "interlaced.png"], {
      cwd: folder,
    });
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  const several = [
    "plain.tif",
    "big-endian.tif",
    "tiles.tif",
    "bigtiff.tif",
    "imagej.tif",
    "uint16.npy",
    "int64.npy",
    "fortran.npy",
    "counts-as-float.npy",
  ];
  const single = [
    "thumbnail.tif",
    "lzw.tif",
    "packbits.tif",
    "grey.png",
    "interlaced.png",
    "binary.pgm",
    "text.pgm",
    "counts.txt",
  ];
  test.for([...several, ...single])("%s gives counts, and temperatures with a scale", async (name) => {
    const counts = countsOf(several.includes(name) ? 3 : 1);
    const frames = await framesOf(name);
    expect(frames[0]).toMatchObject({
      width: WIDTH,
      height: HEIGHT,
      calibration: { kind: "none", acceptsScale: true },
    });
    expect(
      largestDifference(
        frames.flatMap((frame) => [...frame.counts]),
        counts,
      ),
    ).toBe(0);
    expect(celsiusOf((await framesOf(name, 0.01))[0]!)[0]).toBeCloseTo(16.85, 3);
  });

  test.for(["float32.tif", "float64.tif", "float32.npy", "channel.npy", "kelvin.npy"])(
    "%s gives degrees",
    async (name) => {
      const frames = await framesOf(name, name === "kelvin.npy" ? 1 : undefined);
      const expected = countsOf(3).map((count) => count / 100 - 273.15);
      expect(
        largestDifference(
          frames.flatMap((frame) => celsiusOf(frame)),
          expected,
        ),
      ).toBeLessThan(0.001);
    },
  );

  test("a guessed unit and guessed times are said to be so", async () => {
    const source = await open(join(folder, "kelvin.npy"));
    expect((await readAll(source))[0]!.calibration).toMatchObject({
      assumed: expect.stringMatching(/°C is assumed.*kelvin/),
    });
    expect(source.warnings).toEqual([expect.stringMatching(/no times/)]);
    const frames = await readAll(await open(join(folder, "kelvin.npy"), { frameRateHz: 4 }));
    expect(frames[2]!.timeMs - frames[0]!.timeMs).toBeCloseTo(500);
  });

  test.for([
    [600, -20, 0.01],
    [1300, -20, 0.01],
    [2500, 0, 0.02],
  ] as const)("a span of %d K is held as well as 16 bits allow", async ([span, low, tolerance]) => {
    const [frame] = await framesOf(`${span}K.npy`);
    const expected = Array.from({ length: 3750 }, (_, index) => low + (span * index) / 3749);
    expect(largestDifference(celsiusOf(frame!), expected)).toBeLessThan(tolerance);
    expect(JSON.stringify(frame!.calibration).includes("only to ±")).toBe(tolerance > 0.01);
  });

  test("pixels without a value are marked, and do not stretch the figures", async () => {
    const [frame] = await framesOf("holes.npy");
    const { min, max, underRange, overRange, withoutValue } = frameFigures(frame!, conversionFor(frame!.calibration));
    expect([underRange, overRange, withoutValue]).toEqual([0, 0, 3]);
    expect(largestDifference([min, max], [293.65, 303.65])).toBeLessThan(0.002);
  });

  test.for([
    ["negative.npy", /-5 is no 16-bit count/],
    ["complex.npy", /uint16 or float32/],
    ["list.npy", /shape is \(4\)/],
    ["colour.npy", /shape is \(20, 20, 3\)/],
    ["colour.png", /no temperature data/],
    ["colour.tif", /no temperature data/],
    ["colour.jpg", /no temperature data/],
  ] as const)("%s is refused with the reason", async ([name, reason]) => {
    await expect(framesOf(name)).rejects.toThrow(reason);
  });

  test("degrees are not scaled as if they were counts", async () => {
    await expect(framesOf("float32.tif", 0.01)).rejects.toThrow(/look like degrees/);
  });
});
