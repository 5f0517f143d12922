import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { resolve } from "node:path";

export const projectRoot = resolve(import.meta.dirname, "../..");
export const builtCli = resolve(projectRoot, "out/main/cli.js");

export interface Ended {
  status: number | null;
  stdout: string;
  stderr: string;
}

export interface RunningProgram {
  child: ChildProcess;
  ended: Promise<Ended>;
  /** Rejects if the program ends without having printed a line. */
  firstLine(): Promise<string>;
  stop(signal?: NodeJS.Signals): Promise<Ended>;
}

/** Starts the built command line. Its standard input stays open. */
export function startGraybody(args: string[], env: NodeJS.ProcessEnv = {}): RunningProgram {
  const child = spawn(process.execPath, [builtCli, ...args], { env: { ...process.env, ...env } });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  child.stdin.on("error", () => undefined);
  const ended = once(child, "close").then(([status]) => ({ status, ...output }));
  return {
    child,
    ended,
    async firstLine() {
      while (!output.stdout.includes("\n")) {
        const result = await Promise.race([once(child.stdout, "data"), ended]);
        if ("status" in result) throw new Error(`graybody ended with status ${result.status}: ${result.stderr}`);
      }
      return output.stdout.split("\n")[0]!;
    },
    stop(signal = "SIGTERM") {
      child.kill(signal);
      return ended;
    },
  };
}

/** Runs the built command line to its end. */
export function graybody(args: string[], input?: Uint8Array): Promise<Ended> {
  const { child, ended } = startGraybody(args);
  child.stdin!.end(input);
  return ended;
}
