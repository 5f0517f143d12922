import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { resolve } from "node:path";

/** Debian's Python is the one that sees the python3-* packages. */
export const python = existsSync("/usr/bin/python3") ? "/usr/bin/python3" : "python3";

/** For `test.skipIf`. CI installs every tool, so there a missing one fails the test instead. */
export function lacks(...tools: string[]): boolean {
  return !process.env.CI && tools.some((tool) => spawnSync("which", [tool]).status !== 0);
}

export function lacksPythonModules(...modules: string[]): boolean {
  return !process.env.CI && spawnSync(python, ["-c", `import ${modules.join(", ")}`]).status !== 0;
}

/** Manuals' tables and real cameras' files, which belong to other people and so live outside the project. */
export const referenceFolder = resolve(import.meta.dirname, "../../../shared");
/** In CI a missing folder fails the test, unless GRAYBODY_NO_REFERENCE says that this CI cannot have it. */
export const lacksReference =
  !existsSync(referenceFolder) && (!process.env.CI || Boolean(process.env.GRAYBODY_NO_REFERENCE));
