import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { version } from "../../package.json";
import { builtCli, graybody, startGraybody } from "../support/built-program";
import { lacksPythonModules, python } from "../support/outside-tools";
import { RAMP_OPTIONS, rampCapture } from "../support/ramp-capture";
import { temporaryFolder } from "../support/temporary-folder";

test("help and the version are results, and no command or an unknown one is wrong usage", async () => {
  expect(await graybody(["--version"])).toEqual({ status: 0, stdout: `${version}\n`, stderr: "" });
  expect(await graybody(["measure", "--help"])).toMatchObject({ status: 0, stdout: expect.stringContaining("--spot") });
  expect(await graybody([])).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining("Commands:") });
  expect(await graybody(["mesure"])).toMatchObject({ status: 2, stderr: expect.stringMatching(/^.*measure\?.*\n$/) });
});

test("list names each camera as the other commands take it", async () => {
  const lines = (await graybody(["list", "--json"])).stdout.trimEnd().split("\n");
  const cameras = lines.map((line) => JSON.parse(line));
  expect(cameras).toContainEqual({ source: "sim:boson-640", label: "Boson 640", simulated: true });
  const { stdout } = await graybody(["list"]);
  for (const { source } of cameras) expect(stdout).toContain(`  ${source} `);
});

test("doctor prints each finding with its fix, and fails only where one is a problem", async () => {
  const lines = (await graybody(["doctor", "--json"])).stdout.trimEnd().split("\n");
  const findings = lines.map((line) => JSON.parse(line));
  expect(findings[0].subject).toBe("Platform");
  const { status, stdout } = await graybody(["doctor"]);
  for (const text of findings.flatMap(({ message, fix = [] }) => [message].concat(fix))) expect(stdout).toContain(text);
  expect(status).toBe(findings.some(({ level }) => level === "problem") ? 1 : 0);
});

test("a reader that closes the pipe ends the work quietly", async () => {
  const running = startGraybody(["measure", ...Array(500).fill(rampCapture()), "/none", ...RAMP_OPTIONS, "--json"]);
  running.child.stdout!.destroy();
  expect(await running.ended).toMatchObject({ status: 0, stderr: "" });
});

test("Ctrl-C ends a wait for standard input, and its temporary file goes", async () => {
  const folder = temporaryFolder();
  const running = startGraybody(["measure", "-"], { TMPDIR: folder });
  await expect.poll(() => readdirSync(folder, { recursive: true }), { timeout: 60_000 }).toHaveLength(2);
  expect(await running.stop("SIGINT")).toEqual({ status: 130, stdout: "", stderr: "" });
  expect(readdirSync(folder)).toEqual([]);
});

const ON_A_TERMINAL = `import os, pty, subprocess, sys
ours, theirs = pty.openpty()
child = subprocess.Popen(sys.argv[1:], stderr=theirs)
os.close(theirs)
shown = os.read(ours, 4096)
child.send_signal(2)
try:
    while True: shown += os.read(ours, 4096) or sys.exit()
except OSError: pass
finally: sys.stdout.buffer.write(shown)`;

test.skipIf(lacksPythonModules("pty"))("long work shows progress on a terminal, and erases it", () => {
  const args = ["export", "sim:boson-320", join(temporaryFolder(), "out.npy"), "--frames", "90000"];
  const shown = String(execFileSync(python, ["-c", ON_A_TERMINAL, process.execPath, builtCli, ...args]));
  expect(shown).toMatch(/\[-+\] +0 % \d+ of 90000 frames/);
  expect(shown.endsWith("\r\x1b[K")).toBe(true);
});

test("measuring a file loads no package but the argument parser, and not the engine", () => {
  const coverage = temporaryFolder();
  const env = { ...process.env, NODE_V8_COVERAGE: coverage };
  execFileSync(process.execPath, [builtCli, "measure", rampCapture(), ...RAMP_OPTIONS, "--json"], { env });
  const { result } = JSON.parse(readFileSync(join(coverage, readdirSync(coverage)[0]!), "utf8"));
  const loaded: string[] = result.map(({ url }: { url: string }) => url);
  expect(loaded).toContain(pathToFileURL(builtCli).href);
  expect([...new Set(loaded.flatMap((url) => /node_modules\/([^/]+)/.exec(url)?.[1] ?? []))]).toEqual(["commander"]);
  expect(loaded.filter((url) => /\/engine-[\w-]+\.js$/.test(url))).toEqual([]);
});
