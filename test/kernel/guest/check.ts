import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { sleep } from "../../../src/core/sleep";
import { LinkError, type LinkFailure } from "../../../src/main/transports/links";

/** In the guest's time, which does not depend on the host's load. */
const CHECK_LIMIT_MS = 120_000;
const WAIT_LIMIT_MS = 40_000;

type Cleanup = () => unknown;
let cleanups: Cleanup[] = [];

/** Runs when the current check ends, last first. */
export function afterwards(cleanup: Cleanup) {
  cleanups.unshift(cleanup);
}

export async function closing<Link extends { close(): Promise<void> }>(opening: Promise<Link>) {
  const link = await opening;
  afterwards(() => link.close());
  return link;
}

/** Prints the line that run.mjs counts. */
export async function check(name: string, body: () => Promise<void>) {
  const done = new AbortController();
  const limit = sleep(CHECK_LIMIT_MS, done.signal).then(() => assert.ok(done.signal.aborted, "it never ended"));
  try {
    await Promise.race([body(), limit]);
    console.log(`pass ${name}`);
  } catch (error) {
    const kernelLog = (await run("sh", ["-c", "dmesg | grep -v vhci_hcd: | tail -n 6"])).stdout.trim();
    console.log(`FAIL ${name}\n${`${(error as Error).stack}\n${kernelLog}`.replace(/^/gm, "     ")}`);
  }
  done.abort();
  const due = cleanups;
  cleanups = [];
  for (const cleanup of due) await cleanup();
}

export async function until<Result>(what: string, look: () => Result | Promise<Result>): Promise<NonNullable<Result>> {
  for (const deadline = Date.now() + WAIT_LIMIT_MS; Date.now() < deadline; await sleep(100)) {
    const result = await look();
    if (result) return result;
  }
  throw new Error(`still waiting for ${what}`);
}

export async function failsAs(failure: LinkFailure, call: Promise<unknown>, message = /./) {
  await assert.rejects(call, (error) => {
    assert.ok(error instanceof LinkError, error as Error);
    assert.equal(error.failure, failure, error.message);
    assert.match(error.message, message);
    return true;
  });
}

/** Never synchronously: the simulated USB devices live in this thread, and must go on answering. */
export function run(command: string, args: string[], user?: { uid: number; gid: number }) {
  return new Promise<{ status: number | null; stdout: string; stderr: string }>((resolve) => {
    const child = execFile(command, args, { ...user }, (_, stdout, stderr) =>
      resolve({ status: child.exitCode, stdout, stderr }),
    );
    afterwards(() => child.kill());
  });
}

/** What a program prints, which must succeed. */
export async function output(command: string, ...args: string[]) {
  const { status, stdout, stderr } = await run(command, args);
  assert.equal(status, 0, `${command} ${args.join(" ")}: ${stderr}${stdout}`);
  return stdout.trim();
}

export const CLI = "/graybody/out/main/cli.js";
export const graybody = (...args: string[]) => output("node", CLI, ...args);
export const graybodyJson = async (...args: string[]) => JSON.parse(await graybody(...args, "--json"));

export const never = new AbortController().signal;
