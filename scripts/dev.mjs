import { join } from "node:path";
import { announceFallback, findElectron } from "./find-electron.mjs";
import { ensureInstalled, root } from "./prepare.mjs";
import { runChild } from "./run-child.mjs";

const args = process.argv.slice(2);
ensureInstalled();

const { binary, obstacle = "Electron could not start" } = await findElectron();
if (binary) {
  process.env.ELECTRON_EXEC_PATH = binary;
  const electronVite = join(root, "node_modules/electron-vite/bin/electron-vite.js");
  const desktop = await runChild(process.execPath, [electronVite, "dev", "--watch", "--", ...args], root);
  if (!desktop.failedToStart) process.exit(desktop.status);
}

announceFallback(obstacle);
await (await import("./dev-in-browser.mjs")).devInBrowser(args);
