import { execFileSync } from "node:child_process";
import { copyFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { projectRoot } from "../support/built-program";
import { temporaryFolder } from "../support/temporary-folder";
import { expectWorking } from "./expect-working";

const run = (cwd: string, program: string, ...args: string[]) => execFileSync(program, args, { cwd, encoding: "utf8" });

function install(from: string) {
  const folder = temporaryFolder();
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, type: "module" }));
  run(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", "--loglevel=error", from);
  return folder;
}

test("the tarball gives the command and the typed library", async () => {
  const packed = temporaryFolder();
  run(projectRoot, "npm", "pack", "--loglevel=error", "--pack-destination", packed);
  const folder = install(join(packed, readdirSync(packed)[0]!));
  await expectWorking([join(folder, "node_modules/.bin/graybody")]);

  copyFileSync(join(projectRoot, "examples/soak-test.mjs"), join(folder, "soak-test.mjs"));
  expect(run(folder, process.execPath, "soak-test.mjs")).toContain("PASS");
  const tsc = join(projectRoot, "node_modules/.bin/tsc");
  const check = (code: string) => {
    writeFileSync(join(folder, "rig.ts"), `import { open } from "graybody";\nconst camera = await open("");\n${code}`);
    return run(folder, tsc, "--noEmit", "--strict", "--module", "nodenext", "--target", "es2022", "rig.ts");
  };
  expect(check("export const hottest: number = (await camera.frame()).measure().max;")).toBe("");
  expect(() => check("export const hottest: string = (await camera.frame()).measure().max;")).toThrow();
});

test("a git URL gives the command", async () => {
  // A clone with a branch, since the checkout itself may have none.
  const clone = temporaryFolder();
  run(clone, "git", "clone", "--quiet", projectRoot, ".");
  run(clone, "git", "switch", "--quiet", "--create", "installed");
  await expectWorking([join(install(`git+${pathToFileURL(clone)}#installed`), "node_modules/.bin/graybody")]);
});
