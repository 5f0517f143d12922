import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compareProfiles } from "../../src/core/profiles/compare-profiles";
import { parseProfile, readProfile } from "../../src/main/engine/features/profiles/read-profile";
import { temporaryFolder } from "../support/temporary-folder";

const fixture = join(import.meta.dirname, "../fixtures/profile-v1.json");
const text = readFileSync(fixture, "utf8");

test("a profile of version 1 opens", async () => {
  expect(await readProfile(fixture)).toEqual({
    name: "profile-v1.json",
    family: "lepton",
    model: "Lepton 3.5",
    entries: [
      { id: "gain.toLowTemperature", value: 120, line: 9 },
      { id: "gain.mode", value: "auto", line: 10 },
      { id: "ffc.period", value: 240, line: 11 },
      { id: "radiometry.emissivity", value: 0.75, line: 12 },
      { id: "spot.region", value: "10,20,30,40", line: 13 },
      { id: "filter.temporal", value: false, line: 14 },
    ],
  });
});

const edited = {
  "a byte-order mark and CRLF": Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`),
  "UTF-16": Buffer.from(`\uFEFF${text}`, "utf16le"),
  capitals: Buffer.from(text.toUpperCase().replace("FALSE", '"OFF"')),
  "comments and a trailing comma": Buffer.from(text.replace("false", "false, // for the test rig")),
  "quoted numbers": Buffer.from(text.replace("240", '"240.0"').replace('"version": 1', '"version": "1"')),
  "a region as an object": Buffer.from(text.replace('"10,20,30,40"', '{"x": 10, "y": 20, "width": 30, "height": 40}')),
};

test.each(Object.entries(edited))("it reads the same with %s", async (_, bytes) => {
  const path = join(temporaryFolder(), "edited.json");
  writeFileSync(path, bytes);
  const profile = await readProfile(path);
  expect(compareProfiles(await readProfile(fixture), profile)).toEqual([]);
  expect(profile.entries.map(({ line }) => line)).toEqual([9, 10, 11, 12, 13, 14]);
});

test.each([
  ["240,", "240", "line 12: this is not valid JSON. A comma is missing"],
  ['"auto"', "auto", "line 10: this is not valid JSON. Put words in straight double quotes"],
  ["0.75", "0,75", "line 12: this is not valid JSON. A name in double quotes should come here. Write decimals"],
  ['"ffc.period"', '"GAIN.mode"', 'line 11: "GAIN.mode" is also on line 10'],
  ['"serialNumber"', '"agc.enabled"', 'line 6: move "agc.enabled" inside "settings"'],
  ['"version": 1', '"version": 2', "from a newer Graybody"],
  ["graybody-profile", "graybody-workspace", "not a Graybody profile"],
  ['"family"', '"kind"', "family: expected the camera's family"],
  ['"settings"', '"setings"', "settings: expected settings between"],
  [text, " ", "is empty"],
  [text, "[".repeat(100_000), "is not a profile"],
])("fault %# is named with its place", (from, to, message) => {
  expect(() => parseProfile(text.replace(from, to), "a.json")).toThrow(message);
});

test("two profiles differ in values, and in what only one names", () => {
  const other = text.replace("240", "300").replace("filter.temporal", "agc.enabled");
  const compare = (second: string) => compareProfiles(parseProfile(text, "a"), parseProfile(second, "b"));
  expect(compare(other)).toEqual([
    { id: "ffc.period", first: "240", second: "300" },
    { id: "filter.temporal", first: "off" },
    { id: "agc.enabled", second: "off" },
  ]);
  expect(() => compare(text.replace('"lepton"', '"boson"'))).toThrow("Choose two of one family");
});
