import { execFile, execFileSync } from "node:child_process";
import { symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { build } from "vite";
import { expect, test } from "vitest";
import { lacks } from "../support/outside-tools";
import { temporaryFolder } from "../support/temporary-folder";
import { terminalPair } from "./terminal-pair";
import type { Wiring } from "./worker-program";

test.skipIf(process.platform !== "linux" || lacks("socat"))(
  "three workers at once use the links, and closing, terminating or crashing them harms nothing",
  async ({ signal }) => {
    const folder = temporaryFolder();
    const ssr = join(import.meta.dirname, "worker-program.ts");
    await build({ configFile: false, logLevel: "error", build: { ssr, outDir: folder, emptyOutDir: false } });
    symlinkSync(resolve(import.meta.dirname, "../../node_modules"), join(folder, "node_modules"));
    writeFileSync(join(folder, "package.json"), '{"type": "module"}');
    const wirings: Wiring[] = [];
    for (const name of ["a", "b", "c"]) {
      execFileSync("mkfifo", [join(folder, name)]);
      wirings.push({ ...(await terminalPair()), pipe: join(folder, name) });
    }

    const args = [join(folder, "worker-program.js"), JSON.stringify(wirings)];
    const { stdout, stderr } = await promisify(execFile)(process.execPath, args, { signal });

    expect(stderr).toBe("");
    const expected = ["close", "crash", "terminate"].flatMap((ending) => new Array(6).fill(`${ending} 42 x`));
    expect(stdout.trim().split("\n").sort()).toEqual(expected);
  },
);
