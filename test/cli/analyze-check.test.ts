import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { normal } from "../analysis/support/sequences";
import { captureOf, WAVE_OPTIONS } from "../analysis/support/wave-capture";
import { graybody } from "../support/built-program";
import { temporaryFolder } from "../support/temporary-folder";

// The Lepton's datasheet asks for an NETD under 50 mK. A busy test machine may hold up a simulator.
const lepton = (netdMk: number) => `sim:lepton-2.5,scene=plate,netd=${netdMk}`;
const check = (source: string, ...more: string[]) =>
  graybody(["analyze", "noise", source, "--check", "--max-gap", "30", "--json", ...more]);
const verdictOf = ({ status, stdout, stderr }: Awaited<ReturnType<typeof check>>) => ({
  status,
  pass: JSON.parse(stdout).pass,
  stderr,
});
const notJudged = (reason: RegExp) => ({
  status: 1,
  pass: null,
  stderr: expect.stringMatching(new RegExp(`^graybody: Not judged\\. .*${reason.source}.*\\n$`)),
});

describe("analyze noise --check", () => {
  test("passes a good camera, and names it and the date", async () => {
    const before = Date.now();
    const ended = await check("sim:boson-320,scene=plate,netd=25", "--frames", "20");
    expect(verdictOf(ended)).toEqual({ status: 0, pass: true, stderr: "" });
    const { model, serialNumber, firmware, date } = JSON.parse(ended.stdout);
    expect({ model, serialNumber, firmware }).toEqual({
      model: "Boson 320",
      serialNumber: expect.stringMatching(/^\d+$/),
      firmware: "3.0.25868",
    });
    expect(Date.parse(date)).toBeGreaterThan(before - 1000);
    expect(Date.parse(date)).toBeLessThan(Date.now());
  });

  test("fails a noisy one even in few frames, and the status stays 0 without --check", async () => {
    expect(verdictOf(await check(lepton(70), "--frames", "8"))).toEqual({
      status: 3,
      pass: false,
      stderr: expect.stringMatching(/Failed\. NETD: [67]\d\.\d mK, and the limit is < 50\.0 mK/),
    });
    const plain = await graybody(["analyze", "noise", lepton(70), "--frames", "8", "--json"]);
    expect(verdictOf(plain)).toEqual({ status: 0, pass: undefined, stderr: "" });
  });

  test.each([
    ["too few frames", ["sim:c256,scene=plate,netd=20", "--frames", "4"], /fewer than 16 frames/],
    ["a scene that is not uniform", ["sim:lepton-2.5,netd=20", "--frames", "20"], /not uniform/],
    ["a camera without published limits", ["sim:p2-pro,scene=plate", "--frames", "20"], /No limits are known/],
  ])("cannot judge %s", async (_, [source, ...more], reason) => {
    expect(verdictOf(await check(source!, ...more))).toEqual(notJudged(reason));
  });

  test("cannot judge data that names no camera, and makes up no date for it", async () => {
    const draw = normal(1);
    const ended = await check(
      captureOf(temporaryFolder(), 40, () => 300 + draw(0.03)),
      ...WAVE_OPTIONS,
    );
    expect(verdictOf(ended)).toEqual(notJudged(/does not name its camera|No limits are known/));
    expect(JSON.parse(ended.stdout)).toMatchObject({ serialNumber: null, firmware: null, date: null });
  });

  test("passes a recording only if every frame that was asked for is there", async () => {
    const [whole, spoilt] = ["whole.mcap", "spoilt.mcap"].map((name) => join(temporaryFolder(), name)) as [
      string,
      string,
    ];
    await graybody(["record", lepton(30), whole, "--frames", "60"]);
    expect(verdictOf(await check(whole))).toEqual({ status: 0, pass: true, stderr: "" });
    expect(verdictOf(await check(whole, "--frames", "100"))).toEqual(notJudged(/ended after 60 of 100 frames/));

    const bytes = readFileSync(whole);
    writeFileSync(spoilt, bytes.subarray(0, Math.floor(0.8 * bytes.length)));
    expect(verdictOf(await check(spoilt))).toEqual(notJudged(/cut short/));
    bytes[bytes.length >> 1]! ^= 1;
    writeFileSync(spoilt, bytes);
    expect(verdictOf(await check(spoilt))).toEqual(notJudged(/damaged or missing/));
  });
});
