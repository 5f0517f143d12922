import { execFile } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { projectRoot } from "../support/built-program";
import { lacksReference, python, referenceFolder } from "../support/outside-tools";

const TIMEOUT_MS = 900_000;

test.skipIf(lacksReference)(
  "the built command line passes every black-box check on real files and generated streams",
  async () => {
    const args = [join(referenceFolder, "acceptance/run.py"), "--seed", process.env.GRAYBODY_SEED ?? "1"];
    const output = await new Promise<string>((resolve) =>
      execFile(python, args, { cwd: projectRoot }, (_error, stdout, stderr) => resolve(stdout + stderr)),
    );
    expect(output.trim()).toMatch(/^acceptance: [1-9]\d* passed, 0 failed$/);
  },
  TIMEOUT_MS,
);
