import { spawnSync } from "node:child_process";
import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { seededRandom } from "../../src/main/simulation/random";
import { builtCli } from "../support/built-program";
import { temporaryFolder } from "../support/temporary-folder";

function capture(side: number, frames: number): string[] {
  const path = join(temporaryFolder(), "large.raw");
  const random = seededRandom(1);
  const noise = new Uint16Array(side * side + frames).map(() => 30_000 + 16 * random());
  for (let index = 0; index < frames; index++) appendFileSync(path, noise.subarray(index, index + side * side));
  return [path, "--as", `raw16,size=${side}x${side}`, "--scale", "0.01", "--json"];
}

function analyzeWithin(option: string, kibibytes: number, words: string[]) {
  const script = `ulimit ${option} ${kibibytes} && exec "$@"`;
  return spawnSync("sh", ["-c", script, "sh", process.execPath, builtCli, "analyze", ...words], { encoding: "utf8" });
}

describe.runIf(process.platform === "linux")("an analysis that is too large for memory", () => {
  test("is refused in one line, with the cause and the fix", () => {
    const { status, stdout, stderr } = analyzeWithin("-v", 2_000_000, ["noise", ...capture(4096, 2)]);
    expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
    expect(stderr).toMatch(/^graybody: .* 4096x4096 pixels would need \d+ MB of memory.*Crop.*ulimit -v\)\.\n$/);
  });

  test.each([["noise"], ["lockin", "--frequency", "3"], ["pulse", "--frequencies", "8"]])(
    "%s runs to its end once it has the memory that it asked for",
    (...words) => {
      const all = [...words, ...capture(1280, 18), "--images", join(temporaryFolder(), "out.npy")];
      const tooLittle = 300_000;
      const [, needed, available] = /need (\d+) MB.* (\d+) MB are/.exec(analyzeWithin("-d", tooLittle, all).stderr)!;
      // What the program holds at that moment varies by some frames.
      const enough = tooLittle + Math.ceil((Number(needed) - Number(available) + 20) / 1.024) * 1000;
      expect(analyzeWithin("-d", enough, all)).toMatchObject({ status: 0, stderr: "" });
    },
    120_000,
  );
});
