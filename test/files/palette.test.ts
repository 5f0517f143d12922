import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { userPaletteSchema } from "../../src/api/schemas/palette";
import { InputError } from "../../src/core/errors";
import { paletteFileText } from "../../src/core/image/palette-file";
import { readPalette } from "../../src/main/files/palette/read-palette";

const read = (name: string, content: string | Uint8Array) => readPalette(Buffer.from(content), name);
const ember = { stops: ["#000000", "#ff0000", "#ffff33"], positions: [0, 0.5, 1] };
const emberBytes = [0, 0, 0, 255, 0, 0, 255, 255, 51];
const text = (from: string) => [...Buffer.from(from)];

const samples: [name: string, content: string | Uint8Array][] = [
  ["ours.json", readFileSync("test/fixtures/palette-v1.json")],
  ["plain.csv", "0,0,0\n255,0,0\n255,255,51\n"],
  ["fractions.txt", "0 0 0\n1.0 0 0\n1 1 0.2"],
  ["german.csv", "\uFEFFRot;Grün;Blau\r\n0,0;0,0;0,0\r\n1,0;0,0;0,0\r\n;;\r\n1,0;1,0;0,2\r\n"],
  ["wide.txt", Buffer.from("\uFEFFB\tG\tR\n0\t0\t0\n0\t0\t255\n51\t255\t255\n", "utf16le")],
  ["imagej.lut", "Index\tRed\tGreen\tBlue\n0\t0\t0\t0\n1\t255\t0\t0\n2\t255\t255\t51\n"],
  [
    "noted.csv",
    "Note,Red (0-255),Green (0-255),Blue (0-255),Position\ncold,0,0,0,20\nwarm,255,0,0,30\nhot,255,255,51,40",
  ],
  ["alpha.csv", "0,0,0,255\n255,0,0,255\n255,255,51,255"],
  ["hex.txt", "# Ember\n#000000\n#FF0000\n#ffff33\n"],
  ["jasc.pal", "JASC-PAL\r\n0100\r\n3\r\n0 0 0\r\n255 0 0\r\n255 255 51\r\n"],
  ["gimp.gpl", "GIMP Palette\nName: Ember\nColumns: 3\n#\n  0   0   0\tBlack\n255   0   0\tRed 2\n255 255  51\n"],
  ["gmt.cpt", "# COLOR_MODEL = RGB\n-10 0/0/0 0 255/0/0\n0 255/0/0 10 255/255/51\nB 0/0/0\n"],
  ["paraview.json", '[{"Name": "Ember", "RGBPoints": [2, 0, 0, 0, 3, 1, 0, 0, 4, 1, 1, 0.2]}]'],
  ["list.json", '["#000000", "#ff0000", "#ffff33"]'],
  ["adobe.act", Uint8Array.of(...emberBytes, ...Array(759).fill(0), 0, 3, 255, 255)],
  ["nih.lut", Uint8Array.of(...text("ICOL"), 0, 0, 0, 3, ...Array(24).fill(0), 0, 255, 255, 0, 0, 255, 0, 0, 51)],
  [
    "riff.pal",
    Uint8Array.of(
      ...text("RIFF"),
      28,
      0,
      0,
      0,
      ...text("PAL data"),
      16,
      0,
      0,
      0,
      0,
      3,
      3,
      0,
      0,
      0,
      0,
      0,
      255,
      0,
      0,
      0,
      255,
      255,
      51,
      0,
    ),
  ],
];

test.each(samples)("%s gives its colours", (name, content) => {
  expect(read(name, content)).toMatchObject(ember);
});

test("a palette has the name that it gives itself, or else its file's, and comes back from our own file", () => {
  expect([read("a.json", samples[0]![1]).label, read("My lut.csv", samples[1]![1]).label]).toEqual(["Ember", "My lut"]);
  const own = {
    label: '<b>"Glüh"</b>',
    stops: ["#000000", "#102030", "#204060", "#ffffff"],
    positions: [0.1, 0.2, 0.3, 0.8],
  };
  expect(read("own.json", paletteFileText({ id: "x", ...own }))).toEqual(own);
});

test("a table of 768 bytes is read in either order, and shrinks to its corners", () => {
  const colours = Array.from({ length: 256 }, (_, step) => [step, 255 - step, 40]);
  const byChannel = Uint8Array.from([0, 1, 2].flatMap((channel) => colours.map((colour) => colour[channel]!)));
  for (const [name, bytes] of [
    ["a.lut", byChannel],
    ["a.pal", byChannel],
    ["a.pal", Uint8Array.from(colours.flat())],
  ] as const) {
    expect(read(name, bytes)).toMatchObject({ stops: ["#00ff28", "#ff0028"], positions: [0, 1] });
  }
});

test("FLIR's .pal is Y, Cr, Cb: BT.601's black, red and white", () => {
  expect(read("flir.pal", "16,128,128\n81,240,90\n235,128,128\n").stops).toEqual(["#000000", "#fe0000", "#ffffff"]);
});

test.each([
  ["", "fewer than two colours"],
  ["0,0,0\n255,zero,0\n", 'Line 2 has "zero"'],
  ["0,O,0\n9,9,9\n255,0,0\n", 'Line 1 has "O"'],
  ["R,G,B\n#DIV/0!,0,0\n9,9,9\n255,0,0\n", 'Line 2 has "#DIV/0!"'],
  ["position,r,g\n0,0,0\n1,1,0\n", "A column is missing"],
  ["0,0,0\n255,0\n", "Line 2 has 2 numbers"],
  ["0,0,0\n256,0,0\n", "256 is no colour level"],
  ["#000000\n#ff00\n", "Line 2 is no colour"],
  ["1,2,3,4,5\n1,2,3,4,5", "5 columns"],
  ['{"format": "graybody-palette", "version": 2}', "A newer Graybody"],
  ['{"format": "graybody-palette", "label": "a", "stops": ["#000000", "#ffffff"], "positions": [1, 0]}', "do not rise"],
  [`{"version": 1, "stops": ${"[".repeat(100_000)}`, "not valid JSON"],
  ['{"stops": [', "not valid JSON"],
  ["\u0001\u0002\u0003", "no palette file"],
])("bad file %# is refused with its name and the cause", (content, cause) => {
  expect(() => read("bad.txt", content)).toThrow(new RegExp(`^bad.txt: .*${cause}`));
});

test("a damaged file gives a palette that can be saved, or a clear error", () => {
  const damage = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(255), fc.constantFrom(...text('0129-.,e#"[\n ')))), {
    maxLength: 4,
  });
  let accepted = 0;
  fc.assert(
    fc.property(fc.constantFrom(...samples), damage, fc.nat(3), ([name, content], changes, cut) => {
      const bytes = Buffer.from(content);
      for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
      try {
        userPaletteSchema.parse({ id: "x", ...read(name, bytes.subarray(0, bytes.length - cut)) });
        accepted++;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }),
    { numRuns: 2000 },
  );
  expect(accepted).toBeGreaterThan(100);
});
