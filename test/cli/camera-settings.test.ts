import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { graybody, projectRoot } from "../support/built-program";
import { temporaryFolder } from "../support/temporary-folder";

const lepton = "sim:lepton-3.5";
const fixture = join(projectRoot, "test/fixtures/profile-v1.json");

async function output(...args: string[]) {
  const { status, stdout, stderr } = await graybody(args);
  expect(status, stderr).toBe(0);
  return stdout;
}

async function expectFault(args: string[], message: RegExp, expectedStatus = 1) {
  const { status, stdout, stderr } = await graybody(args);
  expect(stderr).toMatch(/^graybody: .*\n$/);
  expect(stderr).toMatch(message);
  expect(status).toBe(expectedStatus);
  return stdout;
}

function fileWith(name: string, content: string) {
  const path = join(temporaryFolder(), name);
  writeFileSync(path, content);
  return path;
}

describe("get, set and run", () => {
  test("get prints one value, or all", async () => {
    expect(await output("get", lepton, "GAIN.MODE")).toBe("high\n");
    expect(await output("get", lepton)).toMatch(/^gain\.mode +high +one of high, low, auto$/m);
    const all = JSON.parse(await output("get", "sim:c256", "--json"));
    expect(all).toMatchObject({ "gain.mode": null, "radiometry.emissivity": expect.any(Number) });
  });

  test("set prints what it read back, also of a negative number and of a file", async () => {
    expect(await output("set", lepton, "radiometry.reflectedTemperature", "-10.5")).toBe("-10.5\n");
    expect(JSON.parse(await output("set", lepton, "spot.region", "1,2,3,4", "--json"))).toEqual({
      "spot.region": { x: 1, y: 2, width: 3, height: 4 },
    });
    const palette = fileWith("red.txt", "0,0,0\r\n255,0,0\r\n");
    expect(await output("set", lepton, "video.userPalette", palette)).toMatch(/^00 00 00 01 00 00 .* FF 00 00\n$/);
  });

  test("run lists actions and runs one", async () => {
    expect(await output("run", lepton)).toMatch(/^defaults\.save .*needs --yes/m);
    expect(JSON.parse(await output("run", lepton, "ffc.run", "--json"))).toEqual({});
  });

  test("a fault is one line that names the way out", async () => {
    await expectFault(["get", lepton, "gain.mod"], /Did you mean gain\.mode/);
    await expectFault(["set", lepton, "gain.mode", "medium"], /one of high, low, auto, not "medium"/);
    await expectFault(["set", lepton, "gain.toLowPercent", "5"], /only in automatic gain mode/);
    await expectFault(["get", "sim:c256", "gain.mode"], /can only be set/);
    await expectFault(["run", lepton, "ffc.run", "fast"], /key=value/, 2);
  });

  test("harm needs --yes", async () => {
    await expectFault(["run", lepton, "defaults.save"], /one-time memory.*Add --yes/);
    await expectFault(["set", lepton, "overtemperature.shutdown", "off"], /damage.*Add --yes/);
    expect(await output("set", lepton, "overtemperature.shutdown", "off", "--yes")).toBe("off\n");
  });
});

describe("profile", () => {
  test("what is saved compares as the same, and is replaced only with --force", async () => {
    const path = join(temporaryFolder(), "line 1.json");
    await output("profile", "save", lepton, path);
    const saved = JSON.parse(readFileSync(path, "utf8"));
    expect(saved).toMatchObject({ version: 1, settings: { "gain.mode": "high" }, notApplied: { "ffc.target": 8192 } });
    expect(await output("profile", "compare", lepton, path, "--check")).toMatch(/^\d+ the same\.\n$/);
    await expectFault(["profile", "save", lepton, path], /exists/);
    await output("profile", "save", lepton, path, "--force");
    expect(await output("profile", "compare", path, fixture)).toMatch(/^gain\.mode +high +auto$/m);
    await expectFault(["profile", "compare", lepton, fixture, "--check"], /differs in 6 settings/);
  });

  test("apply previews in order, and reports", async () => {
    const preview = await output("profile", "apply", lepton, fixture, "--dry-run");
    expect(preview).toMatch(/gain\.mode +high +auto +change\n9 +gain\.toLowTemperature.*\n[\s\S]*6 to change\.\n$/);
    const { steps } = JSON.parse(await output("profile", "apply", lepton, fixture, "--json"));
    expect(steps.map(({ status }: { status: string }) => status)).toEqual(Array(6).fill("applied"));
  });

  test("apply fails with the line of what it could not do, and has no --yes", async () => {
    const text = readFileSync(fixture, "utf8").replace("filter.temporal", "overtemperature.shutdown");
    const path = fileWith("hot.json", text);
    const report = await expectFault(["profile", "apply", lepton, path], /hot\.json, line 14.*No profile applies this/);
    expect(report).toContain("5 applied, 1 refused.");
    await expectFault(["profile", "apply", lepton, path, "--yes"], /unknown option/, 2);
  });

  test("another model needs --any-model, and another family is refused", async () => {
    await expectFault(["profile", "apply", "sim:lepton-2.5", fixture], /made for the Lepton 3\.5.*--any-model/);
    expect(await output("profile", "apply", "sim:lepton-2.5", fixture, "--any-model")).toContain(
      "5 applied, 1 without effect.",
    );
    await expectFault(["profile", "apply", "sim:vm-050", fixture, "--any-model"], /family "lepton"/);
  });
});
