import { expect, test } from "vitest";
import { graybody, startGraybody } from "../support/built-program";
import { RAMP_OPTIONS, rampCapture } from "../support/ramp-capture";

const linesOf = (stdout: string) =>
  stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

test("--follow prints every frame, or one an interval", async () => {
  const ramp = ["measure", rampCapture(7), "--as", "raw16,size=4x3,rate=10", "--scale", "0.01", "--follow"];
  const frames = async (...args: string[]) => linesOf((await graybody([...ramp, ...args])).stdout);
  expect((await frames()).map(({ min }) => min)).toEqual([20, 30, 40, 50, 60, 70, 80]);
  expect((await frames("--interval", "0.3")).map(({ frame }) => frame)).toEqual([0, 3, 6]);
  expect((await frames("--frame", "2", "--frames", "2")).map(({ frame }) => frame)).toEqual([2, 3]);
  expect(await frames("--seconds", "0.3")).toHaveLength(3);
});

test("--fail-above judges the places asked for, or else the frame", async () => {
  const judge = (...args: string[]) => graybody(["measure", rampCapture(), ...RAMP_OPTIONS, "--fail-above", ...args]);
  expect((await judge("31")).status).toBe(0);
  expect(await judge("30.9")).toMatchObject({ status: 3, stderr: expect.stringContaining("reaches 31.00 °C") });
  expect((await judge("21", "--spot", "1,0")).status).toBe(0);
  expect((await judge("21", "--box", "0,0,3,1")).status).toBe(3);

  const followed = await judge("45", "--follow", "--interval", "100");
  expect(followed.status).toBe(3);
  expect(linesOf(followed.stdout)).toMatchObject([
    { frame: 0, pass: true },
    { frame: 2, pass: false },
  ]);
});

test("counts are neither a pass nor a fail", async () => {
  const ended = await graybody(["measure", rampCapture(), "--as", "raw16,size=4x3", "--fail-above", "99999"]);
  expect(ended).toMatchObject({ status: 1, stderr: expect.stringContaining("needs temperatures") });
});

test("Ctrl-C ends following a camera with success", async () => {
  const following = startGraybody(["measure", "sim:vm-050", "--follow"]);
  expect(JSON.parse(await following.firstLine())).toMatchObject({ width: 32, frames: null });
  expect((await following.stop("SIGINT")).status).toBe(0);
});
