// Whether anything that Graybody does can cost a recording a frame, or hold up the live video.
// node bench/capture-first.mjs [SECONDS]
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { WebSocket } from "ws";
import { cli, startServing } from "../scripts/start-serving.mjs";
import { scratchFolder } from "./support/measuring.mjs";

const seconds = Number(process.argv[2] ?? 60);
const FILES = 200;

async function servingBoson(...args) {
  const server = await startServing("sim:boson-640", ...args);
  while ((await server.ask("readings")).validity === undefined) await sleep(100);
  // The simulator draws its scene in the first moments, on the source's own thread.
  await sleep(3000);
  return server;
}

/** Asks for frames as a window does. `onFrame` is told of each. */
async function watching(server, onFrame) {
  const { host, search } = new URL(server.url);
  const socket = new WebSocket(`ws://${host}/api${search}`);
  const send = (message) => socket.send(JSON.stringify(message));
  let answered;
  socket.on("message", (data, isBinary) => {
    if (isBinary) {
      onFrame();
      send({ type: "next-frame", source: "s1" });
      return;
    }
    const message = JSON.parse(data);
    if (message.type === "result" || message.type === "error") answered(message);
  });
  await once(socket, "open");
  send({ type: "watch", source: "s1" });
  const call = (command, input) =>
    new Promise((resolve) => {
      answered = resolve;
      send({ type: "call", id: 1, command, input });
    });
  return { call, close: () => socket.close() };
}

async function recordUnderLoad() {
  const regions = Array.from({ length: 256 }, (_, at) => ({
    id: `r${at}`,
    name: `Part ${at}`,
    shape: { kind: "box", x: 40 * (at % 16), y: 32 * Math.floor(at / 16), width: 36, height: 28 },
    emissivity: 0.7 + at / 1000,
  }));
  // A reference would turn temperatures into differences, to which no region's emissivity applies.
  for (const reference of [null, {}]) {
    const filters = {
      average: "motion",
      frames: 16,
      columns: true,
      rows: true,
      smoothing: "median",
      hold: "max",
      reference,
    };
    const workspace = join(scratchFolder(), "workspace.json");
    writeFileSync(workspace, JSON.stringify({ format: "graybody-workspace", version: 1, regions, filters }));
    const server = await servingBoson("--workspace", workspace);
    const client = await watching(server, () => undefined);
    await server.ask("record/start", "POST");
    const [before] = await server.ask("sources");
    await sleep(seconds * 1000);
    const [after] = await server.ask("sources");
    const { frames, dropped } = await server.ask("record/stop", "POST");
    client.close();
    await server.stop();
    console.log(
      `all filters${reference ? " and a reference" : ""}, 256 emissivities, ${seconds} s: ${frames} frames recorded, ` +
        `${dropped} dropped; ${after.unmeasured - before.unmeasured} unmeasured`,
    );
    if (dropped > 0) process.exitCode = 1;
  }
}

async function convertBesideVideo() {
  const server = await servingBoson();
  const folder = join(server.data, "survey");
  mkdirSync(folder);
  execFileSync(process.execPath, [cli, "export", "sim:boson-640", join(folder, "0.tif")]);
  for (let at = 1; at < FILES; at++) copyFileSync(join(folder, "0.tif"), join(folder, `${at}.tif`));
  let timesMs = [];
  const client = await watching(server, () => timesMs.push(performance.now()));
  timesMs = [performance.now()];
  const { result, error } = await client.call("export.folder", { folder, ending: ".jpg" });
  timesMs.push(performance.now());
  assert.equal(result?.files.filter(({ output }) => output).length, FILES, error?.message);
  const longestMs = Math.max(...timesMs.slice(1).map((timeMs, at) => timeMs - timesMs[at]));
  const tookS = (timesMs.at(-1) - timesMs[0]) / 1000;
  console.log(
    `${FILES} files converted in ${tookS.toFixed(1)} s: live video at ${((timesMs.length - 2) / tookS).toFixed(1)} frames/s, ` +
      `longest gap ${longestMs.toFixed(0)} ms`,
  );
  client.close();
  await server.stop();
}

await recordUnderLoad();
await convertBesideVideo();
