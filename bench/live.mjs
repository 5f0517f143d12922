// The simulated Boson 640 at 60 Hz with 16 regions, a trend and recording, watched in Chromium. Linux only.
// node bench/live.mjs [MINUTES]
import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { startServing } from "../scripts/start-serving.mjs";
import { bareChromium } from "./support/bare-chromium.mjs";
import { percentile, scratchFolder } from "./support/measuring.mjs";

const minutes = Number(process.argv[2] ?? 10);

/** In the page: notes each screen refresh that has a new frame, and how long ago the engine got that frame. */
function watchDrawing() {
  let arrivedMs;
  let drawnMs;
  window.drawn = { timesMs: [], delaysMs: [] };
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
        const nowMs = performance.timeOrigin + performance.now();
        window.drawn.timesMs.push(nowMs);
        window.drawn.delaysMs.push(nowMs - drawnMs);
        drawnMs = undefined;
      });
    }
    drawnMs = arrivedMs;
  };
}

const regions = Array.from({ length: 16 }, (_, at) => ({
  id: `r${at}`,
  name: `Box ${at + 1}`,
  shape: { kind: "box", x: 30 + 150 * (at % 4), y: 40 + 115 * Math.floor(at / 4), width: 64, height: 64 },
}));
const workspace = join(scratchFolder(), "sixteen.json");
writeFileSync(workspace, JSON.stringify({ format: "graybody-workspace", version: 1, regions }));
const server = await startServing("sim:boson-640", "--workspace", workspace);
const chromium = await bareChromium(1440, 900);
await chromium.page("Page.addScriptToEvaluateOnNewDocument", { source: `(${watchDrawing})()` });
await chromium.page("Page.navigate", { url: server.url });
await sleep(10_000);
const shown = (selector) => chromium.evaluate(`document.querySelectorAll("${selector}").length`);
// With those of the hottest and the coldest pixel.
assert.equal(await shown(".region-label"), regions.length + 2);
assert.equal(await shown(".js-plotly-plot"), 1);

const { processInfo } = await chromium.browser("SystemInfo.getProcessInfo");
const renderers = processInfo.filter(({ type }) => type === "renderer").map(({ id }) => id);
const residentMib = (pid) => Math.round(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1] / 1024);

const [before] = await server.ask("sources");
await server.ask("record/start", "POST");
const startMs = Date.now();
const memory = { engine: [], page: [] };
for (let minute = 0; minute < minutes; minute++) {
  await sleep(60_000 * Math.min(minutes - minute, 1));
  memory.engine.push(residentMib(server.pid));
  memory.page.push(Math.max(...renderers.filter((pid) => existsSync(`/proc/${pid}`)).map(residentMib)));
}
const endMs = Date.now();
const recorded = await server.ask("record/stop", "POST");
const [after] = await server.ask("sources");
const { timesMs, delaysMs: everyDelayMs } = await chromium.evaluate("window.drawn");
const delaysMs = everyDelayMs.filter((_, at) => timesMs[at] >= startMs && timesMs[at] < endMs);
const seconds = (endMs - startMs) / 1000;
await chromium.stop();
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
