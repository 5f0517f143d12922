import { execFileSync } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { open, readAll } from "../files/support/frames";
import { graybody } from "../support/built-program";
import { lacks, lacksReference, referenceFolder } from "../support/outside-tools";
import { temporaryFolder } from "../support/temporary-folder";

const clips = ["lepton35_tlinear_20frames.y16", "lepton3_raw14_20frames.y16", "purethermal_tlinear_8frames.y16"];

test.skipIf(lacksReference || lacks("ffmpeg")).for(clips)("%s records exactly, and smaller than FFV1", async (clip) => {
  const raw = join(referenceFolder, "samples/lepton", clip);
  const folder = temporaryFolder();
  const [ours, theirs] = [join(folder, "clip.mcap"), join(folder, "clip.mkv")];
  expect((await graybody(["record", raw, ours, "--as", "raw16,size=160x120"])).status).toBe(0);
  const counts = (await readAll(await open(ours))).map((frame) => new Uint8Array(frame.counts.buffer));
  expect(Buffer.concat(counts).equals(readFileSync(raw))).toBe(true);

  const input = ["-v", "error", "-y", "-f", "rawvideo", "-pix_fmt", "gray16le", "-s", "160x120", "-i", raw];
  for (const tuning of [[], ["-coder", "2", "-context", "1", "-g", "1000"]]) {
    execFileSync("ffmpeg", [...input, "-c:v", "ffv1", ...tuning, theirs]);
    expect(statSync(ours).size).toBeLessThan(statSync(theirs).size);
  }
});
