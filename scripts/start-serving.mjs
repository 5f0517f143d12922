import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root } from "./prepare.mjs";

export const cli = join(root, "out/main/cli.js");

/** The built `graybody serve` on a data folder of its own, which `stop` removes. */
export async function startServing(...args) {
  const data = mkdtempSync(join(tmpdir(), "graybody-"));
  const child = spawn(process.execPath, [cli, "serve", ...args, "--port", "0", "--data", data], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  process.once("exit", () => child.kill());
  const ended = once(child, "close");
  const url = new URL(String((await Promise.race([once(child.stdout, "data"), ended]))[0]).trim());
  return {
    url: url.href,
    pid: child.pid,
    data,
    ask: async (route, method = "GET") => (await fetch(new URL(`/v1/${route}${url.search}`, url), { method })).json(),
    async stop() {
      child.kill();
      await ended;
      rmSync(data, { recursive: true });
    },
  };
}
