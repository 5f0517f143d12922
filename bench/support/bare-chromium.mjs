import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { chromium } from "@playwright/test";
import { WebSocket } from "ws";
import { launchOptions } from "../../scripts/launch-chromium.mjs";
import { scratchFolder } from "./measuring.mjs";

/**
 * One page in Chromium, driven by the DevTools protocol alone. Playwright is sent a copy of every WebSocket message,
 * which costs more than drawing the frame does.
 */
export async function bareChromium(width, height) {
  const options = [
    ...launchOptions.args,
    ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
    "--headless",
    "--remote-debugging-port=0",
    `--user-data-dir=${scratchFolder()}`,
  ];
  const child = spawn(launchOptions.executablePath ?? chromium.executablePath(), [...options, "about:blank"], {
    stdio: ["ignore", "ignore", "pipe"],
  });
  process.prependOnceListener("exit", () => child.kill());
  const ended = once(child, "close");
  const endpoint = await new Promise((resolve, reject) => {
    createInterface(child.stderr).on("line", (line) => /ws:\S+/.test(line) && resolve(/ws:\S+/.exec(line)[0]));
    ended.then(() => reject(new Error("Chromium did not start.")), reject);
  });
  const socket = new WebSocket(endpoint);
  await once(socket, "open");

  const waiting = new Map();
  socket.on("message", (data) => {
    const reply = JSON.parse(data);
    waiting.get(reply.id)?.(reply);
  });
  async function browser(method, params, sessionId) {
    const id = waiting.size + 1;
    socket.send(JSON.stringify({ id, method, params, sessionId }));
    const { result, error } = await new Promise((resolve) => waiting.set(id, resolve));
    if (error) throw new Error(`${method}: ${error.message}`);
    return result;
  }
  const { targetId } = (await browser("Target.getTargets")).targetInfos.find(({ type }) => type === "page");
  const { sessionId } = await browser("Target.attachToTarget", { targetId, flatten: true });
  const page = (method, params) => browser(method, params, sessionId);
  await page("Page.enable");
  await page("Emulation.setDeviceMetricsOverride", { width, height, deviceScaleFactor: 1, mobile: false });
  return {
    browser,
    page,
    evaluate: async (expression) =>
      (await page("Runtime.evaluate", { expression, returnByValue: true, awaitPromise: true })).result.value,
    async stop() {
      socket.close();
      child.kill();
      await ended;
    },
  };
}
