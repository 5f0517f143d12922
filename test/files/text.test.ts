import { describe, expect, test } from "vitest";
import { UnknownFormat } from "../../src/core/errors";
import { frameFigures } from "../../src/core/measure/figures";
import { conversionFor } from "../../src/core/radiometry/conversion";
import { celsiusOf, largestDifference, open, readAll, saved } from "./support/frames";
import { tcamImage } from "./support/made-files";

const matrix = [
  [-1.25, 20.5, 21.75, 22],
  [23.5, 24.25, 125.5, 26.05],
  [27, 28.5, 29.25, 30.5],
];
const lines = (separator: string, cell = (value: number): string => String(value)): string[] =>
  matrix.map((row) => row.map(cell).join(separator));
const text = (...args: Parameters<typeof lines>): string => `${lines(...args).join("\n")}\n`;
const comma = (value: number): string => value.toFixed(2).replace(".", ",");
const fahrenheit = (value: number): string => (value * 1.8 + 32).toFixed(3);
const kelvin = (value: number): string => (value + 273.15).toFixed(2);
const utf16 = (content: string): Buffer => Buffer.from(content, "utf16le");

const sameAsClean: Record<string, string | Buffer> = {
  commas: text(","),
  "commas and spaces": text(", "),
  semicolons: text(";"),
  tabs: text("\t"),
  "aligned spaces": text(" ", (value) => value.toFixed(2).padStart(8)),
  "decimal commas and semicolons": text(";", comma),
  "decimal commas and tabs": text("\t", comma),
  "decimal commas and spaces": text(" ", comma),
  "decimal commas in quotes": text(",", (value) => `"${comma(value)}"`),
  exponents: text(",", (value) => value.toExponential(6)),
  "a typographic minus": text(",").replace("-", "−"),
  "trailing separators": text(";").replaceAll("\n", ";;\r\n"),
  "empty rows": `\n,,,\n${lines(",").join("\n\n")}\n \n,,,`,
  "old Mac line ends": text(",").replaceAll("\n", "\r"),
  "a byte-order mark": `\uFEFF${text(",")}`,
  "UTF-16": utf16(`\uFEFFUnit: °C\r\n${text("\t")}`),
  "UTF-16, big-endian and unmarked": utf16(text("\t")).swap16(),
  "Latin-1": Buffer.from(
    `[Settings]\nImageWidth=4\nImageHeight=3\nShotRange=15.00;35.00\nTempUnit=°C\n[Data]\n${text("\t", comma)}`,
    "latin1",
  ),
  "a size row": `4,3\n${text(",")}`,
  "a size row padded by a spreadsheet": `4;3;;\n${text(";", comma)}`,
  "titles and a label": `File:,C:\\a 1.jpg\nEmissivity:,0.95\nRefl. temp.:,20.0 °C\n\nImage 1,${lines(",").join("\n,")}`,
  "a label on the first row alone": `Frame 1;${text(";")}`,
  "labels on every row": lines(",")
    .map((line, index) => `Row ${index},${line}`)
    .join("\n"),
  "row and column numbers": `,0,1,2,3\n${lines(",")
    .map((line, index) => `${index},${line}`)
    .join("\n")}`,
  "column names": `x0,x1,x2,x3\n${text(",")}`,
  "a row of dashes": `a,b,c,d\n-,-,-,-\n${text(",")}`,
  "a size row with another separator": `4,3\n${text(";")}`,
  "a footer": `${text(",")}Exported on 3 May 2024\n`,
  "Excel's separator hint": `sep=;\n${text(";", comma)}`,
  "°F in a title": `Temperature [°F]\n${text(",", fahrenheit)}`,
  "°F beside settings in °C": `Air [°C]: 20\nUnit: Fahrenheit\n${text(",", fahrenheit)}`,
  "°F in the settings alone": `Reflected;68 °F\n${text(";", fahrenheit)}`,
  kelvin: `# unit = K\n${text(" ", kelvin)}`,
  "a unit in every cell": text(";", (value) => `${kelvin(value)} K`),
};

test.for(Object.keys(sameAsClean))("a matrix with %s reads as the clean one", async (name) => {
  const frames = await readAll(await open(saved(sameAsClean[name]!)));
  expect(frames.map(({ width, height }) => [width, height])).toEqual([[4, 3]]);
  expect(largestDifference(celsiusOf(frames[0]!), matrix.flat())).toBeLessThan(0.002);
});

