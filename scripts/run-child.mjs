import { spawn } from "node:child_process";

/** Where npm was called, from which the user's relative paths start. */
export const userFolder = process.env.INIT_CWD ?? process.cwd();

/** A program that fails sooner than this never got its window up: a library is missing, or the sandbox is refused. */
const START_MS = 15_000;

/** Runs a program in the foreground and passes signals on. Gives `{ status, failedToStart }`. */
export function runChild(program, args, cwd = userFolder) {
  // An editor that is itself built on Electron sets this in its terminals.
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
  const child = spawn(program, args, { cwd, env, stdio: "inherit" });
  const startedMs = Date.now();
  let stopped = false;
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    process.on(signal, () => {
      stopped = true;
      child.kill(signal);
    });
  }
  return new Promise((resolve) => {
    const end = (status) =>
      resolve({ status, failedToStart: status !== 0 && !stopped && Date.now() - startedMs < START_MS });
    child.on("error", () => end(1));
    child.on("exit", (status) => end(status ?? 1));
  });
}
