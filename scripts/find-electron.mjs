// Never imports electron: that would start its download and wait for it without a limit.
import { spawn } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./prepare.mjs";

const PACKAGE = join(root, "node_modules/electron");
const DOWNLOAD_TIMEOUT_MS = 20_000;

/** Gives `{ binary }`, or `{ obstacle }` with the reason why there can be no desktop window now. */
export async function findElectron() {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (process.platform === "linux" && !DISPLAY && !WAYLAND_DISPLAY) return { obstacle: "there is no display" };
  const obstacle = installedBinary() ? undefined : await download();
  const binary = installedBinary();
  return binary ? { binary } : { obstacle: obstacle ?? "Electron could not be downloaded" };
}

export function announceFallback(obstacle) {
  console.error(`No desktop window (${obstacle}), so Graybody is served to a browser instead.`);
}

function installedBinary() {
  const pointer = join(PACKAGE, "path.txt");
  const folder = process.env.ELECTRON_OVERRIDE_DIST_PATH ?? join(PACKAGE, "dist");
  const binary = join(folder, existsSync(pointer) ? readFileSync(pointer, "utf8") : "electron");
  // The pointer is written last, once the whole archive is unpacked.
  return existsSync(binary) && (existsSync(pointer) || process.env.ELECTRON_OVERRIDE_DIST_PATH) ? binary : undefined;
}

/** A slow download carries on behind the browser's workstation, for the next start. */
function download() {
  const child = spawn(process.execPath, [join(PACKAGE, "install.js")], { stdio: "ignore" });
  child.unref();
  process.on("exit", () => child.kill());
  return new Promise((resolve) => {
    const slow = setTimeout(() => console.error("Downloading Electron…"), 2000);
    const timeout = setTimeout(resolve, DOWNLOAD_TIMEOUT_MS, "Electron is still downloading, for the next start");
    child.on("close", () => {
      clearTimeout(slow);
      clearTimeout(timeout);
      resolve();
    });
  });
}
