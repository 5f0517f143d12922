import { execFileSync } from "node:child_process";
import { python } from "../../support/outside-tools";

/** Runs a script with NumPy at hand, and gives what it prints as JSON. */
export function runPython(script: string, ...args: string[]): unknown {
  const source = `import json, sys\nimport numpy as np\n${script}`;
  return JSON.parse(execFileSync(python, ["-c", source, ...args], { encoding: "utf8" }) || "null");
}