describe("what cannot be read for sure says why", () => {
  test.for([
    ["a word among numbers", text(",").replace("24.25", "oops"), /Line 2 has "oops"/],
    ["a word in the first row", text(",").replace("20.5", "oops"), /Line 1 has "oops"/],
    ["a word in the first column", text(",").replace("23.5", "oops"), /Line 2 has "oops"/],
    ["a short row", text(",").replace("24.25,", ""), /Line 2 has 3 cells where the others have 4/],
    ["a short first row", text(",").replace("20.5,", ""), /Line 1 has 3 cells/],
    ["both decimal marks", text(";").replace("24.25", "1,200"), /both "-1.25" on line 1 and "1,200" on line 2/],
    ["a lock-in amplitude", `TempUnit=mK\n${text("\t")}`, /unit is "mK", not a temperature/],
    ["radiance", `Units = W/(sr cm2)\n${text(",")}`, /not a temperature/],
    ["two units", `Unit: K\n${text(",", (value) => `${value}°C`)}`, /mixes the units/],
    ["another size than it says", `5,3\n${text(",")}`, /4x3 values where it says 5x3/],
    ["counts called degrees", "Unit: °C\n29900,29901\n29902,29903", /near 29902, not °C/],
    ["text amid the rows", text(",").replace("\n23.5", "\nPage two\n23.5"), /no equal frames/],
  ] as const)("%s", async ([, content, reason]) => {
    await expect(open(saved(content))).rejects.toThrow(reason);
  });

  test.for(["Dear all,\nsee you at 10.\n", "1\n2\n3\n", '{"a": 1,\n"b": 2}', "name,age\nAda,36\nBo,7"])(
    "%j is no matrix",
    async (content) => {
      await expect(open(saved(content))).rejects.toBeInstanceOf(UnknownFormat);
    },
  );

  test.for([
    [
      "commas that also mark decimals",
      "24,29,24,71,-0,05\n24,90,25,03,-1,60\n",
      [24.29, 24.71, -0.05, 24.9, 25.03, -1.6],
      /each two cells/,
    ],
    ["commas that may mark thousands", "29,919;29,920\n29,921;29,922", [29.919, 29.92, 29.921, 29.922], /thousands/],
    ["a last row cut short", text(",").slice(0, -12), matrix.slice(0, 2).flat(), /ends short: line 3/],
    ["fewer rows than it says", `4,5\n${text(",")}`, matrix.flat(), /ends short.*4x5/],
  ] as const)("%s", async ([, content, values, warning]) => {
    const source = await open(saved(content));
    expect(largestDifference(celsiusOf((await readAll(source))[0]!), values)).toBeLessThan(0.001);
    expect(source.warnings).toEqual([expect.stringMatching(warning)]);
  });
});

test.for([
  "29900,29901\n29902,29903",
  "29 900;29 901\n29 902;29 903",
  "29900.2 29901\n29902 29903",
  '"29,900","29,901"\n"29,902","29,903"',
])("values near 30000 are not degrees: %j", async (content) => {
  const [frame] = await readAll(await open(saved(content)));
  expect([frame!.calibration.kind, ...frame!.counts]).toEqual(["none", 29900, 29901, 29902, 29903]);
});

test("with a scale, 29.900 between semicolons is counts", async () => {
  const [frame] = await readAll(await open(saved("29.900;29.000\n999;29.903"), { kelvinPerCount: 0.01 }));
  expect([...frame!.counts]).toEqual([29900, 29000, 999, 29903]);
});

test("whole degrees are not taken for split decimals", async () => {
  const [frame] = await readAll(await open(saved("24,25,24,26\n23,25,27,26")));
  expect(largestDifference(celsiusOf(frame!), [24, 25, 24, 26, 23, 25, 27, 26])).toBeLessThan(0.001);
});

test("an empty cell is a pixel without a value", async () => {
  const [frame] = await readAll(
    await open(saved(text(",").replace("24.25", "").replace("30.5", "").replace("27", "#DIV/0!"))),
  );
  expect(frame).toMatchObject({ width: 4, height: 3 });
  expect(frameFigures(frame!, conversionFor(frame!.calibration))).toMatchObject({ withoutValue: 3 });
});

test.for([`Frame 1,${lines(",").join("\n,")}\n`, `Frame 1\n${text(",")}`])(
  "labelled matrices are frames: %j",
  async (one) => {
    const frames = await readAll(await open(saved(one + one.replace("Frame 1", "Frame 2").replace("20.5", "50.5"))));
    expect(frames.map((frame) => [frame.height, Math.round(celsiusOf(frame)[1]! * 10)])).toEqual([
      [3, 205],
      [3, 505],
    ]);
  },
);

test.for(["utf8", "utf16le"] as const)("a text PGM that an editor saved in %s with a mark opens", async (encoding) => {
  const [frame] = await readAll(
    await open(saved(Buffer.from("\uFEFFP2\r\n# 20 °C\r\n2 2\r\n300\r\n1 2 3\r\n300", encoding))),
  );
  expect([frame!.width, ...frame!.counts]).toEqual([2, 1, 2, 3, 300]);
});

test("a tCam file in UTF-16 is named as such", async () => {
  await expect(open(saved(utf16(`\uFEFF${tcamImage(29000, "")}`)))).rejects.toThrow(/tCam.*UTF-16.*as UTF-8/);
});

test("points that may mark thousands are not taken for decimals silently", async () => {
  const { warnings } = await open(saved("29.919;29.920\n29.921;29.922"));
  expect(warnings).toEqual([expect.stringMatching(/"29.919" was read as decimals.*--scale/)]);
});
