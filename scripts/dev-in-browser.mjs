import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { resolveConfig } from "electron-vite";
import { build, createServer, mergeConfig } from "vite";
import { root } from "./prepare.mjs";
import { userFolder } from "./run-child.mjs";

/** Vite serves the window and updates it in place. Behind it, `graybody serve` restarts when its sources change. */
export async function devInBrowser(args) {
  const { config } = await resolveConfig({ root, logLevel: "warn" }, "serve", "development");
  // Both outlast a restart, so that the page reconnects by itself.
  const token = randomBytes(24).toString("base64url");
  let port;
  let server;

  async function stopServer() {
    if (server?.exitCode === null && server.kill()) await once(server, "exit");
  }

  async function restartServer() {
    await stopServer();
    server = spawn(process.execPath, [join(root, "out/main/cli.js"), "serve", ...args, "--port", port ?? "0"], {
      cwd: userFolder,
      env: { ...process.env, GRAYBODY_TOKEN: token },
      stdio: ["ignore", "pipe", "inherit"],
    });
    const { value: address } = await createInterface(server.stdout)[Symbol.asyncIterator]().next();
    if (port) console.error(address ? "The engine was restarted." : "The engine waits for the next change.");
    else if (!address) process.exit(1);
    else {
      port = new URL(address).port;
      console.log(`${await serveWindow(config.renderer, port)}?token=${token}`);
    }
  }

  let restarts = Promise.resolve();
  const watcher = await build(mergeConfig(config.main, { build: { watch: {} } }));
  watcher.on("event", ({ code }) => {
    if (code === "BUNDLE_END") restarts = restarts.then(restartServer);
  });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"])
    process.on(signal, () => stopServer().then(() => process.exit()));
  process.on("exit", () => server?.kill());
}

async function serveWindow(rendererConfig, enginePort) {
  // Host and Origin pass unchanged, so the engine's server checks them as it always does.
  const engine = { target: `http://127.0.0.1:${enginePort}`, ws: true };
  const proxy = { "^/(api|files|folders|capture-names)\\?": engine };
  const vite = await createServer(mergeConfig(rendererConfig, { server: { host: "127.0.0.1", proxy } }));
  await vite.listen();
  return vite.resolvedUrls.local[0];
}
