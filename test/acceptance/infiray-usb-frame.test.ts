import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { conversionFor } from "../../src/core/radiometry/conversion";
import { decoder } from "../../src/main/cameras/infiray-usb/video";
import { Options } from "../../src/main/cameras/options";
import { lacksReference, referenceFolder } from "../support/outside-tools";

const VIEWER_HEADER_BYTES = 8;

test.skipIf(lacksReference)("a real TC001 frame gives the temperatures of an independent decode", () => {
  const folder = join(referenceFolder, "samples/infiray");
  const { pixels } = JSON.parse(readFileSync(join(folder, "expected.json"), "utf8"))["tc001-mug.raw"];
  const bytes = readFileSync(join(folder, "tc001-mug.raw")).subarray(VIEWER_HEADER_BYTES);
  const [frame] = decoder("infiray-usb", Options.parse("infiray-usb", "size=256x384"), undefined).push(bytes);
  const { table } = conversionFor(frame!.calibration);
  expect(pixels.length).toBeGreaterThan(0);
  for (const [x, y, celsius] of pixels) expect(table[frame!.counts[y * 256 + x]!]! - 273.15).toBeCloseTo(celsius, 3);
});
