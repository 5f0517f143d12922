import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { openDurableFile } from "../../src/main/engine/features/recording/durable-file";
import { openSource } from "../../src/main/engine/sources/open-source";
import { CLAIM_LAPSE_MS, claimFile } from "../../src/main/files/claims";
import { newPartPath, sweepParts } from "../../src/main/files/part-files";
import { writeAtomically } from "../../src/main/files/write-atomically";
import { encoded, frameAt, numbers, POLL_OPTIONS } from "../recording/support/recordings";
import { testServer } from "../server/support/test-server";
import { graybody, projectRoot, startGraybody } from "../support/built-program";
import { temporaryFolder } from "../support/temporary-folder";

const { bytes } = encoded(
  numbers(20).map((sequence) => frameAt(sequence)),
  10,
);
const replace = (path: string) => writeAtomically(path, { overwrite: true }, "new");

function recordingIn(folder: string): string {
  writeFileSync(join(folder, "a.mcap"), bytes);
  return join(folder, "a.mcap");
}

/** The environment in which that folder is the temporary one, on every system. */
const temporaryIn = (folder: string) => ({ TMPDIR: folder, TEMP: folder, TMP: folder });

test.each(["works", "cannot be written"])(
  "export does not replace its own source, where the temporary folder %s",
  async (state) => {
    const folder = temporaryFolder();
    const path = recordingIn(folder);
    const env = temporaryIn(state === "works" ? folder : path);
    const { status, stderr } = await startGraybody(["export", path, path, "--frames", "5", "--force"], env).ended;
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^[^\n]*a\.mcap is open as a source[^\n]*\n$/)]);
    expect(readFileSync(path).equals(bytes)).toBe(true);
  },
);

test("a script cannot record over its own source", () => {
  const path = recordingIn(temporaryFolder());
  const script = `import { open } from "graybody";
    const source = await open(process.argv[1]);
    await source.record(process.argv[1], { overwrite: true, frames: 5 }).catch((error) => console.log(error.message));
    await source.close();`;
  const { stdout } = spawnSync(process.execPath, ["--input-type=module", "-e", script, path], { cwd: projectRoot });
  expect(String(stdout)).toContain("is open as a source");
  expect(readFileSync(path).equals(bytes)).toBe(true);
});

test("a running recording and log are safe from every route and other processes, until they stop", async () => {
  const { engine, http, folder } = await testServer();
  const { id: source } = await engine.open({ address: { spec: "sim:lepton-3.5" } });
  const post = (route: string) => http(`/v1/${route}&token=TOKEN`, { method: "POST" });
  await engine.call("log.start", { source, path: join(folder, "log.csv") });
  await post("record/start?path=run.mcap");
  expect(await post("snapshot?path=run.mcap&confirmed=true")).toMatchObject({
    status: 400,
    body: expect.stringContaining("is being recorded"),
  });
  expect((await post("snapshot?path=log.csv&confirmed=true")).body).toContain("is being logged to");
  const other = await graybody(["record", recordingIn(folder), join(folder, "run.mcap"), "--force"]);
  expect(other).toMatchObject({ status: 1, stderr: expect.stringContaining("is being recorded") });
  await engine.call("log.stop", { source });
  await post("record/stop?");
  for (const name of ["run.mcap", "log.csv"])
    expect((await post(`snapshot?path=${name}&confirmed=true`)).status).toBe(200);
});

test("another process's claim lapses when it is killed, or has long given no sign of life", async () => {
  const folder = temporaryFolder();
  for (const [name, value] of Object.entries(temporaryIn(folder))) vi.stubEnv(name, value);
  onTestFinished(() => void vi.unstubAllEnvs());
  const path = join(folder, "run.mcap");
  const recorder = startGraybody(["record", "sim:lepton-3.5", path]);
  onTestFinished(async () => void (await recorder.stop("SIGKILL")));
  await expect.poll(() => existsSync(path) && readFileSync(path).length, POLL_OPTIONS).toBeTruthy();
  await expect(replace(path)).rejects.toThrow("is being recorded");
  const later = vi.spyOn(Date, "now").mockReturnValue(Date.now() + 2 * CLAIM_LAPSE_MS);
  const lapsed = await openDurableFile(path, true).finally(() => later.mockRestore());
  await lapsed.close();
  await recorder.stop("SIGKILL");
  await replace(path);
  const claims = readdirSync(folder).find((name) => name.startsWith("graybody-claims"))!;
  expect(readdirSync(join(folder, claims))).toEqual([]);
});

test("a file that is opened while its replacement is being written stays, by whatever name", async () => {
  const folder = temporaryFolder();
  const path = recordingIn(folder);
  symlinkSync(folder, join(folder, "link"), "junction");
  const sink = await openDurableFile(path, true);
  const release = claimFile(join(folder, "link/a.mcap"), "source");
  await expect(sink.keep()).rejects.toThrow("is open as a source");
  await sink.close();
  release();
  const exporting = writeAtomically(path, { overwrite: true }, async () => onTestFinished(claimFile(path, "source")));
  await expect(exporting).rejects.toThrow("is open as a source");
  expect([readFileSync(path).equals(bytes), readdirSync(folder)]).toEqual([true, ["a.mcap", "link"]]);
});

test("the numbered files of an open folder are safe until it is closed, and its other files are free", async () => {
  const folder = temporaryFolder();
  for (const name of ["1.pgm", "2.pgm", "notes.txt"]) writeFileSync(join(folder, name), "P2 2 1 255 1 2\n");
  const source = await openSource({ spec: folder });
  await expect(replace(join(folder, "2.pgm"))).rejects.toThrow("in a folder that is open as a source");
  await replace(join(folder, "notes.txt"));
  await source.close();
  await replace(join(folder, "2.pgm"));
});

test("unfinished files are removed once their process is dead, and those of unknown ones after a day", async () => {
  const ours = basename(await newPartPath(temporaryFolder()));
  const dead = ours.replace(`-${process.pid}-`, `-${spawnSync(process.execPath, ["-v"]).pid}-`);
  const [fresh, old] = numbers(2).map(() => `.graybody-${crypto.randomUUID()}.part`) as [string, string];
  const folder = temporaryFolder();
  for (const name of [ours, fresh, old, "mine.part"]) writeFileSync(join(folder, name), "");
  mkdirSync(join(folder, dead, "frames"), { recursive: true });
  await replace(join(folder, "a.txt"));
  expect(readdirSync(folder).sort()).toEqual([ours, fresh, old, "a.txt", "mine.part"].sort());
  for (const name of [ours, old, "mine.part"]) utimesSync(join(folder, name), 1, 1);
  await sweepParts(folder);
  expect(readdirSync(folder).sort()).toEqual([ours, fresh, "a.txt", "mine.part"].sort());
});
