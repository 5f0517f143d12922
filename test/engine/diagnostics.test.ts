import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { RotatingLog } from "../../src/main/engine/host/diagnostics/rotating-log";
import { temporaryFolder } from "../support/temporary-folder";
import { testEngine } from "../support/test-engine";

test("the log keeps three files of about 1 MiB, and its last lines reach across them", () => {
  const folder = temporaryFolder();
  const log = new RotatingLog(folder);
  for (let entry = 0; entry < 1000; entry++) log.write("info", `${entry} ${"x".repeat(5000)}`);
  expect(readdirSync(folder).sort()).toEqual(["graybody.1.log", "graybody.2.log", "graybody.log"]);
  for (const name of readdirSync(folder)) expect(statSync(join(folder, name)).size).toBeLessThan(2 ** 20 + 6000);
  const numbers = log.lastLines(200).map((line) => Number(line.split(" ")[2]));
  expect(numbers).toEqual(Array.from({ length: 200 }, (_, at) => 800 + at));
});

test("a name cannot forge an entry or steer a terminal", () => {
  const log = new RotatingLog(temporaryFolder());
  log.write("info", "a\x1b[2J\r\n2030-01-01T00:00:00.000Z error forged");
  expect(log.lastLines(5)).toEqual([expect.stringMatching(/ info a \[2J $/), expect.stringMatching(/^ {4}2030/)]);
});

test("a log that cannot be written stops nothing", () => {
  const file = join(temporaryFolder(), "file");
  writeFileSync(file, "");
  const log = new RotatingLog(join(file, "logs"));
  log.write("info", "lost");
  expect(log.lastLines(5)).toEqual([]);
});

test("diagnostics tell of the camera, a refusal, a crash and a fault of the page, without the home folder", async () => {
  const { engine, client, folder, notices, open, reaches, crashLatestWorker } = await testEngine();
  const source = await open("sim:lepton-3.5");
  await reaches(source, { status: "live" });
  crashLatestWorker();
  await expect.poll(() => notices.length, { timeout: 60_000 }).toBe(1);
  await expect(open(join(folder, "missing.jpg"))).rejects.toThrow();
  await client.call("system.logFault", { stack: "TypeError: no canvas\n  at draw" });

  vi.stubEnv("HOME", folder);
  const text = await client.call("system.diagnostics", {}).finally(() => vi.unstubAllEnvs());
  expect(text).toContain(`Node ${process.versions.node}`);
  expect(text).toMatch(/## Sources\ns1 sim:lepton-3\.5: .*\n.*dropped.*\n {4}Model: Lepton 3\.5/);
  expect(text).toMatch(/warning source\.open was refused: missing\.jpg/);
  expect(text).toMatch(/error A worker crashed: Error: out of memory\n +at /);
  expect(text).toContain("error In the window: TypeError: no canvas");
  expect(text).toContain("~/state/logs/graybody.log");
  expect(text).not.toContain(folder);
  expect(readFileSync(engine.log.path, "utf8")).toContain("info s1 sim:lepton-3.5: live");
});
