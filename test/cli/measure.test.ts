import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { graybody } from "../support/built-program";
import { RAMP_OPTIONS, rampBytes, rampCapture } from "../support/ramp-capture";
import { temporaryFolder } from "../support/temporary-folder";

async function measured(args: string[], input?: Uint8Array) {
  const { status, stdout, stderr } = await graybody(["measure", ...args, "--json"], input);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return JSON.parse(stdout);
}

test("JSON has the figures of the frame, its spots and its boxes", async () => {
  const source = rampCapture();
  const regions = ["--spot", "3,0", "--spot", "0,2", "--box", "1,1,2,2", "--box", "3,2,5,5"];
  expect(await measured([source, ...RAMP_OPTIONS, "--frame", "1", ...regions])).toMatchObject({
    ...{ source, width: 4, height: 3, frames: 3, frame: 1, unit: "C", min: 30, max: 41, mean: 35.5 },
    // Twelve values one apart.
    std: expect.closeTo(Math.sqrt((12 ** 2 - 1) / 12), 3),
    maxAt: { x: 3, y: 2 },
    spots: [
      { x: 3, y: 0, value: 33 },
      { x: 0, y: 2, value: 38 },
    ],
    boxes: [
      { min: 35, max: 40, mean: 37.5, std: expect.closeTo(Math.sqrt(4.25), 3), pixels: 4 },
      { mean: 41, pixels: 1 },
    ],
    parameters: { emissivity: 1 },
    warnings: expect.arrayContaining([expect.stringContaining("3,2,5,5 reaches past")]),
  });
});

test("the table shows the same", async () => {
  const { stdout } = await graybody(["measure", rampCapture(), ...RAMP_OPTIONS, "--spot", "1,0", "--box", "0,0,2,1"]);
  expect(stdout.split("\n").slice(1)).toEqual([
    "°C             min    max   mean    std  pixels",
    "frame        20.00  31.00  25.50  3.452      12",
    "spot 1,0                   21.00              1",
    "box 0,0,2,1  20.00  21.00  20.50  0.500       2",
    "",
  ]);
});

test("parameters are in °C, and a scene at one temperature throughout reads the same whatever they are", async () => {
  const flags = `--emissivity 0.5 --reflected 25 --air 25 --window-temperature 25 --window-transmission 0.8
    --humidity 0.3 --distance 12 --spot 1,1 --spot 3,2`.split(/\s+/);
  const { spots, parameters } = await measured([rampCapture(), ...RAMP_OPTIONS, ...flags]);
  expect(parameters).toEqual({
    ...{ emissivity: 0.5, reflectedC: 25, airC: 25, windowC: 25 },
    ...{ windowTransmission: 0.8, humidity: 0.3, distanceM: 12 },
  });
  expect(spots[0].value).toBeCloseTo(25, 3);
  expect(spots[1].value).toBeGreaterThan(38);
  const frosty = await measured([rampCapture(), ...RAMP_OPTIONS, "--reflected", "-40"]);
  expect(frosty.parameters.reflectedC).toBe(-40);
});

test("without a scale the values stay counts, and a warning says so", async () => {
  const result = await measured([rampCapture(), "--as", "raw16,size=4x3"]);
  expect(result).toMatchObject({ unit: "counts", min: 29_315, warnings: [expect.stringContaining("counts")] });
});

test("a pipe and a camera have no length", async () => {
  const piped = await measured(["-", ...RAMP_OPTIONS, "--frame", "2"], rampBytes(3));
  expect(piped).toMatchObject({ frames: null, frame: 2, min: 40 });
  const live = await measured(["sim:boson-320"]);
  expect(live).toMatchObject({ width: 320, height: 256, frames: null, unit: "C" });
  expect(live.status.ffcRunning).toBeFalsy();
});

test("a source that fails is named in one line, and the rest are still measured", async () => {
  const short = join(temporaryFolder(), "line\nbreak.raw");
  writeFileSync(short, "tiny");
  const sources = [rampCapture(1), "/no/such.raw", short, rampCapture(2)];
  const { status, stdout, stderr } = await graybody(["measure", ...sources, ...RAMP_OPTIONS, "--json"]);
  expect(status).toBe(1);
  expect(stdout.match(/"frames":\d/g)).toEqual(['"frames":1', '"frames":2']);
  expect(stderr.trimEnd().split("\n")).toEqual([
    "graybody: /no/such.raw: There is no such file. Check its name and folder.",
    expect.stringMatching(/break.raw holds no whole frame/),
  ]);
});

test.each([
  [1, ["--frame", "3"], "has frames 0 to 2"],
  [1, ["--spot", "4,0"], "spot 4,0 lies outside the image, which runs from 0,0 to 3,2"],
  [1, ["--box", "0,3,1,1"], "box 0,3,1,1 lies outside"],
  [2, ["--frame", "-1"], "whole number"],
  [2, ["--spot", "1.5,2"], "X,Y"],
  [2, ["--box", "0,0,0,1"], "above 0"],
  [2, ["--emissivity", "95"], "from 0.01 to 1"],
  [2, ["--emissivity", ""], "from 0.01 to 1"],
  [2, ["--reflected", "20,5"], "Give a number"],
  [2, ["--as", "raw17"], 'no layout "raw17"'],
  [2, ["--emisivity", "1"], "Did you mean --emissivity?"],
])("status %i and one line for %j", async (status, flags, cause) => {
  const ended = await graybody(["measure", rampCapture(), ...RAMP_OPTIONS, ...flags]);
  expect(ended).toEqual({ status, stdout: "", stderr: expect.stringMatching(/^graybody: .+\n$/) });
  expect(ended.stderr).toContain(cause);
});
