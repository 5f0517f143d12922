import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { builtCli } from "../support/built-program";
import { temporaryFolder } from "../support/temporary-folder";

/** Its regions reach about 130 °C, and its last rows are over range. */
const SNAPSHOT = join(import.meta.dirname, "../fixtures/files/regions-v1.tif");

const run = (...words: string[]) => spawnSync(process.execPath, [builtCli, ...words], { encoding: "utf8" });
const regionsOf = (path: string) => JSON.parse(run("measure", path, "--json").stdout).regions;

test("a snapshot brings its regions to measure and through an export, but they do not narrow a limit", () => {
  expect(regionsOf(SNAPSHOT)).toMatchObject([{ name: "Düse <1>" }, { name: "Box", mean: expect.closeTo(103.69, 1) }]);
  expect(run("measure", SNAPSHOT, "--fail-above", "140")).toMatchObject({
    status: 3,
    stderr: expect.stringMatching(/the frame reaches/),
  });
  const copy = join(temporaryFolder(), "copy.jpg");
  run("export", SNAPSHOT, copy);
  expect(regionsOf(copy)).toHaveLength(2);
});
