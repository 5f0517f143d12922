// The simulated Boson 640 at 60 Hz with 16 regions, a trend and recording, watched in Chromium. Linux only.
// node bench/live.mjs [MINUTES]
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { launchChromium } from "../scripts/launch-chromium.mjs";
import { startServing } from "../scripts/start-serving.mjs";
import { percentile } from "./support/measuring.mjs";

const minutes = Number(process.argv[2] ?? 10);

/** In the page: notes each screen refresh that has a new frame, and how long ago the engine got that frame. */
function watchDrawing() {
  let arrivedMs;
  let drawnMs;
  window.delaysMs = [];
  window.WebSocket = class extends WebSocket {
    constructor(url) {
      super(url);
      this.addEventListener("message", ({ data }) => {
        if (typeof data === "string") return;
        const header = new TextDecoder().decode(new Uint8Array(data, 4, new DataView(data).getUint32(0, true)));
        if (header.startsWith('{"type":"frame"')) arrivedMs = Number(/"timeMs":([\d.]+)/.exec(header)[1]);
      });
    }
  };
  const { putImageData } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.putImageData = function (...given) {
    putImageData.apply(this, given);
    if (!this.canvas.classList.contains("image-canvas")) return;
    if (drawnMs === undefined) {
      requestAnimationFrame(() => {
        window.delaysMs.push(performance.timeOrigin + performance.now() - drawnMs);
        drawnMs = undefined;
      });
    }
    drawnMs = arrivedMs;
  };
}

const server = await startServing("sim:boson-640");
const browser = await launchChromium();
const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
await page.addInitScript(watchDrawing);
await page.goto(server.url);

const regions = Array.from({ length: 16 }, (_, at) => ({
  id: `r${at}`,
  name: `Box ${at + 1}`,
  shape: { kind: "box", x: 30 + 150 * (at % 4), y: 40 + 115 * Math.floor(at / 4), width: 64, height: 64 },
}));
const workspace = join(server.data, "sixteen.json");
writeFileSync(workspace, JSON.stringify({ format: "graybody-workspace", version: 1, regions }));
await page.locator(".region-label").first().waitFor();
await page.getByRole("button", { name: "Menu", exact: true }).click();
const chooser = page.waitForEvent("filechooser");
await page.getByRole("menuitem", { name: "Load a workspace…" }).click();
await (await chooser).setFiles(workspace);
await page.locator(".region-label", { hasText: "Box 16" }).waitFor();
await page.locator(".js-plotly-plot").waitFor();
await sleep(5000);

const session = await browser.newBrowserCDPSession();
const residentMib = (pid) => Math.round(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1] / 1024);
async function pageMib() {
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  return Math.max(...processInfo.filter(({ type }) => type === "renderer").map(({ id }) => residentMib(id)));
}

const [before] = await server.ask("sources");
await server.ask("record/start", "POST");
const takeDelays = () => page.evaluate(() => window.delaysMs.splice(0));
await takeDelays();
const startMs = performance.now();
let delaysMs = [];
const memory = { engine: [], page: [] };
for (let minute = 0; minute < minutes; minute++) {
  await sleep(60_000 * Math.min(minutes - minute, 1));
  delaysMs = delaysMs.concat(await takeDelays());
  memory.engine.push(residentMib(server.pid));
  memory.page.push(await pageMib());
}
const seconds = (performance.now() - startMs) / 1000;
const recorded = await server.ask("record/stop", "POST");
const [after] = await server.ask("sources");
await browser.close();
await server.stop();

console.log(`Measured: ${after.received - before.received} frames, ${after.dropped - before.dropped} dropped`);
console.log(
  `Recorded: ${recorded.frames} frames, ${recorded.dropped} dropped, ${(recorded.bytes / 1e9).toFixed(1)} GB`,
);
console.log(`On screen: ${(delaysMs.length / seconds).toFixed(1)} frames/s`);
console.log(
  `Arrival to drawn: median ${percentile(delaysMs, 50).toFixed(0)} ms, 99 % ${percentile(delaysMs, 99).toFixed(0)} ms`,
);
console.log(`MiB each minute: engine ${memory.engine.join(" ")}; page ${memory.page.join(" ")}`);
